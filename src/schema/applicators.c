/* The keywords that apply subschemas. */

#include "schema/keyword.h"


/* Whether a subschema is written inside the one in hand, and asks more of its
 * value. */
static bool
av_keyword_adds_to(const av_build_t *b, const av_node_t *node)
{
    return b->keyword->kind >= AV_OP_APPLY && b->keyword->kind != AV_OP_NOT
           && strcmp(b->keyword->name, "$ref") != 0
           && node->json != json_object_get(b->node->json, "if");
}


static bool
av_keyword_part(const av_build_t *b, av_part_t *part, const av_node_t *node)
{
    if (node == NULL) {
        return true;
    }

    part->schema = av_compile(b->compiler, node);
    if (part->schema == NULL) {
        return false;
    }

    if (av_keyword_adds_to(b, node)) {
        part->schema->outer = b->schema;
    }

    return true;
}


/* Emits the keyword with one subschema. */
static av_op_t *
av_keyword_with(av_build_t *b, const av_node_t *schema, av_str_t detail)
{
    av_op_t *op;

    op = av_emit(b, b->keyword, 1, detail);
    if (op == NULL) {
        return NULL;
    }

    return av_keyword_part(b, op->parts, schema) ? op : NULL;
}


/* Emits the keyword with a subschema for each item or member. */
static av_op_t *
av_keyword_with_each(av_build_t *b, const av_node_t *value, json_type type)
{
    av_op_t         *op;
    av_part_t       *part;
    const av_node_t *node;

    if (!av_node_expect(value, type)) {
        return NULL;
    }

    op = av_emit(b, b->keyword, av_node_size(value), av_no_detail);
    if (op == NULL) {
        return NULL;
    }

    for (node = av_node_first(value); node; node = av_node_next(node)) {
        part = &op->parts[node->index];

        if (!av_keyword_part(b, part, node)
            || (type == JSON_OBJECT
                && !av_build_name(b, node->key, &part->name)))
        {
            return NULL;
        }
    }

    return op;
}


static bool
av_keyword_schema(av_build_t *b, const av_node_t *value)
{
    return av_keyword_with(b, value, av_no_detail) != NULL;
}


static bool
av_keyword_list(av_build_t *b, const av_node_t *value)
{
    if (json_array_size(value->json) == 0) {
        return av_node_fail(value, "must be an array of one schema or more");
    }

    return av_keyword_with_each(b, value, JSON_ARRAY) != NULL;
}


static bool
av_keyword_map(av_build_t *b, const av_node_t *value)
{
    return av_keyword_with_each(b, value, JSON_OBJECT) != NULL;
}


static bool
av_keyword_ref(av_build_t *b, const av_node_t *value)
{
    const av_node_t *const target = av_node_resolve(value);

    return target != NULL && av_keyword_schema(b, target);
}


static bool
av_keyword_all_of(av_build_t *b, const av_node_t *value)
{
    const av_node_t *node;

    if (!av_node_expect(value, JSON_ARRAY)) {
        return false;
    }

    for (node = av_node_first(value); node; node = av_node_next(node)) {
        if (!av_keyword_schema(b, node)) {
            return false;
        }
    }

    return true;
}


static bool
av_keyword_if(av_build_t *b, const av_node_t *value)
{
    av_op_t *op;

    op = av_emit(b, b->keyword, 3, av_no_detail);

    return op != NULL && av_keyword_part(b, &op->parts[0], value)
           && av_keyword_part(b, &op->parts[1], av_node_get(b->node, "then"))
           && av_keyword_part(b, &op->parts[2], av_node_get(b->node, "else"));
}


static bool
av_keyword_properties(av_build_t *b, const av_node_t *value)
{
    size_t         i;
    av_op_t       *key_case;
    const av_op_t *op;

    static const av_keyword_t keyword = {
        .kind = AV_OP_KEY_CASE,
        .types = AV_JSON_OBJECT,
        .id = "body.key-case",
        .message =
            "a key differs from {field} only in letter case; spell it {field}",
    };

    op = av_keyword_with_each(b, value, JSON_OBJECT);
    if (op == NULL) {
        return false;
    }

    if (!b->compiler->key_case) {
        return true;
    }

    key_case = av_emit(b, &keyword, 0, av_no_detail);
    if (key_case == NULL) {
        return false;
    }

    key_case->parts = op->parts;
    key_case->count = op->count;

    for (i = 0; i < op->count; i++) {
        key_case->limit |= op->parts[i].name.hash & AV_NAME_MIXED;
    }

    b->compiler->mixed_names |= key_case->limit != 0;

    return true;
}


static bool
av_keyword_matching(av_build_t *b, const av_node_t *value)
{
    av_op_t         *op;
    const av_node_t *node;

    if (!av_node_expect(value, JSON_OBJECT)) {
        return false;
    }

    for (node = av_node_first(value); node; node = av_node_next(node)) {
        op = av_keyword_with(b, node, av_no_detail);
        if (op == NULL) {
            return false;
        }

        op->pattern = av_build_pattern(b, node->key, node);
        if (op->pattern == NULL) {
            return false;
        }
    }

    return true;
}


