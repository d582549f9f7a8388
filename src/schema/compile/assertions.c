/* Compiles the assertions: the keywords that need no subschema. */

#include "checks/checks.h"
#include "core/spelling.h"
#include "schema/compile/keyword.h"


typedef struct {
    const char *name;
    unsigned    types;
    const char *phrase;
} av_type_name_t;


static const av_type_name_t av_type_names[] = {
    { "string", AV_JSON_STRING, "a string" },
    { "number", AV_JSON_NUMBER, "a number" },
    { "integer", AV_JSON_NUMBER, "an integer" },
    { "boolean", AV_JSON_BOOLEAN, "true or false" },
    { "object", AV_JSON_OBJECT, "an object" },
    { "array", AV_JSON_ARRAY, "an array" },
    { "null", AV_JSON_NULL, "null" },
};


static const av_type_name_t *
av_compile_type_name(const av_node_t *node)
{
    size_t      i;
    const char *name = json_string_value(node->json);

    /* YAML's unquoted null */

    if (json_is_null(node->json)) {
        name = "null";
    }

    for (i = 0; name != NULL && i < av_count(av_type_names); i++) {
        if (strcmp(name, av_type_names[i].name) == 0) {
            return &av_type_names[i];
        }
    }

    return NULL;
}


/* Passes over a "type" with an unknown name, unless that looks like a slip. */
static bool
av_compile_unknown_type(const av_build_t *b, const av_node_t *node)
{
    size_t            i;
    const char *const name = json_string_value(node->json);

    for (i = 0; i < av_count(av_type_names); i++) {
        if (name == NULL
            || av_is_near_miss(av_str(name), av_str(av_type_names[i].name)))
        {
            return av_node_fail(node, "must be \"string\", \"number\", "
                                      "\"integer\", \"boolean\", \"object\", "
                                      "\"array\" or \"null\"");
        }
    }

    /* Swagger's type for an upload */

    if (b->compiler->openapi_30 && strcmp(name, "file") == 0) {
        return true;
    }

    b->schema->inexact = true;

    return av_node_warn(node, "unknown type", "unknown type \"%s\"", name);
}


/*
 * Emits a keyword that fails the types not named, and for "integer" a second
 * that fails fractions.
 */
static bool
av_compile_type(av_build_t *b, const av_node_t *value)
{
    bool                  fractions;
    av_str_t              phrase;
    av_keyword_def_t      def = *b->def;
    const av_node_t      *node;
    const av_type_name_t *type;
    av_buf_t              buf = { .arena = &value->source->arena };

    fractions = false;
    node = value;

    if (json_array_size(value->json) > 0) {
        node = av_node_first(value);
    }

    while (node != NULL) {
        type = av_compile_type_name(node);
        if (type == NULL) {
            return av_compile_unknown_type(b, node);
        }

        def.types &= ~type->types;

        if (av_node_is(node, "number")) {
            fractions = true;
        }

        if (buf.len > 0) {
            av_buf_text(&buf, " or ");
        }

        av_buf_text(&buf, type->phrase);

        if (node == value) {
            break;
        }

        node = av_node_next(node);
    }

    phrase = av_buf_finish(&buf);

    if (av_emit(b, &def, 0, phrase) == NULL) {
        return false;
    }

    if (fractions || (def.types & AV_JSON_NUMBER)) {
        return true;
    }

    def.kind = AV_KEYWORD_INTEGER;
    def.types = AV_JSON_NUMBER;

    return av_emit(b, &def, 0, phrase) != NULL;
}


/* Whether the schema's "type" is a single name other than a number's. */
static bool
av_compile_excludes_numbers(const av_build_t *b)
{
    const av_node_t      *node;
    const av_type_name_t *type;

    node = av_node_get(b->node, "type");
    if (node == NULL) {
        return false;
    }

    type = av_compile_type_name(node);

    return type != NULL && type->types != AV_JSON_NUMBER;
}


static bool
av_compile_number(av_build_t *b, const av_node_t *node)
{
    av_keyword_t *keyword;
    av_json_t     value;
    av_decimal_t *number;

    /* published files bound dates and durations so: "maximum": "P7D" */

    if (json_is_string(node->json) && av_compile_excludes_numbers(b)) {
        return av_node_warn(node, "bound that is no number",
                            "only numbers have bounds, so it is passed over");
    }

    number = av_compile_alloc(b->compiler, node, sizeof(av_decimal_t));

    if (number == NULL || !av_node_expect(node, JSON_REAL)
        || !av_node_value(node, b->compiler->arena, &value)
        || !av_decimal_parse(number, av_json_text(&value)))
    {
        return false;
    }

    if (b->def->kind == AV_KEYWORD_MULTIPLE_OF
        && (number->negative || !number->count))
    {
        return av_node_fail(node, "must be more than 0");
    }

    keyword = av_emit(b, b->def, 0, av_json_text(&value));
    if (keyword == NULL) {
        return false;
    }

    keyword->number = number;

    return true;
}


