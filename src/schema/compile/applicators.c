/* The keywords that apply subschemas. */

#include "schema/compile/keyword.h"


/* Whether a subschema is written inside the one in hand, and asks more of its
 * value. */
static bool
av_keyword_adds_to(const av_build_t *b, const av_node_t *node)
{
    return b->def->kind >= AV_KEYWORD_APPLY && b->def->kind != AV_KEYWORD_NOT
           && strcmp(b->def->name, "$ref") != 0
           && node->json != json_object_get(b->node->json, "if");
}


static bool
av_keyword_part(const av_build_t *b, av_subschema_t *sub, const av_node_t *node)
{
    if (node == NULL) {
        return true;
    }

    sub->schema = av_compile(b->compiler, node);
    if (sub->schema == NULL) {
        return false;
    }

    if (av_keyword_adds_to(b, node)) {
        sub->schema->outer = b->schema;
    }

    return true;
}


/* Emits the keyword with one subschema. */
static av_keyword_t *
av_keyword_with(av_build_t *b, const av_node_t *schema, av_str_t detail)
{
    av_keyword_t *keyword;

    keyword = av_emit(b, b->def, 1, detail);
    if (keyword == NULL) {
        return NULL;
    }

    return av_keyword_part(b, keyword->subschemas, schema) ? keyword : NULL;
}


/* Emits the keyword with a subschema for each item or member. */
static av_keyword_t *
av_keyword_with_each(av_build_t *b, const av_node_t *value, json_type type)
{
    av_keyword_t    *keyword;
    av_subschema_t  *sub;
    const av_node_t *node;

    if (!av_node_expect(value, type)) {
        return NULL;
    }

    keyword = av_emit(b, b->def, av_node_size(value), av_no_detail);
    if (keyword == NULL) {
        return NULL;
    }

    for (node = av_node_first(value); node; node = av_node_next(node)) {
        sub = &keyword->subschemas[node->index];

        if (!av_keyword_part(b, sub, node)
            || (type == JSON_OBJECT
                && !av_build_name(b, node->key, &sub->name)))
        {
            return NULL;
        }
    }

    return keyword;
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
    av_keyword_t *keyword;

    keyword = av_emit(b, b->def, 3, av_no_detail);

    return keyword != NULL && av_keyword_part(b, &keyword->subschemas[0], value)
           && av_keyword_part(b, &keyword->subschemas[1],
                              av_node_get(b->node, "then"))
           && av_keyword_part(b, &keyword->subschemas[2],
                              av_node_get(b->node, "else"));
}


static bool
av_keyword_properties(av_build_t *b, const av_node_t *value)
{
    size_t              i;
    av_keyword_t       *key_case;
    const av_keyword_t *keyword;

    static const av_keyword_def_t def = {
        .kind = AV_KEYWORD_KEY_CASE,
        .types = AV_JSON_OBJECT,
        .id = "body.key-case",
        .message =
            "a key differs from {field} only in letter case; spell it {field}",
    };

    keyword = av_keyword_with_each(b, value, JSON_OBJECT);
    if (keyword == NULL) {
        return false;
    }

    if (!b->compiler->key_case) {
        return true;
    }

    key_case = av_emit(b, &def, 0, av_no_detail);
    if (key_case == NULL) {
        return false;
    }

    key_case->subschemas = keyword->subschemas;
    key_case->count = keyword->count;

    for (i = 0; i < keyword->count; i++) {
        key_case->limit |=
            keyword->subschemas[i].name.hash & AV_NAME_MAY_HAVE_UPPER;
    }

    b->compiler->has_upper_names |= key_case->limit != 0;

    return true;
}


