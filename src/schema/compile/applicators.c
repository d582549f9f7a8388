/* Compiles the applicators: the keywords that have subschemas. */

#include "schema/compile/discriminator.h"
#include "schema/walk.h"


bool
av_compile_subschema(const av_build_t *b, const av_keyword_t *keyword,
                     size_t index, const av_node_t *node)
{
    av_schema_t *schema;

    if (node == NULL) {
        return true;
    }

    schema = av_build_queue(b, node);
    if (schema == NULL) {
        return false;
    }

    keyword->subschemas[index].schema = schema;

    /* the target of a "$ref" is written elsewhere, and may have other users */

    if (av_keyword_target(keyword) == AV_TARGET_VALUE
        && av_keyword_role(keyword, index) != AV_ROLE_CONDITION
        && b->def->name[0] != '$')
    {
        schema->outer = b->schema;
    }

    return true;
}


av_keyword_t *
av_emit_with_subschema(av_build_t *b, const av_node_t *schema, av_str_t detail)
{
    av_keyword_t *keyword;

    keyword = av_emit(b, b->def, 1, detail);
    if (keyword == NULL) {
        return NULL;
    }

    if (!av_compile_subschema(b, keyword, 0, schema)) {
        return NULL;
    }

    return keyword;
}


/* Emits the keyword with a subschema for each item or member. */
static av_keyword_t *
av_emit_with_subschemas(av_build_t *b, const av_node_t *value, json_type type)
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

        if (!av_compile_subschema(b, keyword, node->index, node)) {
            return NULL;
        }

        if (type == JSON_OBJECT && !av_build_name(b, node->key, &sub->name)) {
            return NULL;
        }
    }

    return keyword;
}


static bool
av_compile_applicator(av_build_t *b, const av_node_t *value)
{
    return av_emit_with_subschema(b, value, av_no_detail) != NULL;
}


static bool
av_compile_schema_array(av_build_t *b, const av_node_t *value)
{
    if (json_array_size(value->json) == 0) {
        return av_node_fail(value, "must be an array of one schema or more");
    }

    return av_emit_with_subschemas(b, value, JSON_ARRAY) != NULL;
}


static bool
av_compile_schema_object(av_build_t *b, const av_node_t *value)
{
    return av_emit_with_subschemas(b, value, JSON_OBJECT) != NULL;
}


static bool
av_compile_all_of(av_build_t *b, const av_node_t *value)
{
    const av_node_t *node;

    if (!av_node_expect(value, JSON_ARRAY)) {
        return false;
    }

    for (node = av_node_first(value); node; node = av_node_next(node)) {
        if (!av_compile_applicator(b, node)) {
            return false;
        }
    }

    return true;
}


static bool
av_compile_if(av_build_t *b, const av_node_t *value)
{
    av_keyword_t *keyword;

    keyword = av_emit(b, b->def, 3, av_no_detail);

    if (keyword == NULL) {
        return false;
    }

    if (!av_compile_subschema(b, keyword, AV_IF, value)) {
        return false;
    }

    if (!av_compile_subschema(b, keyword, AV_THEN, av_build_get(b, "then"))) {
        return false;
    }

    return av_compile_subschema(b, keyword, AV_ELSE, av_build_get(b, "else"));
}


static bool
av_compile_pattern_properties(av_build_t *b, const av_node_t *value)
{
    av_keyword_t    *keyword;
    av_pattern_t    *pattern;
    const av_node_t *node;

    if (!av_node_expect(value, JSON_OBJECT)) {
        return false;
    }

    for (node = av_node_first(value); node; node = av_node_next(node)) {
        if (!av_build_pattern(b, node->key, node, &pattern)) {
            return false;
        }

        /* any key may be one that a pattern that is passed over would match */

        if (pattern == NULL) {
            b->schema->evaluates_all = true;
            continue;
        }

        keyword = av_emit_with_subschema(b, node, av_no_detail);
        if (keyword == NULL) {
            return false;
        }

        keyword->pattern = pattern;
    }

    return true;
}