/*
 * "minimum" and "maximum". In draft 4 and OpenAPI 3.0, a flag beside one makes
 * it exclusive, which is the next row of av_assertions.
 */
static bool
av_compile_bound(av_build_t *b, const av_node_t *value)
{
    if (av_node_flag(b->node, b->def[1].name)) {
        b->def++;
    }

    return av_compile_number(b, value);
}


static bool
av_compile_exclusive(av_build_t *b, const av_node_t *value)
{
    if (json_is_boolean(value->json)) {
        return true;
    }

    return av_compile_number(b, value);
}


static bool
av_compile_limit(av_build_t *b, const av_node_t *value)
{
    size_t        limit;
    av_keyword_t *keyword;
    av_str_t      text;

    if (!av_build_count(b, value, &limit, &text)) {
        return false;
    }

    keyword = av_emit(b, b->def, 0, text);
    if (keyword == NULL) {
        return false;
    }

    keyword->limit = limit;

    return true;
}


static bool
av_compile_pattern(av_build_t *b, const av_node_t *value)
{
    av_keyword_t  *keyword;
    av_pattern_t  *pattern;
    const av_str_t text = { json_string_value(value->json),
                            json_string_length(value->json) };

    if (!av_node_expect(value, JSON_STRING)
        || !av_build_pattern(b, text, value, &pattern))
    {
        return false;
    }

    if (pattern == NULL) {
        return true;
    }

    keyword = av_emit(b, b->def, 0, text);
    if (keyword == NULL) {
        return false;
    }

    keyword->pattern = pattern;

    return true;
}


static bool
av_compile_format(av_build_t *b, const av_node_t *value)
{
    av_keyword_t      *keyword;
    av_rule_use_t     *use;
    const av_format_t *format;

    if (!av_node_expect(value, JSON_STRING)) {
        return false;
    }

    format = av_format_find(json_string_value(value->json));
    if (format == NULL) {
        return true;
    }

    keyword = av_emit(b, b->def, 0, av_str(format->wanted));
    if (keyword == NULL) {
        return false;
    }

    keyword->format = format->valid;

    if (format->kind == AV_FORMAT_STRING) {
        return true;
    }

    use = av_compile_alloc(b->compiler, value, sizeof(av_rule_use_t));
    if (use == NULL) {
        return false;
    }

    *use = *keyword->derived;
    use->rule = b->compiler->more_formats;

    keyword->kind = AV_KEYWORD_MORE_FORMAT;
    keyword->derived = use;

    if (format->kind == AV_FORMAT_MORE_NUMBER) {
        keyword->types = AV_JSON_NUMBER;
    }

    return true;
}


static bool
av_compile_unique_items(av_build_t *b, const av_node_t *value)
{
    if (!av_node_expect(value, JSON_TRUE)) {
        return false;
    }

    if (json_is_false(value->json)) {
        return true;
    }

    return av_emit(b, b->def, 0, av_no_detail) != NULL;
}


static bool
av_compile_required_names(av_build_t *b, const av_node_t *list, av_str_t detail)
{
    av_keyword_t    *keyword;
    const av_node_t *name;

    if (!av_node_expect(list, JSON_ARRAY)) {
        return false;
    }

    keyword = av_emit(b, b->def, av_node_size(list), detail);
    if (keyword == NULL) {
        return false;
    }

    for (name = av_node_first(list); name; name = av_node_next(name)) {
        if (!av_node_expect(name, JSON_STRING)
            || !av_build_name(b,
                              (av_str_t){ json_string_value(name->json),
                                          json_string_length(name->json) },
                              &keyword->subschemas[name->index].name))
        {
            return false;
        }
    }

    return true;
}


static bool
av_compile_required(av_build_t *b, const av_node_t *value)
{
    if (json_is_boolean(value->json)) {
        return av_node_warn(value, "\"required\" that is true or false",
                            "it is passed over; list the name in the "
                            "\"required\" of the object's schema");
    }

    return av_compile_required_names(b, value, av_no_detail);
}


/*
 * It becomes "dependentSchemas", each of which is one "required". The older
 * "dependencies" may have schemas as well as lists.
 */
static bool
av_compile_dependent_required(av_build_t *b, const av_node_t *value)
{
    av_keyword_t    *keyword;
    av_subschema_t  *sub;
    av_build_t       inner;
    const av_node_t *list;

    static const av_keyword_def_t dependent = {
        .kind = AV_KEYWORD_DEPENDENT_SCHEMAS, .types = AV_JSON_OBJECT
    };

    if (!av_node_expect(value, JSON_OBJECT)) {
        return false;
    }

    keyword = av_emit(b, &dependent, av_node_size(value), av_no_detail);
    if (keyword == NULL) {
        return false;
    }

    for (list = av_node_first(value); list; list = av_node_next(list)) {
        inner = *b;
        inner.keywords = (av_list_t){ NULL, 0 };

        sub = &keyword->subschemas[list->index];

        if (!av_build_name(b, list->key, &sub->name)) {
            return false;
        }

        if (!json_is_array(list->json)
            && strcmp(b->def->name, "dependencies") == 0) {
            if (!av_compile_subschema(b, keyword, list->index, list)) {
                return false;
            }

            continue;
        }

        sub->schema = av_build_schema(b);

        if (sub->schema == NULL
            || !av_compile_required_names(&inner, list, list->key)
            || !av_build_finish(&inner, sub->schema))
        {
            return false;
        }
    }

    return true;
}


