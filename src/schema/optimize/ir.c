/*
 * Gathers what a schema asks, through its members and conditions, into terms
 * about slots.
 */

#include "schema/optimize/optimizer.h"


#define AV_DRAFT_OBJECT  av_slot_states(AV_JSON_OBJECT)
#define AV_DRAFT_PRESENT av_slot_states(AV_JSON_ANY)


/* Where terms go, and what they are about. In other states they must pass. */
typedef struct {
    av_term_t          **block;
    size_t               slot;
    unsigned             states;
    const av_rule_use_t *use;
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
                         .instruction = { .slot = (uint8_t) scope.slot } };

    *scope.block = term;
    d->terms++;

    return term;
}


/* The first term of a kind about a slot, from this one back; or NULL. */
static av_term_t *
av_draft_find(av_term_t *term, size_t slot, av_term_kind_t kind)
{
    while (term != NULL
           && (term->instruction.slot != slot || term->kind != kind)) {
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

    origin.use = scope.use;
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

    term->instruction.refused |= (uint16_t) scope.states;

    return av_draft_note(d, term, scope, origin);
}


/* Gives an operation a probe: one that only refuses so far, or a new one. */
static av_term_t *
av_draft_probe(av_draft_t *d, av_scope_t scope, av_instruction_kind_t kind,
               const av_keyword_t *keyword)
{
    av_term_t *term;

    term = av_draft_any(d, scope, AV_TERM_PROBE);

    if (term != NULL && term->instruction.open != 0) {
        term = av_draft_add(d, scope, AV_TERM_PROBE);
    }

    if (term == NULL
        || !av_draft_note(d, term, scope, (av_origin_t){ .keyword = keyword }))
    {
        return NULL;
    }

    term->instruction.open = (uint16_t) scope.states;
    term->instruction.kind = (uint8_t) kind;
    term->instruction.max_len = UINT16_MAX;
    term->instruction.keyword = kind == AV_INSTRUCTION_STRING ? NULL : keyword;

    return term;
}


/* Leaves an operation to av_test_op(). */
static bool
av_draft_leave(av_draft_t *d, av_scope_t scope, const av_keyword_t *keyword)
{
    d->work += keyword->count;

    return d->work <= AV_DRAFT_MAX_WORK
           && av_draft_probe(d, scope, AV_INSTRUCTION_OP, keyword) != NULL;
}


/* Fails, and changes nothing, where two patterns cannot be one table. */
static bool
av_draft_narrow(const av_draft_t *d, av_instruction_t *instruction,
                const av_keyword_t *keyword)
{
    uint16_t        limit;
    const av_dfa_t *dfa;

    if (keyword->kind == AV_KEYWORD_PATTERN) {
        dfa = av_pattern_dfa(keyword->pattern);
        dfa = instruction->dfa
                  ? av_dfa_both(&d->planner->tables, instruction->dfa, dfa)
                  : dfa;
        instruction->dfa = dfa ? dfa : instruction->dfa;

        return dfa != NULL;
    }

    limit =
        keyword->limit < UINT16_MAX ? (uint16_t) keyword->limit : UINT16_MAX;

    if (keyword->kind == AV_KEYWORD_MIN_LENGTH && limit > instruction->min_len)
    {
        instruction->min_len = limit;

    } else if (keyword->kind == AV_KEYWORD_MAX_LENGTH
               && limit < instruction->max_len)
    {
        instruction->max_len = limit;
    }

    return true;
}


/* A length, or a pattern that has a table. */
static bool
av_draft_string(av_draft_t *d, av_scope_t scope, const av_keyword_t *keyword)
{
    av_term_t *term;

    term = av_draft_find(*scope.block, scope.slot, AV_TERM_PROBE);

    while (term != NULL
           && (term->instruction.kind != AV_INSTRUCTION_STRING
               || term->instruction.open != scope.states))
    {
        term = av_draft_find(term->previous, scope.slot, AV_TERM_PROBE);
    }

    /* only the latest is tried: joining two tables takes long */

    if (term != NULL && av_draft_narrow(d, &term->instruction, keyword)) {
        return av_draft_note(d, term, scope,
                             (av_origin_t){ .keyword = keyword });
    }

    term = av_draft_probe(d, scope, AV_INSTRUCTION_STRING, keyword);

    return term != NULL && av_draft_narrow(d, &term->instruction, keyword);
}


/* Moves a scope to the member that a part names, in the states it is there. */
static bool
av_draft_member(av_draft_t *d, av_scope_t *scope, const av_subschema_t *sub)
{
    size_t i;

    for (i = 1; i < d->slot_count; i++) {
        if (d->slots[i].parent == scope->slot
            && av_name_equal(&d->slots[i].name, &sub->name))
        {
            break;
        }
    }

    if (i == AV_PLAN_MAX_SLOTS) {
        return false;
    }

    if (i == d->slot_count) {
        d->slots[d->slot_count++] = (av_member_t){ sub->name, scope->slot };
    }

    scope->slot = i;
    scope->states = AV_DRAFT_PRESENT & ~av_slot_blank(sub->absent);

    return true;
}


static bool
av_draft_require(av_draft_t *d, av_scope_t scope, const av_keyword_t *keyword,
                 const av_subschema_t *sub)
{
    if (!av_draft_member(d, &scope, sub)) {
        return false;
    }

    scope.states = AV_SLOT_MISSING | av_slot_blank(sub->absent);

    return av_draft_refuse(
        d, scope, (av_origin_t){ .keyword = keyword, .missing = &sub->name });
}


/* The scope, for another block. */
static av_scope_t
av_draft_in(av_term_t **block, av_scope_t scope)
{
    scope.block = block;

    return scope;
}


static bool
av_draft_part(av_draft_t *d, av_scope_t scope, const av_keyword_t *keyword,
              const av_subschema_t *sub)
{
    av_term_t *term;

    if (keyword->kind == AV_KEYWORD_REQUIRED) {
        return av_draft_require(d, scope, keyword, sub);
    }

    if (keyword->kind == AV_KEYWORD_PROPERTIES) {
        return av_draft_member(d, &scope, sub)
               && av_draft_schema(d, scope, sub->schema);
    }

    term = av_draft_add(d, scope, AV_TERM_IF);

    return term != NULL
           && av_draft_require(d, av_draft_in(&term->condition, scope), keyword,
                               sub)
           && av_draft_schema(d, av_draft_in(&term->then, scope), sub->schema);
}


/* "required", "properties" and "dependentSchemas". */
static bool
av_draft_named(av_draft_t *d, av_scope_t scope, const av_keyword_t *keyword)
{
    size_t     i;
    av_term_t *term;

    /* a member of {} is missing, even where {} itself counts as absent */

    if (keyword->kind == AV_KEYWORD_REQUIRED && scope.states != AV_DRAFT_OBJECT)
    {
        return av_draft_leave(d, scope, keyword);
    }

    term = av_draft_any(d, scope, AV_TERM_MEMBERS);
    if (term == NULL) {
        return false;
    }

    for (i = 0; i < keyword->count; i++) {
        if (++d->work > AV_DRAFT_MAX_WORK
            || !av_draft_part(d, av_draft_in(&term->then, scope), keyword,
                              &keyword->subschemas[i]))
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
        if (term->source == schema && term->instruction.open == scope.states) {
            return term;
        }
    }

    term = av_draft_add(d, scope, AV_TERM_IF);
    if (term == NULL) {
        return NULL;
    }

    term->source = schema;
    term->instruction.open = (uint16_t) scope.states;

    return av_draft_schema(d, av_draft_in(&term->condition, scope), schema)
               ? term
               : NULL;
}


/* "if"; and "not" and AV_KEYWORD_WHOLE, which fail for no more than a yes or
 * no. */
static bool
av_draft_if(av_draft_t *d, av_scope_t scope, const av_keyword_t *keyword)
{
    av_term_t *const term =
        av_draft_choice(d, scope, keyword->subschemas[0].schema);

    if (term == NULL) {
        return false;
    }

    if (keyword->kind != AV_KEYWORD_IF) {
        scope.block =
            keyword->kind == AV_KEYWORD_NOT ? &term->then : &term->otherwise;

        return av_draft_refuse(d, scope, (av_origin_t){ .keyword = keyword });
    }

    return av_draft_schema(d, av_draft_in(&term->then, scope),
                           keyword->subschemas[1].schema)
           && av_draft_schema(d, av_draft_in(&term->otherwise, scope),
                              keyword->subschemas[2].schema);
}


static bool
av_draft_op(av_draft_t *d, av_scope_t scope, const av_keyword_t *keyword)
{
    switch (keyword->kind) {

    case AV_KEYWORD_KEY_CASE:
        return true;

    case AV_KEYWORD_ENUM:
        return av_words_fit(keyword->choices->values, keyword->choices->count)
                   ? av_draft_probe(d, scope, AV_INSTRUCTION_WORDS, keyword)
                         != NULL
                   : av_draft_leave(d, scope, keyword);

    case AV_KEYWORD_MIN_LENGTH:
    case AV_KEYWORD_MAX_LENGTH:
        return av_draft_string(d, scope, keyword);

    case AV_KEYWORD_PATTERN:
        return av_pattern_dfa(keyword->pattern)
                   ? av_draft_string(d, scope, keyword)
                   : av_draft_leave(d, scope, keyword);

    case AV_KEYWORD_REQUIRED:
    case AV_KEYWORD_PROPERTIES:
    case AV_KEYWORD_DEPENDENT:
        return av_draft_named(d, scope, keyword);

    case AV_KEYWORD_APPLY:
        return av_draft_schema(d, scope, keyword->subschemas[0].schema);

    case AV_KEYWORD_WHOLE:
    case AV_KEYWORD_NOT:
    case AV_KEYWORD_IF:
        return av_draft_if(d, scope, keyword);

    default:
        return av_draft_leave(d, scope, keyword);
    }
}


/* The schema may be NULL. */
static bool
av_draft_schema(av_draft_t *d, av_scope_t scope, const av_schema_t *schema)
{
    const av_keyword_t *keyword;
    const av_scope_t    outer = scope;

    if (schema == NULL) {
        return true;
    }

    /* the members come first: one of them mostly tells branches apart */

    if ((schema->allowed_types & schema->checked_types & AV_JSON_OBJECT)
        && av_draft_any(d, scope, AV_TERM_MEMBERS) == NULL)
    {
        return false;
    }

    d->work += 1 + schema->count;
    scope.states = outer.states & ~av_slot_states(schema->allowed_types);

    if (d->work > AV_DRAFT_MAX_WORK
        || !av_draft_refuse(d, scope, (av_origin_t){ .schema = schema }))
    {
        return false;
    }

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        scope.states = outer.states
                       & av_slot_states(schema->allowed_types & keyword->types);
        scope.use = av_keyword_rule_use(keyword, outer.use);

        if (scope.states != 0 && !av_draft_op(d, scope, keyword)) {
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
