/* Copies what a probe reads into the hot arena, behind its plan. */

#include "schema/planner.h"


static const av_words_t *
av_operand_words(av_arena_t *arena, av_choices_t *choices)
{
    if (choices->words == NULL) {
        choices->words = av_words_make(arena, choices->values, choices->count);
    }

    return choices->words;
}


static const av_check_call_t *
av_operand_check(av_arena_t *arena, const av_check_call_t *call)
{
    const av_check_call_t copy = {
        call->check, av_memdup(arena, call->conf, call->check->conf_size)
    };

    return copy.conf ? av_memdup(arena, &copy, sizeof(copy)) : NULL;
}


static const av_op_t *
av_operand_op(av_planner_t *p, av_op_t op)
{
    av_part_t *part;

    if (op.kind == AV_OP_CHECK) {
        op.check = av_operand_check(p->hot, op.check);
        if (op.check == NULL) {
            return NULL;
        }
    }

    op.parts = av_memdup(p->hot, op.parts, op.count * sizeof(av_part_t));
    if (op.parts == NULL) {
        return NULL;
    }

    for (part = op.parts; part < op.parts + op.count; part++) {
        if (part->schema == NULL) {
            continue;
        }

        part->schema = av_plan_want(p, part->schema);
        if (part->schema == NULL) {
            return NULL;
        }
    }

    return av_memdup(p->hot, &op, sizeof(av_op_t));
}


bool
av_operand(av_planner_t *p, av_probe_t *probe)
{
    if (probe->op == NULL) {
        return true;
    }

    if (probe->kind == AV_PROBE_WORDS) {
        probe->words = av_operand_words(p->hot, probe->op->choices);
        return probe->words != NULL;
    }

    if (probe->kind == AV_PROBE_OP) {
        probe->op = av_operand_op(p, *probe->op);
        return probe->op != NULL;
    }

    probe->dfa = av_dfa_keep(&p->tables, p->hot, probe->dfa);

    return probe->dfa != NULL;
}