static bool
av_keyword_matching(av_build_t *b, const av_node_t *value)
{
    av_keyword_t    *keyword;
    const av_node_t *node;

    if (!av_node_expect(value, JSON_OBJECT)) {
        return false;
    }

    for (node = av_node_first(value); node; node = av_node_next(node)) {
        keyword = av_keyword_with(b, node, av_no_detail);
        if (keyword == NULL) {
            return false;
        }

        keyword->pattern = av_build_pattern(b, node->key, node);
        if (keyword->pattern == NULL) {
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
    av_keyword_t *keyword;
    av_known_t   *known;

    if (json_is_true(value->json)) {
        return true;
    }

    keyword = json_is_false(value->json)
                  ? av_emit(b, b->def, 0, av_no_detail)
                  : av_keyword_with(b, value, av_no_detail);
    known = av_compile_alloc(b->compiler, value, sizeof(av_known_t));

    if (keyword == NULL || known == NULL) {
        return false;
    }

    keyword->known = known;

    return av_keyword_known(b, known);
}


static bool
av_keyword_items(av_build_t *b, const av_node_t *value)
{
    av_keyword_t *keyword;

    keyword = av_keyword_with(b, value, av_no_detail);
    if (keyword == NULL) {
        return false;
    }

    keyword->limit = av_node_size(av_node_get(b->node, "prefixItems"));

    return true;
}


/* "contains" with its "minContains", and "maxContains" with its "contains". */
static bool
av_keyword_contains(av_build_t *b, const av_node_t *value)
{
    size_t                 limit = 1;
    av_keyword_t          *keyword;
    av_str_t               text = av_str("1");
    const av_node_t *const schema = av_node_get(b->node, "contains");
    const av_node_t *const count = b->def->kind == AV_KEYWORD_MAX_CONTAINS
                                       ? value
                                       : av_node_get(b->node, "minContains");

    if (count != NULL && !av_build_count(b, count, &limit, &text)) {
        return false;
    }

    if (schema == NULL || (limit == 0 && count != value)) {
        return true;
    }

    keyword = av_keyword_with(b, schema, text);
    if (keyword == NULL) {
        return false;
    }

    keyword->limit = limit;

    return true;
}


const av_keyword_def_t av_applicators[] = {
    { "$ref", av_keyword_ref, AV_KEYWORD_APPLY, AV_JSON_ANY, NULL, NULL },
    { "allOf", av_keyword_all_of, AV_KEYWORD_APPLY, AV_JSON_ANY, NULL, NULL },
    { "anyOf", av_keyword_list, AV_KEYWORD_ANY_OF, AV_JSON_ANY, "schema.any-of",
      "{field} must have one of the allowed forms" },
    { "oneOf", av_keyword_list, AV_KEYWORD_ONE_OF, AV_JSON_ANY, "schema.one-of",
      "{field} must have exactly one of the allowed forms" },
    { "not", av_keyword_schema, AV_KEYWORD_NOT, AV_JSON_ANY, "schema.not",
      "{field} has a form that is not allowed" },
    { "if", av_keyword_if, AV_KEYWORD_IF, AV_JSON_ANY, NULL, NULL },

    { "properties", av_keyword_properties, AV_KEYWORD_PROPERTIES,
      AV_JSON_OBJECT, NULL, NULL },
    { "patternProperties", av_keyword_matching, AV_KEYWORD_MATCHING,
      AV_JSON_OBJECT, NULL, NULL },
    { "additionalProperties", av_keyword_others, AV_KEYWORD_OTHERS,
      AV_JSON_OBJECT, "schema.additional-properties",
      "{field} is not a known field" },
    { "propertyNames", av_keyword_schema, AV_KEYWORD_NAMES, AV_JSON_OBJECT,
      "schema.property-names", "{field} is not an allowed field name" },
    { "dependentSchemas", av_keyword_map, AV_KEYWORD_DEPENDENT, AV_JSON_OBJECT,
      NULL, NULL },

    { "prefixItems", av_keyword_list, AV_KEYWORD_PREFIX, AV_JSON_ARRAY, NULL,
      NULL },
    { "items", av_keyword_items, AV_KEYWORD_ITEMS, AV_JSON_ARRAY, NULL, NULL },
    { "contains", av_keyword_contains, AV_KEYWORD_MIN_CONTAINS, AV_JSON_ARRAY,
      "schema.contains",
      "{field} must have {} or more entries of the required kind" },
    { "maxContains", av_keyword_contains, AV_KEYWORD_MAX_CONTAINS,
      AV_JSON_ARRAY, "schema.max-contains",
      "{field} must have {} or fewer entries of the limited kind" },

    { .name = NULL }
};
