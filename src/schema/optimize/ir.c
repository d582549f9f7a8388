/*
 * Builds the IR of a schema: a tree of conditions and instructions, in which
 * all that is asked of one slot under the same conditions is merged.
 */

#include "schema/optimize/optimizer.h"


#define AV_IR_OBJECT  av_slot_states(AV_JSON_OBJECT)
#define AV_IR_PRESENT av_slot_states(AV_JSON_ANY)


/*
 * The block that new nodes join, and the slot that they examine. They apply
 * only while the slot is in one of the states, and otherwise pass.
 */
typedef struct {
    av_ir_node_t       **block;
    size_t               slot;
    unsigned             states;
    const av_rule_use_t *use;
} av_scope_t;


static bool av_ir_schema(av_ir_t *ir, av_scope_t scope,
                         const av_schema_t *schema);


static av_ir_node_t *
av_ir_add(av_ir_t *ir, av_scope_t scope, av_ir_kind_t kind)
{
    av_ir_node_t *node;

    node = av_alloc(&ir->arena, sizeof(av_ir_node_t));
    if (node == NULL) {
        ir->no_memory = true;
        return NULL;
    }

    *node = (av_ir_node_t){ .previous = *scope.block,
                            .kind = kind,
                            .instruction = { .slot = (uint8_t) scope.slot } };

    *scope.block = node;
    ir->node_count++;

    return node;
}


/* The first node of a kind about a slot, from this one back; or NULL. */
static av_ir_node_t *
av_ir_find(av_ir_node_t *node, size_t slot, av_ir_kind_t kind)
{
    while (node != NULL
           && (node->instruction.slot != slot || node->kind != kind)) {
        node = node->previous;
    }

    return node;
}


static av_ir_node_t *
av_ir_find_or_add(av_ir_t *ir, av_scope_t scope, av_ir_kind_t kind)
{
    av_ir_node_t *const node = av_ir_find(*scope.block, scope.slot, kind);

    if (node != NULL) {
        return node;
    }

    return av_ir_add(ir, scope, kind);
}


/* Records what a node stands for, so that its failure can be reported. */
static bool
av_ir_add_origin(av_ir_t *ir, av_ir_node_t *node, av_scope_t scope,
                 av_origin_t origin)
{
    av_origin_t *copy;

    origin.use = scope.use;
    origin.order = ir->origins++;
    origin.states = (uint16_t) scope.states;
    origin.slot = (uint8_t) scope.slot;

    copy = av_memdup(&ir->arena, &origin, sizeof(av_origin_t));

    if (copy == NULL || !av_list_push(&ir->arena, &node->origins, copy)) {
        ir->no_memory = true;
        return false;
    }

    return true;
}


/* Makes the scope's states fail. */
static bool
av_ir_reject(av_ir_t *ir, av_scope_t scope, av_origin_t origin)
{
    av_ir_node_t *node;

    if (scope.states == 0) {
        return true;
    }

    node = av_ir_find_or_add(ir, scope, AV_IR_INSTRUCTION);
    if (node == NULL) {
        return false;
    }

    node->instruction.rejected |= (uint16_t) scope.states;

    return av_ir_add_origin(ir, node, scope, origin);
}


/*
 * Gives a keyword an instruction: the slot's latest if that only rejects states
 * so far, or else a new one.
 */
static av_ir_node_t *
av_ir_instruction(av_ir_t *ir, av_scope_t scope, av_instruction_kind_t kind,
                  const av_keyword_t *keyword)
{
    av_ir_node_t *node;

    node = av_ir_find_or_add(ir, scope, AV_IR_INSTRUCTION);

    if (node != NULL && node->instruction.checked != 0) {
        node = av_ir_add(ir, scope, AV_IR_INSTRUCTION);
    }

    if (node == NULL
        || !av_ir_add_origin(ir, node, scope,
                             (av_origin_t){ .keyword = keyword }))
    {
        return NULL;
    }

    node->instruction.checked = (uint16_t) scope.states;
    node->instruction.kind = (uint8_t) kind;
    node->instruction.max_len = UINT16_MAX;

    if (kind != AV_INSTRUCTION_STRING) {
        node->instruction.keyword = keyword;
    }

    return node;
}