/* Reads the names and patterns that stand beside "additionalProperties". */
static bool
av_compile_declared(const av_build_t *b, av_keyword_t *keyword)
{
    av_declared_t    *declared;
    av_json_t        *names;
    av_pattern_t     *pattern;
    const av_node_t  *node;
    av_arena_t *const arena = b->compiler->arena;
    const av_node_t  *properties = av_build_get(b, "properties");
    const av_node_t  *matching = av_build_get(b, "patternProperties");

    if (!av_node_expect(properties, JSON_OBJECT)
        || !av_node_expect(matching, JSON_OBJECT))
    {
        return false;
    }

    declared = av_compile_alloc(b->compiler, b->node, sizeof(av_declared_t));
    if (declared == NULL) {
        return false;
    }

    keyword->declared = declared;

    for (node = av_node_first(matching); node; node = av_node_next(node)) {
        if (!av_build_pattern(b, node->key, node, &pattern)) {
            return false;
        }

        if (pattern == NULL) {
            /* it cannot be told which keys are additional */
            keyword->types = 0;

        } else if (!av_list_push(arena, &declared->patterns, pattern)) {
            return av_node_no_memory(node);
        }
    }

    names = av_calloc(&b->node->source->arena,
                      av_node_size(properties) * sizeof(av_json_t));
    if (names == NULL) {
        return av_node_no_memory(b->node);
    }

    for (node = av_node_first(properties); node; node = av_node_next(node)) {
        if (!av_build_name(b, node->key, &names[node->index].key)) {
            return false;
        }
    }

    if (!av_json_object(arena, &declared->names, names,
                        av_node_size(properties), NULL))
    {
        return av_node_no_memory(b->node);
    }

    return true;
}


/* Emits the keyword, which has no subschema if that is false. */
static av_keyword_t *
av_emit_for_the_rest(av_build_t *b, const av_node_t *value)
{
    if (json_is_false(value->json)) {
        return av_emit(b, b->def, 0, av_no_detail);
    }

    return av_emit_with_subschema(b, value, av_no_detail);
}


static bool
av_compile_unevaluated_properties(av_build_t *b, const av_node_t *value)
{
    av_keyword_t *const keyword = av_emit_for_the_rest(b, value);

    return keyword != NULL && av_compile_declared(b, keyword);
}


static bool
av_compile_additional_properties(av_build_t *b, const av_node_t *value)
{
    if (json_is_true(value->json)) {
        b->schema->evaluates_all = true;
        return true;
    }

    return av_compile_unevaluated_properties(b, value);
}


static bool
av_compile_unevaluated_items(av_build_t *b, const av_node_t *value)
{
    av_keyword_t *const keyword = av_emit_for_the_rest(b, value);

    if (keyword == NULL) {
        return false;
    }

    keyword->limit = av_node_size(av_build_get(b, "prefixItems"));

    return true;
}


/* An array is the older spelling of "prefixItems", with "additionalItems". */
static bool
av_compile_items(av_build_t *b, const av_node_t *value)
{
    av_keyword_t    *keyword;
    const av_node_t *prefix = av_build_get(b, "prefixItems");

    if (json_is_array(value->json)) {
        prefix = value;

        keyword = av_emit_with_subschemas(b, prefix, JSON_ARRAY);
        if (keyword == NULL) {
            return false;
        }

        keyword->kind = AV_KEYWORD_PREFIX_ITEMS;

        value = av_build_get(b, "additionalItems");
        if (value == NULL) {
            return true;
        }
    }

    keyword = av_emit_with_subschema(b, value, av_no_detail);
    if (keyword == NULL) {
        return false;
    }

    keyword->limit = av_node_size(prefix);

    return true;
}


