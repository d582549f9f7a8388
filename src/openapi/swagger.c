/*
 * jansson's setters accept NULL and then fail, so a chain of them needs one
 * check. A function here that returns false or NULL has run out of memory.
 */

#include "openapi/swagger.h"
#include "core/spelling.h"
#include "openapi/fields.h"


#define AV_SWAGGER_FORM      "application/x-www-form-urlencoded"
#define AV_SWAGGER_MULTIPART "multipart/form-data"

/* The keys that stay on a parameter. The others make up its schema. */
#define AV_SWAGGER_PARAMETER_KEYS                                              \
    "name in description required deprecated allowEmptyValue style explode "   \
    "schema example examples x-rule"


typedef struct {
    av_source_t     *source;
    json_t          *parameters;
    const av_node_t *body; /* the parameter that is "in: body", or NULL */

    /* made of the "formData" parameters */
    json_t *properties;
    json_t *required;
    json_t *encoding;
} av_swagger_t;


static bool
av_swagger_set(json_t *object, const char *key, json_t *value)
{
    return json_object_set_nocheck(object, key, value) == 0;
}


static bool
av_swagger_set_new(json_t *object, const char *key, json_t *value)
{
    return json_object_set_new_nocheck(object, key, value) == 0;
}


/* An empty object that stands for a node. The source owns it. */
static json_t *
av_swagger_object(const av_node_t *origin)
{
    json_t *const json = av_source_keep(origin->source, json_object());

    if (json == NULL || !av_node_set_origin(json, origin)) {
        return NULL;
    }

    return json;
}


/* Gives an object a member of the original. */
static bool
av_swagger_share(json_t *object, const av_node_t *member)
{
    if (json_is_object(member->json)
        && !av_node_set_origin(member->json, member)) {
        return false;
    }

    return av_swagger_set(object, member->key.data, member->json);
}


/* Sets "style" and "explode" as the parameter's "collectionFormat" says. */
static bool
av_swagger_style(json_t *object, const av_node_t *param)
{
    size_t                 i;
    const av_node_t *const format = av_node_optional(param, "collectionFormat");

    static const struct {
        const char *format;
        const char *style;
    } styles[] = {
        { "ssv", "spaceDelimited" },
        { "tsv", "tabDelimited" },
        { "pipes", "pipeDelimited" },
    };

    if (!av_node_is(av_node_get(param, "type"), "array")) {
        return true;
    }

    if (format == NULL || av_node_is(format, "csv")) {
        return av_swagger_set(object, "explode", json_false());
    }

    for (i = 0; i < av_count(styles); i++) {
        if (!av_node_is(format, styles[i].format)) {
            continue;
        }

        if (!av_swagger_set_new(object, "style", json_string(styles[i].style)))
        {
            return false;
        }

        return av_swagger_set(object, "explode", json_false());
    }

    if (!av_node_is(format, "multi")) {
        (void) av_node_warn(format, "unknown value",
                            "unknown \"collectionFormat\"; read as \"multi\"");
    }

    return av_swagger_set(object, "explode", json_true());
}


/* Whether a key of a parameter goes into its schema. */
static bool
av_swagger_is_keyword(const av_node_t *member)
{
    if (av_str_equal(member->key, av_str("collectionFormat"))
        || av_fields_have(AV_SWAGGER_PARAMETER_KEYS, member->key))
    {
        return false;
    }

    if (av_is_near_miss(member->key, av_str("collectionFormat"))) {
        return av_fields_fail_slip(member, av_str("collectionFormat"));
    }

    if (av_str_equal(member->key, av_str("items"))
        && av_node_is(av_node_get(member, "type"), "array"))
    {
        (void) av_node_warn(member, "nested list",
                            "the items of a list in a list are not checked");
        return false;
    }

    return true;
}


