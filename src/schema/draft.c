/*
 * Gathers what a schema asks, through its members and conditions, into terms
 * about slots.
 */

#include "schema/planner.h"


#define AV_DRAFT_OBJECT  av_slot_states(AV_JSON_OBJECT)
#define AV_DRAFT_PRESENT av_slot_states(AV_JSON_ANY)


/* Where terms go, and what they are about. In other states they must pass. */
typedef struct {
    av_term_t        **block;
    size_t             slot;
    unsigned           states;
    const av_clause_t *clause;
} av_scope_t;


static bool av_draft_schema(av_draft_t *d, av_scope_t scope,
                            const av_schema_t *schema);


static av_term_t *
av_draft_add(av_draft_t *d, av_scope_t scope, av_term_kind_t kind)
{
    av_term_t *term;

    term = av_alloc(&d->arena, sizeof(av_term_t));
    if (term == NULL) {
        d->no_memory = true;
        return NULL;
    }

    *term = (av_term_t){ .previous = *scope.block,
                         .kind = kind,
                         .probe = { .slot = (uint8_t) scope.slot } };

    *scope.block = term;
    d->terms++;

    return term;
}


/* The first term of a kind about a slot, from this one back; or NULL. */
static av_term_t *
av_draft_find(av_term_t *term, size_t slot, av_term_kind_t kind)
{
    while (term != NULL && (term->probe.slot != slot || term->kind != kind)) {
        term = term->previous;
    }

    return term;
}


static av_term_t *
av_draft_any(av_draft_t *d, av_scope_t scope, av_term_kind_t kind)
{
    av_term_t *const term = av_draft_find(*scope.block, scope.slot, kind);

    return term ? term : av_draft_add(d, scope, kind);
}


static bool
av_draft_note(av_draft_t *d, av_term_t *term, av_scope_t scope,
              av_origin_t origin)
{
    av_origin_t *copy;

    origin.clause = scope.clause;
    origin.order = d->origins++;
    origin.states = (uint16_t) scope.states;
    origin.slot = (uint8_t) scope.slot;

    copy = av_memdup(&d->arena, &origin, sizeof(av_origin_t));

    d->no_memory = !copy || !av_list_push(&d->arena, &term->origins, copy);

    return !d->no_memory;
}


static bool
av_draft_refuse(av_draft_t *d, av_scope_t scope, av_origin_t origin)
{
    av_term_t *term;

    if (scope.states == 0) {
        return true;
    }

    term = av_draft_any(d, scope, AV_TERM_PROBE);
    if (term == NULL) {
        return false;
    }

    term->probe.refused |= (uint16_t) scope.states;

    return av_draft_note(d, term, scope, origin);
}


/* Gives an operation a probe: one that only refuses so far, or a new one. */
static av_term_t *
av_draft_probe(av_draft_t *d, av_scope_t scope, av_probe_kind_t kind,
               const av_op_t *op)
{
    av_term_t *term;

    term = av_draft_any(d, scope, AV_TERM_PROBE);

    if (term != NULL && term->probe.open != 0) {
        term = av_draft_add(d, scope, AV_TERM_PROBE);
    }

    if (term == NULL
        || !av_draft_note(d, term, scope, (av_origin_t){ .op = op })) {
        return NULL;
    }

    term->probe.open = (uint16_t) scope.states;
    term->probe.kind = (uint8_t) kind;
    term->probe.max_len = UINT16_MAX;
    term->probe.op = kind == AV_PROBE_STRING ? NULL : op;

    return term;
}


/* Leaves an operation to av_test_op(). */
static bool
av_draft_leave(av_draft_t *d, av_scope_t scope, const av_op_t *op)
{
    d->work += op->count;

    return d->work <= AV_DRAFT_MAX_WORK
           && av_draft_probe(d, scope, AV_PROBE_OP, op) != NULL;
}