/* "contains" with its "minContains", and "maxContains" with its "contains". */
static bool
av_compile_contains(av_build_t *b, const av_node_t *value)
{
    size_t                 limit = 1;
    av_keyword_t          *keyword;
    av_str_t               text = av_str("1");
    const av_node_t *const schema = av_build_get(b, "contains");
    const av_node_t       *count = value;

    /* it cannot fail, but "unevaluatedItems" needs the items that match */
    static const av_keyword_def_t optional = { .kind = AV_KEYWORD_MIN_CONTAINS,
                                               .types = AV_JSON_ARRAY };

    if (b->def->kind == AV_KEYWORD_MIN_CONTAINS) {
        count = av_build_get(b, "minContains");
    }

    if (count != NULL && !av_build_count(b, count, &limit, &text)) {
        return false;
    }

    if (schema == NULL) {
        return true;
    }

    if (limit == 0 && count != value) {
        b->def = &optional;
    }

    keyword = av_emit_with_subschema(b, schema, text);
    if (keyword == NULL) {
        return false;
    }

    keyword->limit = limit;

    return true;
}


const av_keyword_def_t av_applicators[] = {
    { "$ref", av_compile_ref, AV_KEYWORD_ALL_OF, AV_JSON_ANY, NULL, NULL },
    { "$dynamicRef", av_compile_dynamic_ref, AV_KEYWORD_ALL_OF, AV_JSON_ANY,
      NULL, NULL },
    { "allOf", av_compile_all_of, AV_KEYWORD_ALL_OF, AV_JSON_ANY, NULL, NULL },
    { "anyOf", av_compile_schema_array, AV_KEYWORD_ANY_OF, AV_JSON_ANY,
      "schema.any-of", "{field} must have one of the allowed forms" },
    { "oneOf", av_compile_schema_array, AV_KEYWORD_ONE_OF, AV_JSON_ANY,
      "schema.one-of", "{field} must have exactly one of the allowed forms" },
    { "not", av_compile_applicator, AV_KEYWORD_NOT, AV_JSON_ANY, "schema.not",
      "{field} has a form that is not allowed" },
    { "if", av_compile_if, AV_KEYWORD_IF, AV_JSON_ANY, NULL, NULL },

    { "properties", av_compile_schema_object, AV_KEYWORD_PROPERTIES,
      AV_JSON_OBJECT, NULL, NULL },
    { "patternProperties", av_compile_pattern_properties,
      AV_KEYWORD_PATTERN_PROPERTIES, AV_JSON_OBJECT, NULL, NULL },
    { "additionalProperties", av_compile_additional_properties,
      AV_KEYWORD_ADDITIONAL_PROPERTIES, AV_JSON_OBJECT,
      "schema.additional-properties", "{field} is not a known field" },
    { "propertyNames", av_compile_applicator, AV_KEYWORD_PROPERTY_NAMES,
      AV_JSON_OBJECT, "schema.property-names",
      "{field} is not an allowed field name" },
    { "dependentSchemas", av_compile_schema_object,
      AV_KEYWORD_DEPENDENT_SCHEMAS, AV_JSON_OBJECT, NULL, NULL },

    { "prefixItems", av_compile_schema_array, AV_KEYWORD_PREFIX_ITEMS,
      AV_JSON_ARRAY, NULL, NULL },
    { "items", av_compile_items, AV_KEYWORD_ITEMS, AV_JSON_ARRAY, NULL, NULL },
    { "contains", av_compile_contains, AV_KEYWORD_MIN_CONTAINS, AV_JSON_ARRAY,
      "schema.contains",
      "{field} must have {} or more entries of the required kind" },
    { "maxContains", av_compile_contains, AV_KEYWORD_MAX_CONTAINS,
      AV_JSON_ARRAY, "schema.max-contains",
      "{field} must have {} or fewer entries of the limited kind" },

    { .name = NULL }
};


const av_keyword_def_t av_last_applicators[] = {
    { "discriminator", av_compile_discriminator, AV_KEYWORD_DISCRIMINATOR,
      AV_JSON_ANY, "schema.discriminator", "{field} must be {}" },
    { "unevaluatedProperties", av_compile_unevaluated_properties,
      AV_KEYWORD_UNEVALUATED_PROPERTIES, AV_JSON_OBJECT,
      "schema.unevaluated-properties", "{field} is not a known field" },
    { "unevaluatedItems", av_compile_unevaluated_items,
      AV_KEYWORD_UNEVALUATED_ITEMS, AV_JSON_ARRAY, "schema.unevaluated-items",
      "{field} is not allowed" },

    { .name = NULL }
};
