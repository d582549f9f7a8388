/*
 * Chooses the schemas that get plans, and lays their drafts out.
 *
 * Between two requests the kernel and nginx empty the caches, so a plan is
 * followed in memory by copies of what it reads.
 */

#include "schema/draft.h"


/* Of all the drafts of a pack; it bounds the time and memory that they take. */
#define AV_PLAN_MAX_WORK (256 * AV_DRAFT_MAX_WORK)

/* No more probes than this are run sooner than asking whether to skip them. */
#define AV_PLAN_FEW 4


typedef struct {
    av_arena_t    *arena;
    av_dfa_cache_t tables;
    av_list_t      wanted; /* av_schema_t, in the order met */
    size_t         work;
} av_planner_t;


/* A plan is written from its end, so that each jump's target is known. */
typedef struct {
    av_planner_t *planner;
    av_draft_t    draft;

    av_term_t *terms; /* a copy for each probe, the last first */
    size_t     count;

    uint8_t numbers[AV_PLAN_MAX_SLOTS]; /* in the plan, of a draft's slot */
    av_suspects_t paths[AV_PLAN_MAX_SLOTS];
} av_layout_t;


/* A place in a plan is the number of probes from there to its end. */
#define AV_PLAN_NOWHERE SIZE_MAX


static bool
av_plan_want(av_planner_t *p, av_schema_t *schema)
{
    schema = schema->alias ? schema->alias : schema;

    if (schema->wanted) {
        return true;
    }

    schema->wanted = true;

    return av_list_push(p->tables.arena, &p->wanted, schema);
}


static bool
av_plan_want_parts(av_planner_t *p, const av_op_t *op)
{
    size_t i;

    for (i = 0; i < op->count; i++) {
        if (op->parts[i].schema && !av_plan_want(p, op->parts[i].schema)) {
            return false;
        }
    }

    return true;
}


static size_t
av_plan_put(av_layout_t *l, const av_term_t *term, size_t yes, size_t no)
{
    av_term_t *const copy = &l->terms[l->count++];

    *copy = *term;

    copy->probe.yes = (uint16_t) (l->count - yes);
    copy->probe.no =
        no == AV_PLAN_NOWHERE ? AV_PROBE_FAULT : (uint16_t) (l->count - no);

    return l->count;
}


/* Given where to go if a block holds and if not, returns where it starts. */
static size_t
av_plan_block(av_layout_t *l, const av_term_t *term, size_t yes, size_t no)
{
    size_t    mark, then, otherwise;
    av_term_t guard;

    for (/* void */; term != NULL; term = term->previous) {
        mark = l->count;
        then = av_plan_block(l, term->then, yes, no);

        if (term->kind == AV_TERM_PROBE) {
            yes = av_plan_put(l, term, yes, no);

        } else if (term->kind == AV_TERM_IF) {
            otherwise = av_plan_block(l, term->otherwise, yes, no);
            yes = av_plan_block(l, term->condition, then, otherwise);

        } else if (l->count - mark <= AV_PLAN_FEW || term->probe.slot == 0) {
            yes = then;

        } else {
            guard = *term;
            guard.probe.refused = av_slot_states(AV_JSON_OBJECT);
            yes = av_plan_put(l, &guard, yes, then);
        }
    }

    return yes;
}


/* Numbers the slots breadth first, so that an object's members are together. */
static bool
av_plan_slots(av_layout_t *l, av_plan_t *plan)
{
    size_t                   i, j, n, order[AV_PLAN_MAX_SLOTS] = { 0 };
    av_name_t               *names;
    av_parent_t              parents[AV_PLAN_MAX_SLOTS] = { { 0 } }, *parent;
    av_arena_t *const        arena = l->planner->arena;
    const av_member_t *const slots = l->draft.slots;

    names = av_alloc(arena, (l->draft.slot_count - 1) * sizeof(av_name_t));
    if (names == NULL) {
        return false;
    }

    l->paths[0] = av_suspect(&slots[0].name);

    for (i = 0, n = 1, parent = parents; i < n; i++) {
        for (j = 1; j < l->draft.slot_count; j++) {
            if (slots[j].parent != order[i]) {
                continue;
            }

            *parent =
                (av_parent_t){ (uint8_t) i, (uint8_t) (parent->members + 1) };

            l->numbers[j] = (uint8_t) n;
            l->paths[j] = l->paths[order[i]] | av_suspect(&slots[j].name);

            names[n - 1] = slots[j].name;
            names[n - 1].data =
                av_memdup(arena, slots[j].name.data, slots[j].name.len);
            if (names[n - 1].data == NULL) {
                return false;
            }

            order[n++] = j;
        }

        parent += parent->members > 0;
    }

    plan->names = names;
    plan->parents = av_memdup(
        arena, parents, (size_t) (parent + 1 - parents) * sizeof(av_parent_t));

    return plan->parents != NULL;
}


