/* Copies what a probe reads into the hot arena, behind its plan. */

#include "schema/optimize/optimizer.h"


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


static const av_keyword_t *
av_operand_op(av_planner_t *p, av_keyword_t keyword)
{
    av_subschema_t *sub;

    if (keyword.kind == AV_KEYWORD_CHECK) {
        keyword.check = av_operand_check(p->hot, keyword.check);
        if (keyword.check == NULL) {
            return NULL;
        }
    }

    keyword.subschemas = av_memdup(p->hot, keyword.subschemas,
                                   keyword.count * sizeof(av_subschema_t));
    if (keyword.subschemas == NULL) {
        return NULL;
    }

    for (sub = keyword.subschemas; sub < keyword.subschemas + keyword.count;
         sub++) {
        if (sub->schema == NULL) {
            continue;
        }

        sub->schema = av_plan_want(p, sub->schema);
        if (sub->schema == NULL) {
            return NULL;
        }
    }

    return av_memdup(p->hot, &keyword, sizeof(av_keyword_t));
}


bool
av_operand(av_planner_t *p, av_instruction_t *instruction)
{
    if (instruction->keyword == NULL) {
        return true;
    }

    if (instruction->kind == AV_INSTRUCTION_WORDS) {
        instruction->words =
            av_operand_words(p->hot, instruction->keyword->choices);
        return instruction->words != NULL;
    }

    if (instruction->kind == AV_INSTRUCTION_OP) {
        instruction->keyword = av_operand_op(p, *instruction->keyword);
        return instruction->keyword != NULL;
    }

    instruction->dfa = av_dfa_keep(&p->tables, p->hot, instruction->dfa);

    return instruction->dfa != NULL;
}
