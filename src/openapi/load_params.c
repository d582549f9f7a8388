/* Loads an operation's parameters. */

#include "openapi/load_content.h"


typedef struct {
    const char     *name;
    av_style_kind_t style; /* the default */
} av_place_def_t;


static const av_place_def_t av_places[] = {
    [AV_IN_PATH] = { "path", AV_STYLE_SIMPLE },
    [AV_IN_QUERY] = { "query", AV_STYLE_FORM },
    [AV_IN_HEADER] = { "header", AV_STYLE_SIMPLE },
    [AV_IN_COOKIE] = { "cookie", AV_STYLE_FORM },
    [AV_IN_QUERYSTRING] = { "querystring", AV_STYLE_FORM },
};


static bool
av_load_has_param(const av_operation_t *operation, av_param_in_t in,
                  av_str_t name)
{
    size_t            i;
    const av_param_t *param;

    for (i = 0; i < operation->params.count; i++) {
        param = operation->params.items[i];

        if (param->in != in) {
            continue;
        }

        if (av_str_equal(av_name_str(&param->name), name)) {
            return true;
        }

        if (in == AV_IN_HEADER
            && av_str_equal_nocase(av_name_str(&param->name), name)) {
            return true;
        }
    }

    return false;
}


/* OpenAPI says to ignore the definitions of three headers. */
static bool
av_load_is_ignored(av_param_in_t in, av_str_t name)
{
    size_t i;

    static const char *const headers[] = { "Accept", "Content-Type",
                                           "Authorization" };

    for (i = 0; in == AV_IN_HEADER && i < av_count(headers); i++) {
        if (av_str_equal_nocase(name, av_str(headers[i]))) {
            return true;
        }
    }

    return false;
}


static bool
av_load_param_place(const av_node_t *node, av_param_in_t *in)
{
    size_t i;

    for (i = 0; i < av_count(av_places); i++) {
        if (av_node_is(node, av_places[i].name)) {
            *in = (av_param_in_t) i;
            return true;
        }
    }

    return av_node_fail(node, "must be \"path\", \"query\", \"querystring\", "
                              "\"header\" or \"cookie\"");
}


static void
av_load_pass_over(av_param_t *param, const char *reason)
{
    param->unchecked = reason;
    param->required = false;
    param->schema = NULL;
    param->content = NULL;
    param->style = (av_style_t){ .kind = AV_STYLE_NONE };
}


static void
av_load_param_style(av_operation_t *operation, av_param_t *param,
                    const av_node_t *node)
{
    av_style_t *const style = &param->style;

    av_load_style(node, av_places[param->in].style, style);

    style->trim = param->in == AV_IN_HEADER;

    if (style->kind != AV_STYLE_LABEL && style->kind != AV_STYLE_MATRIX) {
        return;
    }

    if (param->in != AV_IN_PATH) {
        av_load_pass_over(param, "its style is only for paths");

    } else if (style->kind == AV_STYLE_MATRIX) {
        operation->has_matrix = true;
    }
}


/* Reads "schema", or else the one media type of "content". */
static bool
av_load_param_schema(av_loader_t *l, av_param_t *param, const av_node_t *node)
{
    av_list_t              list = { NULL, 0 };
    const av_media_t      *media;
    const av_node_t *const content = av_node_optional(node, "content");

    if (av_node_get(node, "schema") != NULL || av_node_size(content) == 0) {
        return av_load_schema(l, node, "schema", &param->schema);
    }

    if (!av_load_content(l, content, &list) || list.count == 0) {
        return !node->source->failed;
    }

    media = list.items[0];

    if (media->syntax == AV_SYNTAX_JSON || media->syntax == AV_SYNTAX_FORM) {
        param->content = media;
        param->schema = media->schema;
        return true;
    }

    if (av_media_rank(av_str("text/plain"), media->type) == 0) {
        param->unchecked = "its media type cannot be read";
        return true;
    }

    param->content = media;

    return av_load_schema(l, av_node_follow(av_node_first(content)), "schema",
                          &param->schema);
}