/* Leaves a keyword to av_is_valid_keyword(), which can run any. */
static bool
av_ir_call_keyword(av_ir_t *ir, av_scope_t scope, const av_keyword_t *keyword)
{
    ir->work += keyword->count;

    if (ir->work > AV_IR_MAX_WORK) {
        return false;
    }

    return av_ir_instruction(ir, scope, AV_INSTRUCTION_KEYWORD, keyword)
           != NULL;
}


/*
 * Adds a length or a pattern to a string instruction. Fails, and changes
 * nothing, if two patterns are too large for one DFA.
 */
static bool
av_ir_merge_string(const av_ir_t *ir, av_instruction_t *instruction,
                   const av_keyword_t *keyword)
{
    uint16_t        limit;
    const av_dfa_t *dfa;

    if (keyword->kind == AV_KEYWORD_PATTERN) {
        dfa = av_pattern_dfa(keyword->pattern);

        if (instruction->dfa != NULL) {
            dfa = av_dfa_both(&ir->optimizer->tables, instruction->dfa, dfa);
        }

        if (dfa == NULL) {
            return false;
        }

        instruction->dfa = dfa;

        return true;
    }

    limit = UINT16_MAX;

    if (keyword->limit < UINT16_MAX) {
        limit = (uint16_t) keyword->limit;
    }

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


/* "minLength", "maxLength", or a "pattern" that has a DFA. */
static bool
av_ir_string(av_ir_t *ir, av_scope_t scope, const av_keyword_t *keyword)
{
    av_ir_node_t *node;

    node = av_ir_find(*scope.block, scope.slot, AV_IR_INSTRUCTION);

    while (node != NULL
           && (node->instruction.kind != AV_INSTRUCTION_STRING
               || node->instruction.checked != scope.states))
    {
        node = av_ir_find(node->previous, scope.slot, AV_IR_INSTRUCTION);
    }

    /* only the latest is tried, because joining two DFAs is slow */

    if (node != NULL && av_ir_merge_string(ir, &node->instruction, keyword)) {
        return av_ir_add_origin(ir, node, scope,
                                (av_origin_t){ .keyword = keyword });
    }

    node = av_ir_instruction(ir, scope, AV_INSTRUCTION_STRING, keyword);

    return node != NULL && av_ir_merge_string(ir, &node->instruction, keyword);
}


static bool
av_ir_is_words(const av_enum_t *allowed)
{
    size_t i;

    if (allowed->types != AV_JSON_STRING || allowed->count > AV_PLAN_MAX_WORDS)
    {
        return false;
    }

    for (i = 0; i < allowed->count; i++) {
        if (allowed->values[i].len > AV_PLAN_MAX_WORD_LEN) {
            return false;
        }
    }

    return true;
}


/* "enum" and "const". */
static bool
av_ir_enum(av_ir_t *ir, av_scope_t scope, const av_keyword_t *keyword)
{
    const unsigned types = keyword->allowed->types;

    if (av_ir_is_words(keyword->allowed)) {
        return av_ir_instruction(ir, scope, AV_INSTRUCTION_WORDS, keyword)
               != NULL;
    }

    if (types & ~(unsigned) (AV_JSON_BOOLEAN | AV_JSON_NULL)) {
        return av_ir_call_keyword(ir, scope, keyword);
    }

    /* true, false and null are each a type, so the state decides */

    scope.states &= ~av_slot_states(types);

    return av_ir_reject(ir, scope, (av_origin_t){ .keyword = keyword });
}


/*
 * Moves a scope to a named member, in the states in which that is present.
 * Fails if the plan has no slot left.
 */
static bool
av_ir_member(av_ir_t *ir, av_scope_t *scope, const av_keyword_t *keyword,
             const av_subschema_t *sub)
{
    size_t i;

    for (i = 1; i < ir->slot_count; i++) {
        if (ir->slots[i].parent == scope->slot
            && av_name_equal(&ir->slots[i].name, &sub->name))
        {
            break;
        }
    }

    if (i == AV_PLAN_MAX_SLOTS) {
        return false;
    }

    if (i == ir->slot_count) {
        ir->slots[ir->slot_count++] = (av_ir_slot_t){ sub->name, scope->slot };
    }

    scope->slot = i;
    scope->states = AV_IR_PRESENT & ~av_slot_blank(keyword->absent);

    return true;
}


static bool
av_ir_require(av_ir_t *ir, av_scope_t scope, const av_keyword_t *keyword,
              const av_subschema_t *sub)
{
    if (!av_ir_member(ir, &scope, keyword, sub)) {
        return false;
    }

    scope.states = AV_SLOT_MISSING | av_slot_blank(keyword->absent);

    return av_ir_reject(
        ir, scope, (av_origin_t){ .keyword = keyword, .missing = &sub->name });
}


/* The scope, for another block. */
static av_scope_t
av_ir_in_block(av_ir_node_t **block, av_scope_t scope)
{
    scope.block = block;

    return scope;
}


/* Adds a member's schema, or in a shallow IR perhaps a call to its plan. */
static bool
av_ir_property(av_ir_t *ir, av_scope_t scope, av_subschema_t *sub)
{
    av_keyword_t            *call;
    const av_schema_t *const schema = sub->schema;

    if (!ir->shallow
        || !(schema->allowed_types & schema->checked_types & AV_JSON_OBJECT))
    {
        return av_ir_schema(ir, scope, schema);
    }

    call = av_alloc(ir->optimizer->arena, sizeof(av_keyword_t));
    if (call == NULL) {
        ir->no_memory = true;
        return false;
    }

    *call = (av_keyword_t){ .kind = AV_KEYWORD_ALL_OF,
                            .types = AV_JSON_ANY,
                            .count = 1,
                            .subschemas = sub };

    return av_ir_call_keyword(ir, scope, call);
}


static bool
av_ir_named_subschema(av_ir_t *ir, av_scope_t scope,
                      const av_keyword_t *keyword, av_subschema_t *sub)
{
    av_ir_node_t *node;

    if (keyword->kind == AV_KEYWORD_REQUIRED) {
        return av_ir_require(ir, scope, keyword, sub);
    }

    if (keyword->kind == AV_KEYWORD_PROPERTIES) {
        if (!av_ir_member(ir, &scope, keyword, sub)) {
            return false;
        }

        return av_ir_property(ir, scope, sub);
    }

    node = av_ir_add(ir, scope, AV_IR_IF);

    if (node == NULL) {
        return false;
    }

    if (!av_ir_require(ir, av_ir_in_block(&node->condition, scope), keyword,
                       sub)) {
        return false;
    }

    return av_ir_schema(ir, av_ir_in_block(&node->then, scope), sub->schema);
}


/* "required", "properties" and "dependentSchemas". */
static bool
av_ir_named(av_ir_t *ir, av_scope_t scope, const av_keyword_t *keyword)
{
    size_t        i;
    av_ir_node_t *node;

    /* an empty object may count as absent, yet its members would be missing */

    if (keyword->kind == AV_KEYWORD_REQUIRED && scope.states != AV_IR_OBJECT) {
        return av_ir_call_keyword(ir, scope, keyword);
    }

    node = av_ir_find_or_add(ir, scope, AV_IR_MEMBERS);
    if (node == NULL) {
        return false;
    }

    for (i = 0; i < keyword->count; i++) {
        if (++ir->work > AV_IR_MAX_WORK
            || !av_ir_named_subschema(ir, av_ir_in_block(&node->then, scope),
                                      keyword, &keyword->subschemas[i]))
        {
            return false;
        }
    }

    return true;
}


/* The AV_IR_IF node for a condition. A block evaluates each only once. */
static av_ir_node_t *
av_ir_condition(av_ir_t *ir, av_scope_t scope, av_schema_t *schema)
{
    av_ir_node_t *node;

    schema = av_schema_resolve(schema);

    for (node = *scope.block;
         (node = av_ir_find(node, scope.slot, AV_IR_IF)) != NULL;
         node = node->previous)
    {
        if (node->source == schema && node->instruction.checked == scope.states)
        {
            return node;
        }
    }

    node = av_ir_add(ir, scope, AV_IR_IF);
    if (node == NULL) {
        return NULL;
    }

    node->source = schema;
    node->instruction.checked = (uint16_t) scope.states;

    if (!av_ir_schema(ir, av_ir_in_block(&node->condition, scope), schema)) {
        return NULL;
    }

    return node;
}


/*
 * "if". Also "not" and an "x-rule" with a "field", as conditions with one
 * outcome that fails.
 */
static bool
av_ir_if(av_ir_t *ir, av_scope_t scope, const av_keyword_t *keyword)
{
    av_ir_node_t *const node =
        av_ir_condition(ir, scope, keyword->subschemas[0].schema);

    if (node == NULL) {
        return false;
    }

    if (keyword->kind == AV_KEYWORD_NOT) {
        scope.block = &node->then;

        return av_ir_reject(ir, scope, (av_origin_t){ .keyword = keyword });
    }

    if (keyword->kind == AV_KEYWORD_FIELD_RULE) {
        scope.block = &node->otherwise;

        return av_ir_reject(ir, scope, (av_origin_t){ .keyword = keyword });
    }

    if (!av_ir_schema(ir, av_ir_in_block(&node->then, scope),
                      keyword->subschemas[AV_THEN].schema))
    {
        return false;
    }

    return av_ir_schema(ir, av_ir_in_block(&node->otherwise, scope),
                        keyword->subschemas[AV_ELSE].schema);
}


static bool
av_ir_keyword(av_ir_t *ir, av_scope_t scope, const av_keyword_t *keyword)
{
    switch (keyword->kind) {

    case AV_KEYWORD_ENUM:
        return av_ir_enum(ir, scope, keyword);

    case AV_KEYWORD_MIN_LENGTH:
    case AV_KEYWORD_MAX_LENGTH:
        return av_ir_string(ir, scope, keyword);

    case AV_KEYWORD_PATTERN:
        if (av_pattern_dfa(keyword->pattern) != NULL) {
            return av_ir_string(ir, scope, keyword);
        }

        return av_ir_call_keyword(ir, scope, keyword);

    case AV_KEYWORD_REQUIRED:
    case AV_KEYWORD_PROPERTIES:
    case AV_KEYWORD_DEPENDENT_SCHEMAS:
        return av_ir_named(ir, scope, keyword);

    case AV_KEYWORD_MIN_CONTAINS:
        return keyword->limit == 0 || av_ir_call_keyword(ir, scope, keyword);

    case AV_KEYWORD_UNEVALUATED_PROPERTIES:
    case AV_KEYWORD_UNEVALUATED_ITEMS:
        /* only AV_KEYWORD_TRACKED runs these, and not by a plan */
        return true;

    case AV_KEYWORD_ALL_OF:
        return av_ir_schema(ir, scope, keyword->subschemas[0].schema);

    case AV_KEYWORD_FIELD_RULE:
    case AV_KEYWORD_NOT:
    case AV_KEYWORD_IF:
        return av_ir_if(ir, scope, keyword);

    default:
        return av_ir_call_keyword(ir, scope, keyword);
    }
}


/* Adds a schema, which may be NULL, to the scope's block. */
static bool
av_ir_schema(av_ir_t *ir, av_scope_t scope, const av_schema_t *schema)
{
    const av_keyword_t *keyword;
    const av_scope_t    outer = scope;

    if (schema == NULL) {
        return true;
    }

    /* check members first: in a "oneOf", one of them usually decides */

    if ((schema->allowed_types & schema->checked_types & AV_JSON_OBJECT)
        && av_ir_find_or_add(ir, scope, AV_IR_MEMBERS) == NULL)
    {
        return false;
    }

    ir->work += 1 + schema->count;
    scope.states = outer.states & ~av_slot_states(schema->allowed_types);

    if (ir->work > AV_IR_MAX_WORK
        || !av_ir_reject(ir, scope, (av_origin_t){ .schema = schema }))
    {
        return false;
    }

    for (keyword = schema->keywords; keyword < schema->keywords + schema->count;
         keyword++)
    {
        scope.states = outer.states
                       & av_slot_states(schema->allowed_types & keyword->types);
        scope.use = av_keyword_rule_use(keyword, outer.use);

        if (scope.states != 0 && !av_ir_keyword(ir, scope, keyword)) {
            return false;
        }
    }

    return true;
}


bool
av_ir_build(av_ir_t *ir, const av_schema_t *schema)
{
    const av_scope_t scope = { &ir->block, 0, AV_IR_PRESENT, NULL };

    ir->slot_count = 1;

    return av_ir_schema(ir, scope, schema);
}