/* Fails, and changes nothing, where two patterns cannot be one table. */
static bool
av_draft_narrow(const av_draft_t *d, av_probe_t *probe, const av_op_t *op)
{
    uint16_t        limit;
    const av_dfa_t *dfa;

    if (op->kind == AV_OP_PATTERN) {
        dfa = av_pattern_dfa(op->pattern);
        dfa = probe->dfa ? av_dfa_both(&d->planner->tables, probe->dfa, dfa)
                         : dfa;
        probe->dfa = dfa ? dfa : probe->dfa;

        return dfa != NULL;
    }

    limit = op->limit < UINT16_MAX ? (uint16_t) op->limit : UINT16_MAX;

    if (op->kind == AV_OP_MIN_LENGTH && limit > probe->min_len) {
        probe->min_len = limit;

    } else if (op->kind == AV_OP_MAX_LENGTH && limit < probe->max_len) {
        probe->max_len = limit;
    }

    return true;
}


/* A length, or a pattern that has a table. */
static bool
av_draft_string(av_draft_t *d, av_scope_t scope, const av_op_t *op)
{
    av_term_t *term;

    term = av_draft_find(*scope.block, scope.slot, AV_TERM_PROBE);

    while (term != NULL
           && (term->probe.kind != AV_PROBE_STRING
               || term->probe.open != scope.states))
    {
        term = av_draft_find(term->previous, scope.slot, AV_TERM_PROBE);
    }

    /* only the latest is tried: joining two tables takes long */

    if (term != NULL && av_draft_narrow(d, &term->probe, op)) {
        return av_draft_note(d, term, scope, (av_origin_t){ .op = op });
    }

    term = av_draft_probe(d, scope, AV_PROBE_STRING, op);

    return term != NULL && av_draft_narrow(d, &term->probe, op);
}


/* Moves a scope to the member that a part names, in the states it is there. */
static bool
av_draft_member(av_draft_t *d, av_scope_t *scope, const av_part_t *part)
{
    size_t i;

    for (i = 1; i < d->slot_count; i++) {
        if (d->slots[i].parent == scope->slot
            && av_name_equal(&d->slots[i].name, &part->name))
        {
            break;
        }
    }

    if (i == AV_PLAN_MAX_SLOTS) {
        return false;
    }

    if (i == d->slot_count) {
        d->slots[d->slot_count++] = (av_member_t){ part->name, scope->slot };
    }

    scope->slot = i;
    scope->states = AV_DRAFT_PRESENT & ~av_slot_blank(part->absent);

    return true;
}


static bool
av_draft_require(av_draft_t *d, av_scope_t scope, const av_op_t *op,
                 const av_part_t *part)
{
    if (!av_draft_member(d, &scope, part)) {
        return false;
    }

    scope.states = AV_SLOT_MISSING | av_slot_blank(part->absent);

    return av_draft_refuse(d, scope,
                           (av_origin_t){ .op = op, .missing = &part->name });
}


/* The scope, for another block. */
static av_scope_t
av_draft_in(av_term_t **block, av_scope_t scope)
{
    scope.block = block;

    return scope;
}


static bool
av_draft_part(av_draft_t *d, av_scope_t scope, const av_op_t *op,
              const av_part_t *part)
{
    av_term_t *term;

    if (op->kind == AV_OP_REQUIRED) {
        return av_draft_require(d, scope, op, part);
    }

    if (op->kind == AV_OP_PROPERTIES) {
        return av_draft_member(d, &scope, part)
               && av_draft_schema(d, scope, part->schema);
    }

    term = av_draft_add(d, scope, AV_TERM_IF);

    return term != NULL
           && av_draft_require(d, av_draft_in(&term->condition, scope), op,
                               part)
           && av_draft_schema(d, av_draft_in(&term->then, scope), part->schema);
}


/* "required", "properties" and "dependentSchemas". */
static bool
av_draft_named(av_draft_t *d, av_scope_t scope, const av_op_t *op)
{
    size_t     i;
    av_term_t *term;

    /* a member of {} is missing, even where {} itself counts as absent */

    if (op->kind == AV_OP_REQUIRED && scope.states != AV_DRAFT_OBJECT) {
        return av_draft_leave(d, scope, op);
    }

    term = av_draft_any(d, scope, AV_TERM_MEMBERS);
    if (term == NULL) {
        return false;
    }

    for (i = 0; i < op->count; i++) {
        if (++d->work > AV_DRAFT_MAX_WORK
            || !av_draft_part(d, av_draft_in(&term->then, scope), op,
                              &op->parts[i]))
        {
            return false;
        }
    }

    return true;
}