static bool
av_compile_check(av_build_t *b, const av_node_t *value)
{
    av_keyword_t          *keyword;
    av_keyword_def_t       def = { .kind = AV_KEYWORD_CHECK };
    const av_check_call_t *call;

    call = av_check_load(value, AV_JSON_ANY, b->compiler->arena);
    if (call == NULL) {
        return false;
    }

    def.types = call->check->types;
    def.id = call->check->id;
    def.message = call->check->message;

    keyword = av_emit(b, &def, 0, av_no_detail);
    if (keyword == NULL) {
        return false;
    }

    keyword->check = call;

    return true;
}


const av_keyword_def_t av_assertions[] = {
    { "type", av_compile_type, AV_KEYWORD_TYPE, AV_JSON_ANY, "schema.type",
      "{field} must be {}" },
    { "enum", av_compile_enum, AV_KEYWORD_ENUM, AV_JSON_ANY, "schema.enum",
      "{field} must be {}" },
    { "const", av_compile_const, AV_KEYWORD_ENUM, AV_JSON_ANY, "schema.const",
      "{field} must be {}" },

    { "minimum", av_compile_bound, AV_KEYWORD_MINIMUM, AV_JSON_NUMBER,
      "schema.minimum", "{field} must be at least {}" },
    { "exclusiveMinimum", av_compile_exclusive, AV_KEYWORD_EXCLUSIVE_MINIMUM,
      AV_JSON_NUMBER, "schema.exclusive-minimum",
      "{field} must be more than {}" },
    { "maximum", av_compile_bound, AV_KEYWORD_MAXIMUM, AV_JSON_NUMBER,
      "schema.maximum", "{field} must be at most {}" },
    { "exclusiveMaximum", av_compile_exclusive, AV_KEYWORD_EXCLUSIVE_MAXIMUM,
      AV_JSON_NUMBER, "schema.exclusive-maximum",
      "{field} must be less than {}" },
    { "multipleOf", av_compile_number, AV_KEYWORD_MULTIPLE_OF, AV_JSON_NUMBER,
      "schema.multiple-of", "{field} must be a multiple of {}" },

    { "minLength", av_compile_limit, AV_KEYWORD_MIN_LENGTH, AV_JSON_STRING,
      "schema.min-length", "{field} must not be shorter than {}" },
    { "maxLength", av_compile_limit, AV_KEYWORD_MAX_LENGTH, AV_JSON_STRING,
      "schema.max-length", "{field} must not be longer than {}" },
    { "pattern", av_compile_pattern, AV_KEYWORD_PATTERN, AV_JSON_STRING,
      "schema.pattern", "{field} must match the pattern {}" },
    { "format", av_compile_format, AV_KEYWORD_FORMAT, AV_JSON_STRING,
      "schema.format", "{field} must be {}" },

    { "minItems", av_compile_limit, AV_KEYWORD_MIN_SIZE, AV_JSON_ARRAY,
      "schema.min-items", "{field} must have {} or more entries" },
    { "maxItems", av_compile_limit, AV_KEYWORD_MAX_SIZE, AV_JSON_ARRAY,
      "schema.max-items", "{field} must have {} or fewer entries" },
    { "uniqueItems", av_compile_unique_items, AV_KEYWORD_UNIQUE_ITEMS,
      AV_JSON_ARRAY, "schema.unique-items",
      "{field} must not have the same entry twice" },

    { "minProperties", av_compile_limit, AV_KEYWORD_MIN_SIZE, AV_JSON_OBJECT,
      "schema.min-properties", "{field} must have {} or more fields" },
    { "maxProperties", av_compile_limit, AV_KEYWORD_MAX_SIZE, AV_JSON_OBJECT,
      "schema.max-properties", "{field} must have {} or fewer fields" },
    { "required", av_compile_required, AV_KEYWORD_REQUIRED, AV_JSON_OBJECT,
      "schema.required", "{field} is required" },
    { "dependentRequired", av_compile_dependent_required, AV_KEYWORD_REQUIRED,
      AV_JSON_OBJECT, "schema.dependent-required",
      "{field} is required when {} is given" },
    { "dependencies", av_compile_dependent_required, AV_KEYWORD_REQUIRED,
      AV_JSON_OBJECT, "schema.dependent-required",
      "{field} is required when {} is given" },

    { .name = "x-check", .compile = av_compile_check },

    { .name = NULL }
};
