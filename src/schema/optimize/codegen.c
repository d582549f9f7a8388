/*
 * Writes a draft's terms as probes. It starts from the plan's end, so that each
 * jump's target is known; a place is the number of probes from there on.
 */

#include "schema/optimize/optimizer.h"


/* The place to go from a failure that makes the whole value invalid. */
#define AV_LAYOUT_FAULT SIZE_MAX

/* Up to so many probes, it is as quick to run them as to ask whether to. */
#define AV_LAYOUT_FEW 4


typedef struct {
    av_draft_t *draft;

    av_term_t *terms; /* a copy for each probe, the last first */
    size_t     count;

    uint8_t numbers[AV_PLAN_MAX_SLOTS]; /* in the plan, of the draft's slots */
} av_layout_t;


static size_t
av_layout_put(av_layout_t *l, av_term_t term, size_t no)
{
    l->count++;

    term.instruction.open |= term.instruction.refused;
    term.instruction.no = no == AV_LAYOUT_FAULT ? AV_INSTRUCTION_FAULT
                                                : (uint16_t) (l->count - no);

    l->terms[l->count - 1] = term;

    return l->count;
}


/* A probe that passes goes on to the next: this makes that lead to a place. */
static void
av_layout_lead(av_layout_t *l, size_t path)
{
    const av_term_t jump = { .instruction = { .refused = UINT16_MAX } };

    if (path != l->count) {
        (void) av_layout_put(l, jump, path);
    }
}


/* Given where to go if a block holds and if not, returns where it starts. */
static size_t
av_layout_block(av_layout_t *l, const av_term_t *term, size_t yes, size_t no)
{
    size_t    mark, then, otherwise;
    av_term_t guard;

    for (/* void */; term != NULL; term = term->previous) {
        mark = l->count;
        otherwise = av_layout_block(l, term->otherwise, yes, no);
        then = av_layout_block(l, term->then, yes, no);

        if (term->kind == AV_TERM_PROBE) {
            av_layout_lead(l, yes);
            yes = av_layout_put(l, *term, no);

        } else if (term->kind == AV_TERM_IF) {
            yes = av_layout_block(l, term->condition, then, otherwise);

        } else if (l->count - mark > AV_LAYOUT_FEW) {
            guard = *term;
            guard.instruction.refused =
                (uint16_t) ~av_slot_states(AV_JSON_OBJECT);

            av_layout_lead(l, then);
            yes = av_layout_put(l, guard, yes);

        } else {
            yes = then;
        }
    }

    return yes;
}


/* Numbers the slots breadth first, so that an object's members are in a row. */
static void
av_layout_number(av_layout_t *l, av_slot_tree_t *tree, av_name_t *names)
{
    size_t                   i, j, n, order[AV_PLAN_MAX_SLOTS] = { 0 };
    const av_member_t *const slots = l->draft->slots;

    for (i = 0, n = 1; i < n; i++) {
        tree[i].first = (uint8_t) n;

        for (j = 1; j < l->draft->slot_count; j++) {
            if (slots[j].parent == order[i]) {
                tree[i].count++;
                tree[n].up = (uint8_t) i;
                names[n] = slots[j].name;

                l->numbers[j] = (uint8_t) n;
                order[n++] = j;
            }
        }
    }
}


static bool
av_layout_slots(av_layout_t *l, av_plan_t *plan)
{
    size_t                i;
    av_arena_t *const     hot = l->draft->planner->hot;
    const size_t          n = l->draft->slot_count;
    av_slot_tree_t *const tree = av_calloc(hot, n * sizeof(av_slot_tree_t));
    av_name_t *const      names = av_calloc(hot, n * sizeof(av_name_t));

    if (tree == NULL || names == NULL) {
        return false;
    }

    av_layout_number(l, tree, names);

    for (i = 1; i < n; i++) {
        names[i].data = av_memdup(hot, names[i].data, names[i].len);
        if (names[i].data == NULL) {
            return false;
        }
    }

    plan->slots = n;
    plan->tree = tree;
    plan->names = names;

    return true;
}


static const av_origin_t *
av_layout_origins(const av_layout_t *l, const av_list_t *list)
{
    size_t       i;
    av_origin_t *origins;

    origins = av_alloc(l->draft->planner->arena,
                       (list->count + 1) * sizeof(av_origin_t));
    if (origins == NULL) {
        return NULL;
    }

    for (i = 0; i < list->count; i++) {
        origins[i] = *(const av_origin_t *) list->items[i];
        origins[i].slot = l->numbers[origins[i].slot];
    }

    origins[i] = (av_origin_t){ .order = AV_ORIGIN_END };

    return origins;
}


av_plan_t *
av_layout(av_draft_t *d)
{
    size_t              i, n;
    av_plan_t          *plan;
    const av_origin_t **origins;
    av_layout_t         l = { .draft = d };
    const av_term_t     end = { .instruction = { .open = UINT16_MAX,
                                                 .kind = AV_INSTRUCTION_END } };

    /* a term makes a probe and a jump at most */

    l.terms = av_alloc(&d->arena, (2 * d->terms + 1) * sizeof(av_term_t));
    if (l.terms == NULL) {
        return NULL;
    }

    n = av_layout_put(&l, end, AV_LAYOUT_FAULT);
    n = av_layout_block(&l, d->block, n, AV_LAYOUT_FAULT);

    plan = av_alloc(d->planner->hot,
                    sizeof(av_plan_t) + n * sizeof(av_instruction_t));
    origins = av_alloc(d->planner->arena, n * sizeof(av_origin_t *));

    if (plan == NULL || origins == NULL || !av_layout_slots(&l, plan)) {
        return NULL;
    }

    plan->origins = origins;
    plan->reach = 0;

    for (i = 0; i < n; i++) {
        const av_term_t *const term = &l.terms[n - 1 - i];

        plan->instructions[i] = term->instruction;
        plan->instructions[i].slot = l.numbers[term->instruction.slot];
        origins[i] = av_layout_origins(&l, &term->origins);

        if (origins[i] == NULL
            || !av_operand(d->planner, &plan->instructions[i])) {
            return NULL;
        }
    }

    return plan;
}