/* A parameter other than the body has its schema's keywords as its own. */
static json_t *
av_swagger_schema(const av_node_t *param)
{
    json_t          *schema;
    const av_node_t *member;

    /* some files do give it a "schema", as in OpenAPI 3 */

    member = av_node_optional(param, "schema");

    if (member != NULL) {
        if (json_is_object(member->json)
            && !av_node_set_origin(member->json, member)) {
            return NULL;
        }

        return member->json;
    }

    schema = av_swagger_object(param);

    for (member = av_node_first(param); member; member = av_node_next(member)) {
        if (av_swagger_is_keyword(member) && !av_swagger_share(schema, member))
        {
            return NULL;
        }
    }

    if (!av_node_is(av_node_get(param, "type"), "file")) {
        return schema;
    }

    if (!av_swagger_set_new(schema, "type", json_string("string"))
        || !av_swagger_set_new(schema, "format", json_string("binary")))
    {
        return NULL;
    }

    return schema;
}


/* A path, query or header parameter. */
static bool
av_swagger_parameter(const av_swagger_t *s, const av_node_t *param)
{
    const av_node_t *member;
    json_t *const    result = av_swagger_object(param);

    for (member = av_node_first(param); member; member = av_node_next(member)) {
        if (av_fields_have(AV_SWAGGER_PARAMETER_KEYS, member->key)
            && !av_swagger_share(result, member))
        {
            return false;
        }
    }

    if (!av_swagger_set(result, "schema", av_swagger_schema(param))
        || !av_swagger_style(result, param))
    {
        return false;
    }

    return json_array_append(s->parameters, result) == 0;
}


/* A "formData" parameter becomes a property of the body. */
static bool
av_swagger_field(const av_swagger_t *s, const av_node_t *param)
{
    json_t                *schema, *encoding;
    const char            *name;
    const av_node_t *const name_node = av_node_get(param, "name");

    if (name_node == NULL) {
        (void) av_node_fail(param, "a parameter needs \"name\" and \"in\"");
        return true;
    }

    name = av_node_literal(name_node);

    /* the operation's own parameters come first, and override the path's */

    if (name == NULL || json_object_get(s->properties, name) != NULL) {
        return true;
    }

    schema = av_swagger_schema(param);

    if (av_node_flag(param, "allowEmptyValue")) {
        schema = av_source_keep(
            s->source, json_pack("{s[O{s[s]}]}", "anyOf", schema, "enum", ""));
    }

    encoding = av_swagger_object(param);

    if (!av_swagger_set(s->properties, name, schema)
        || !av_swagger_style(encoding, param))
    {
        return false;
    }

    if (json_object_size(encoding) > 0
        && !av_swagger_set(s->encoding, name, encoding))
    {
        return false;
    }

    if (!av_node_expect(av_node_optional(param, "required"), JSON_TRUE)
        || !av_node_flag(param, "required"))
    {
        return true;
    }

    return json_array_append_new(s->required, json_string(name)) == 0;
}


static bool
av_swagger_parameters(av_swagger_t *s, const av_node_t *list)
{
    bool             ok = true;
    const av_node_t *item, *param, *in;

    if (!av_node_expect(list, JSON_ARRAY)) {
        return true;
    }

    for (item = av_node_first(list); ok && item; item = av_node_next(item)) {
        param = av_node_follow(item);
        in = av_node_get(param, "in");

        if (param == NULL || !av_node_expect(param, JSON_OBJECT)) {
            continue;
        }

        if (av_node_is(in, "formData")) {
            ok = av_swagger_field(s, param);

        } else if (!av_node_is(in, "body")) {
            ok = av_swagger_parameter(s, param);

        } else if (s->body == NULL) {
            s->body = param;
        }
    }

    return ok;
}


/* The "content" with this media type object for each type of "consumes". */
static json_t *
av_swagger_content(const av_swagger_t *s, const av_node_t *consumes,
                   json_t *media)
{
    const av_node_t *type;
    json_t *const    content = av_source_keep(s->source, json_object());

    (void) av_node_expect(consumes, JSON_ARRAY);

    for (type = av_node_first(consumes); type; type = av_node_next(type)) {
        if (av_node_expect(type, JSON_STRING)
            && !av_swagger_set(content, json_string_value(type->json), media))
        {
            return NULL;
        }
    }

    return content;
}