static const char *
av_plan_words(av_arena_t *arena, const av_choices_t *choices)
{
    char  *words, *p;
    size_t i, size;

    for (i = 0, size = 1; i < choices->count; i++) {
        size += 1 + choices->values[i].len;
    }

    words = av_calloc(arena, size);
    if (words == NULL) {
        return NULL;
    }

    for (i = 0, p = words; i < choices->count; i++) {
        *p++ = (char) choices->values[i].len;
        memcpy(p, choices->values[i].text, choices->values[i].len);
        p += choices->values[i].len;
    }

    return words;
}


static bool
av_plan_operand(av_planner_t *p, av_probe_t *probe, const av_op_t *op)
{
    if (probe->kind == AV_PROBE_WORDS) {
        probe->words = av_plan_words(p->arena, op->choices);
        return probe->words != NULL;
    }

    if (probe->kind == AV_PROBE_OP) {
        probe->op = av_memdup(p->arena, op, sizeof(av_op_t));
        return probe->op != NULL && av_plan_want_parts(p, op);
    }

    if (probe->dfa == NULL) {
        return true;
    }

    probe->dfa = av_dfa_keep(&p->tables, p->arena, probe->dfa);

    return probe->dfa != NULL;
}


static bool
av_plan_details(const av_layout_t *l, av_plan_t *plan)
{
    size_t            i, j;
    av_op_t          *ops;
    av_detail_t      *details;
    const av_term_t  *term;
    av_arena_t *const arena = l->planner->arena;

    details = av_calloc(arena, plan->count * sizeof(av_detail_t));
    if (details == NULL) {
        return false;
    }

    plan->details = details;

    for (i = 0; i < plan->count; i++) {
        term = &l->terms[plan->count - 1 - i];
        details[i].path = l->paths[term->probe.slot];

        if (term->probe.kind != AV_PROBE_STRING) {
            continue;
        }

        ops = av_alloc(arena, term->ops.count * sizeof(av_op_t));
        if (ops == NULL) {
            return false;
        }

        for (j = 0; j < term->ops.count; j++) {
            ops[j] = *(const av_op_t *) term->ops.items[j];
        }

        details[i].ops = ops;
        details[i].count = j;
    }

    return true;
}


static const av_plan_t *
av_plan_lay_out(av_layout_t *l)
{
    size_t           i, start;
    av_plan_t       *plan;
    const av_term_t *term;

    l->terms = av_alloc(&l->draft.arena, l->draft.terms * sizeof(av_term_t));
    if (l->terms == NULL) {
        return NULL;
    }

    start = av_plan_block(l, l->draft.block, 0, AV_PLAN_NOWHERE);

    /* what was written before the start is never reached */

    plan = av_alloc(l->planner->arena,
                    sizeof(av_plan_t) + start * sizeof(av_probe_t));
    if (plan == NULL || !av_plan_slots(l, plan)) {
        return NULL;
    }

    plan->count = start;

    for (i = 0; i < plan->count; i++) {
        term = &l->terms[plan->count - 1 - i];

        plan->probes[i] = term->probe;
        plan->probes[i].slot = l->numbers[term->probe.slot];

        if (term->ops.count > 0
            && !av_plan_operand(l->planner, &plan->probes[i],
                                term->ops.items[0]))
        {
            return NULL;
        }
    }

    return av_plan_details(l, plan) ? plan : NULL;
}


static bool
av_plan_schema(av_planner_t *p, av_schema_t *schema)
{
    bool        drafted;
    size_t      i;
    av_layout_t l = { .planner = p, .draft = { .tables = &p->tables } };

    drafted = av_draft(&l.draft, schema);
    schema->plan = drafted ? av_plan_lay_out(&l) : NULL;
    p->work += l.draft.work;

    av_arena_free(&l.draft.arena);

    if (drafted || l.draft.no_memory) {
        return schema->plan != NULL;
    }

    for (i = 0; i < schema->count; i++) {
        if (!av_plan_want_parts(p, &schema->ops[i])) {
            return false;
        }
    }

    return true;
}


bool
av_plan_all(const av_compiler_t *c, size_t roots)
{
    size_t           i;
    av_schema_t     *schema;
    const av_node_t *node;
    av_planner_t     p = { .arena = c->arena };

    if (roots == 0) {
        return true;
    }

    node = ((const av_schema_t *) c->schemas.items[0])->node;
    p.tables.arena = &node->source->arena;

    for (i = 0; i < roots; i++) {
        if (!av_plan_want(&p, c->schemas.items[i])) {
            return av_node_no_memory(node);
        }
    }

    for (i = 0; i < p.wanted.count && p.work < AV_PLAN_MAX_WORK; i++) {
        if (!av_plan_schema(&p, p.wanted.items[i])) {
            return av_node_no_memory(node);
        }
    }

    for (i = 0; i < c->schemas.count; i++) {
        schema = c->schemas.items[i];

        if (schema->alias != NULL) {
            schema->plan = schema->alias->plan;
        }
    }

    return true;
}