static const char *
av_load_malformed_message(const av_param_t *param)
{
    if (param->content != NULL && param->content->syntax == AV_SYNTAX_JSON) {
        return "{field} must be valid JSON";
    }

    if (param->style.kind == AV_STYLE_LABEL) {
        return "{field} must be written in the style label, after a dot";
    }

    if (param->style.kind == AV_STYLE_MATRIX) {
        return "{field} must be written in the style matrix, as ;{field}=";
    }

    return "{field} is malformed";
}


static bool
av_load_param_rules(av_loader_t *l, av_param_t *param, const av_node_t *node)
{
    const av_node_t *const rule = av_node_get(node, "x-rule");

    if (rule != NULL) {
        param->use = av_rule_use_compile(l->compiler.rules, rule);
        if (param->use == NULL) {
            return false;
        }
    }

    if (param->required) {
        param->missing = av_compile_derived(
            &l->compiler, node, "schema.required", "{field} is required");
        if (param->missing == NULL) {
            return false;
        }
    }

    param->malformed = av_compile_derived(&l->compiler, node, "schema.type",
                                          av_load_malformed_message(param));

    return param->malformed != NULL;
}


static bool
av_load_param_checks(av_loader_t *l, av_param_t *param, const av_node_t *node)
{
    bool                  ok;
    av_source_t *const    source = node->source;
    const av_style_kind_t style = param->style.kind;

    if (param->in == AV_IN_COOKIE || style == AV_STYLE_DEEP
        || style == AV_STYLE_LABEL || style == AV_STYLE_MATRIX
        || av_node_get(node, "schema") == NULL)
    {
        av_load_leniently(l);
    }

    ok = av_load_param_schema(l, param, node);

    if (!av_load_param_rules(l, param, node) || !ok) {
        av_load_pass_over(param, "it has a mistake");
    }

    source->lenient = NULL;

    return param->unchecked == NULL || !source->failed;
}


static bool
av_load_param(av_loader_t *l, av_operation_t *operation, const av_node_t *node)
{
    av_param_t            *param;
    const char            *name;
    av_param_in_t          in = AV_IN_PATH;
    av_list_t             *list = &operation->params;
    const av_node_t *const name_node = av_node_get(node, "name");
    const av_node_t *const in_node = av_node_get(node, "in");

    if (name_node == NULL || in_node == NULL) {
        return av_node_fail(node, "a parameter needs \"name\" and \"in\"");
    }

    name = av_node_text(name_node, &l->pack->arena);

    if (name == NULL || !av_load_param_place(in_node, &in)
        || !av_node_expect(av_node_optional(node, "required"), JSON_TRUE))
    {
        return false;
    }

    if (av_load_has_param(operation, in, av_str(name))) {
        return true;
    }

    if (av_load_is_ignored(in, av_str(name))) {
        list = &operation->ignored;
    }

    param = av_load_item(l, list, sizeof(av_param_t));
    if (param == NULL) {
        return false;
    }

    param->name = av_name(av_str(name));
    param->in = in;

    if (list == &operation->ignored) {
        param->unchecked = "OpenAPI says to ignore this header";
        return true;
    }

    param->required = in != AV_IN_PATH && av_node_flag(node, "required");
    param->empty_is_absent = (l->pack->absent & AV_JSON_STRING)
                             || av_node_flag(node, "allowEmptyValue");

    av_load_param_style(operation, param, node);

    if (param->unchecked != NULL) {
        return true;
    }

    return av_load_param_checks(l, param, node);
}


bool
av_load_params(av_loader_t *l, av_operation_t *operation, const av_node_t *list)
{
    bool             ok;
    const av_node_t *item, *node;

    if (!av_node_expect(list, JSON_ARRAY)) {
        return false;
    }

    ok = true;

    for (item = av_node_first(list); item; item = av_node_next(item)) {
        node = av_node_follow(item);

        if (node == NULL
            || !av_load_expect_fields(
                node,
                "name in description required deprecated allowEmptyValue "
                "style explode allowReserved schema example examples content")
            || !av_load_param(l, operation, node))
        {
            ok = false;
        }
    }

    return ok;
}