static json_t *
av_swagger_body(const av_swagger_t *s, const av_node_t *consumes)
{
    json_t                *content;
    json_t *const          body = av_swagger_object(s->body);
    json_t *const          media = av_swagger_object(s->body);
    const av_node_t *const schema = av_node_optional(s->body, "schema");
    const av_node_t *const required = av_node_optional(s->body, "required");

    (void) av_load_expect_fields(s->body,
                                 "name in description required schema");

    if (schema != NULL && !av_swagger_share(media, schema)) {
        return NULL;
    }

    if (required != NULL && !av_swagger_share(body, required)) {
        return NULL;
    }

    content = av_swagger_content(s, consumes, media);

    if (json_object_size(content) == 0
        && !av_swagger_set(content, "application/json", media))
    {
        return NULL;
    }

    if (!av_swagger_set(body, "content", content)) {
        return NULL;
    }

    return body;
}


static bool
av_swagger_has_form_type(json_t *content)
{
    av_str_t    type;
    json_t     *media;
    const char *key;

    json_object_foreach(content, key, media)
    {
        type = av_str(key);

        if (av_str_take_nocase(&type, av_str(AV_SWAGGER_FORM))
            || av_str_take_nocase(&type, av_str(AV_SWAGGER_MULTIPART)))
        {
            return true;
        }
    }

    return false;
}


static json_t *
av_swagger_form(const av_swagger_t *s, const av_node_t *consumes)
{
    json_t *media, *content;

    media = av_source_keep(
        s->source, json_pack("{s{sssOsO}sO}", "schema", "type", "object",
                             "properties", s->properties, "required",
                             s->required, "encoding", s->encoding));

    content = av_swagger_content(s, consumes, media);

    /* many files leave "consumes" at the document's, which names JSON */

    if (!av_swagger_has_form_type(content)
        && (!av_swagger_set(content, AV_SWAGGER_FORM, media)
            || !av_swagger_set(content, AV_SWAGGER_MULTIPART, media)))
    {
        return NULL;
    }

    return av_source_keep(s->source,
                          json_pack("{sOsb}", "content", content, "required",
                                    json_array_size(s->required) > 0));
}


static bool
av_swagger_request(const av_swagger_t *s, json_t *result,
                   const av_node_t *consumes)
{
    const bool has_form = json_object_size(s->properties) > 0;

    if (!av_swagger_set(result, "parameters", s->parameters)) {
        return false;
    }

    if (s->body != NULL && has_form) {
        (void) av_node_warn(s->body, "body beside formData",
                            "an operation has a body or \"formData\", not "
                            "both; only the body is read");
    }

    if (s->body != NULL) {
        return av_swagger_set(result, "requestBody",
                              av_swagger_body(s, consumes));
    }

    if (has_form) {
        return av_swagger_set(result, "requestBody",
                              av_swagger_form(s, consumes));
    }

    return true;
}


/* Copies the members that the loader reads and OpenAPI 3 left unchanged. */
static bool
av_swagger_copy_rest(json_t *result, const av_node_t *operation)
{
    const av_node_t *member;

    (void) av_load_expect_fields(
        operation, "tags summary description externalDocs operationId consumes "
                   "produces parameters responses schemes deprecated security "
                   "requestBody servers");

    for (member = av_node_first(operation); member;
         member = av_node_next(member)) {
        if (strncmp(member->key.data, "x-", 2) != 0
            && !av_fields_have("operationId security requestBody servers",
                               member->key))
        {
            continue;
        }

        if (!av_swagger_share(result, member)) {
            return false;
        }
    }

    return true;
}


const av_node_t *
av_swagger_operation(const av_node_t *root, const av_node_t *operation,
                     const av_node_t *shared)
{
    const av_node_t *consumes;
    av_swagger_t     s = { .source = root->source };
    json_t *const    result = av_swagger_object(operation);

    s.parameters = av_source_keep(s.source, json_array());
    s.properties = av_source_keep(s.source, json_object());
    s.required = av_source_keep(s.source, json_array());
    s.encoding = av_source_keep(s.source, json_object());

    consumes = av_node_optional(operation, "consumes");

    if (consumes == NULL) {
        consumes = av_node_optional(root, "consumes");
    }

    if (!av_swagger_copy_rest(result, operation)
        || !av_swagger_parameters(&s, av_node_optional(operation, "parameters"))
        || !av_swagger_parameters(&s, shared)
        || !av_swagger_request(&s, result, consumes))
    {
        (void) av_node_no_memory(operation);
        return NULL;
    }

    return av_node_translation(operation, result);
}