/* The term that chooses by a schema: a block tests each condition once. */
static av_term_t *
av_draft_choice(av_draft_t *d, av_scope_t scope, const av_schema_t *schema)
{
    av_term_t *term;

    schema = schema->alias ? schema->alias : schema;

    for (term = *scope.block;
         (term = av_draft_find(term, scope.slot, AV_TERM_IF)) != NULL;
         term = term->previous)
    {
        if (term->source == schema && term->probe.open == scope.states) {
            return term;
        }
    }

    term = av_draft_add(d, scope, AV_TERM_IF);
    if (term == NULL) {
        return NULL;
    }

    term->source = schema;
    term->probe.open = (uint16_t) scope.states;

    return av_draft_schema(d, av_draft_in(&term->condition, scope), schema)
               ? term
               : NULL;
}


/* "if"; and "not" and AV_OP_WHOLE, which fail for no more than a yes or no. */
static bool
av_draft_if(av_draft_t *d, av_scope_t scope, const av_op_t *op)
{
    av_term_t *const term = av_draft_choice(d, scope, op->parts[0].schema);

    if (term == NULL) {
        return false;
    }

    if (op->kind != AV_OP_IF) {
        scope.block = op->kind == AV_OP_NOT ? &term->then : &term->otherwise;

        return av_draft_refuse(d, scope, (av_origin_t){ .op = op });
    }

    return av_draft_schema(d, av_draft_in(&term->then, scope),
                           op->parts[1].schema)
           && av_draft_schema(d, av_draft_in(&term->otherwise, scope),
                              op->parts[2].schema);
}


static bool
av_draft_op(av_draft_t *d, av_scope_t scope, const av_op_t *op)
{
    switch (op->kind) {

    case AV_OP_KEY_CASE:
        return true;

    case AV_OP_ENUM:
        return av_words_fit(op->choices->values, op->choices->count)
                   ? av_draft_probe(d, scope, AV_PROBE_WORDS, op) != NULL
                   : av_draft_leave(d, scope, op);

    case AV_OP_MIN_LENGTH:
    case AV_OP_MAX_LENGTH:
        return av_draft_string(d, scope, op);

    case AV_OP_PATTERN:
        return av_pattern_dfa(op->pattern) ? av_draft_string(d, scope, op)
                                           : av_draft_leave(d, scope, op);

    case AV_OP_REQUIRED:
    case AV_OP_PROPERTIES:
    case AV_OP_DEPENDENT:
        return av_draft_named(d, scope, op);

    case AV_OP_APPLY:
        return av_draft_schema(d, scope, op->parts[0].schema);

    case AV_OP_WHOLE:
    case AV_OP_NOT:
    case AV_OP_IF:
        return av_draft_if(d, scope, op);

    default:
        return av_draft_leave(d, scope, op);
    }
}


/* The schema may be NULL. */
static bool
av_draft_schema(av_draft_t *d, av_scope_t scope, const av_schema_t *schema)
{
    const av_op_t   *op;
    const av_scope_t outer = scope;

    if (schema == NULL) {
        return true;
    }

    /* the members come first: one of them mostly tells branches apart */

    if ((schema->admits & schema->asks & AV_JSON_OBJECT)
        && av_draft_any(d, scope, AV_TERM_MEMBERS) == NULL)
    {
        return false;
    }

    d->work += 1 + schema->count;
    scope.states = outer.states & ~av_slot_states(schema->admits);

    if (d->work > AV_DRAFT_MAX_WORK
        || !av_draft_refuse(d, scope, (av_origin_t){ .schema = schema }))
    {
        return false;
    }

    for (op = schema->ops; op < schema->ops + schema->count; op++) {
        scope.states =
            outer.states & av_slot_states(schema->admits & op->types);
        scope.clause = av_op_clause(op, outer.clause);

        if (scope.states != 0 && !av_draft_op(d, scope, op)) {
            return false;
        }
    }

    return true;
}


bool
av_draft(av_draft_t *d, const av_schema_t *schema)
{
    const av_scope_t scope = { &d->block, 0, AV_DRAFT_PRESENT, NULL };

    d->slot_count = 1;

    return av_draft_schema(d, scope, schema);
}