static bool
av_keyword_known(const av_build_t *b, av_known_t *known)
{
    av_json_t        *names;
    av_pattern_t     *pattern;
    const av_node_t  *node;
    av_arena_t *const arena = b->compiler->arena;
    const av_node_t  *declared = av_node_get(b->node, "properties");
    const av_node_t  *matching = av_node_get(b->node, "patternProperties");

    if (!av_node_expect(declared, JSON_OBJECT)
        || !av_node_expect(matching, JSON_OBJECT))
    {
        return false;
    }

    for (node = av_node_first(matching); node; node = av_node_next(node)) {
        pattern = av_build_pattern(b, node->key, node);

        if (!pattern || !av_list_push(arena, &known->patterns, pattern)) {
            return av_node_no_memory(node);
        }
    }

    names = av_calloc(&b->node->source->arena,
                      av_node_size(declared) * sizeof(av_json_t));
    if (names == NULL) {
        return av_node_no_memory(b->node);
    }

    for (node = av_node_first(declared); node; node = av_node_next(node)) {
        if (!av_build_name(b, node->key, &names[node->index].key)) {
            return false;
        }
    }

    return av_json_object(arena, &known->names, names, av_node_size(declared),
                          NULL)
           || av_node_no_memory(b->node);
}


static bool
av_keyword_others(av_build_t *b, const av_node_t *value)
{
    av_op_t    *op;
    av_known_t *known;

    if (json_is_true(value->json)) {
        return true;
    }

    op = json_is_false(value->json) ? av_emit(b, b->keyword, 0, av_no_detail)
                                    : av_keyword_with(b, value, av_no_detail);
    known = av_compile_alloc(b->compiler, value, sizeof(av_known_t));

    if (op == NULL || known == NULL) {
        return false;
    }

    op->known = known;

    return av_keyword_known(b, known);
}


static bool
av_keyword_items(av_build_t *b, const av_node_t *value)
{
    av_op_t *op;

    op = av_keyword_with(b, value, av_no_detail);
    if (op == NULL) {
        return false;
    }

    op->limit = av_node_size(av_node_get(b->node, "prefixItems"));

    return true;
}


/* "contains" with its "minContains", and "maxContains" with its "contains". */
static bool
av_keyword_contains(av_build_t *b, const av_node_t *value)
{
    size_t                 limit = 1;
    av_op_t               *op;
    av_str_t               text = av_str("1");
    const av_node_t *const schema = av_node_get(b->node, "contains");
    const av_node_t *const count = b->keyword->kind == AV_OP_MAX_CONTAINS
                                       ? value
                                       : av_node_get(b->node, "minContains");

    if (count != NULL && !av_build_count(b, count, &limit, &text)) {
        return false;
    }

    if (schema == NULL || (limit == 0 && count != value)) {
        return true;
    }

    op = av_keyword_with(b, schema, text);
    if (op == NULL) {
        return false;
    }

    op->limit = limit;

    return true;
}


const av_keyword_t av_applicators[] = {
    { "$ref", av_keyword_ref, AV_OP_APPLY, AV_JSON_ANY, NULL, NULL },
    { "allOf", av_keyword_all_of, AV_OP_APPLY, AV_JSON_ANY, NULL, NULL },
    { "anyOf", av_keyword_list, AV_OP_ANY_OF, AV_JSON_ANY, "schema.any-of",
      "{field} must have one of the allowed forms" },
    { "oneOf", av_keyword_list, AV_OP_ONE_OF, AV_JSON_ANY, "schema.one-of",
      "{field} must have exactly one of the allowed forms" },
    { "not", av_keyword_schema, AV_OP_NOT, AV_JSON_ANY, "schema.not",
      "{field} has a form that is not allowed" },
    { "if", av_keyword_if, AV_OP_IF, AV_JSON_ANY, NULL, NULL },

    { "properties", av_keyword_properties, AV_OP_PROPERTIES, AV_JSON_OBJECT,
      NULL, NULL },
    { "patternProperties", av_keyword_matching, AV_OP_MATCHING, AV_JSON_OBJECT,
      NULL, NULL },
    { "additionalProperties", av_keyword_others, AV_OP_OTHERS, AV_JSON_OBJECT,
      "schema.additional-properties", "{field} is not a known field" },
    { "propertyNames", av_keyword_schema, AV_OP_NAMES, AV_JSON_OBJECT,
      "schema.property-names", "{field} is not an allowed field name" },
    { "dependentSchemas", av_keyword_map, AV_OP_DEPENDENT, AV_JSON_OBJECT, NULL,
      NULL },

    { "prefixItems", av_keyword_list, AV_OP_PREFIX, AV_JSON_ARRAY, NULL, NULL },
    { "items", av_keyword_items, AV_OP_ITEMS, AV_JSON_ARRAY, NULL, NULL },
    { "contains", av_keyword_contains, AV_OP_MIN_CONTAINS, AV_JSON_ARRAY,
      "schema.contains",
      "{field} must have {} or more entries of the required kind" },
    { "maxContains", av_keyword_contains, AV_OP_MAX_CONTAINS, AV_JSON_ARRAY,
      "schema.max-contains",
      "{field} must have {} or fewer entries of the limited kind" },

    { .name = NULL }
};
