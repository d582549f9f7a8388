/* Loads an operation's path, query and header parameters. */

#include "openapi/load.h"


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


/*
 * Parameters that are not validated: those in a style that we do not parse, and
 * the three headers whose definitions OpenAPI says to ignore.
 */
static bool
av_load_is_ignored(const av_node_t *node, av_param_in_t in, av_str_t name)
{
    size_t                 i;
    const av_node_t *const style = av_node_get(node, "style");

    static const char *const headers[] = { "Accept", "Content-Type",
                                           "Authorization" };

    if (av_node_is(style, "deepObject") || av_node_is(style, "matrix")
        || av_node_is(style, "label"))
    {
        return true;
    }

    if (in != AV_IN_HEADER) {
        return false;
    }

    for (i = 0; i < av_count(headers); i++) {
        if (av_str_equal_nocase(name, av_str(headers[i]))) {
            return true;
        }
    }

    return false;
}


static char
av_load_delimiter(const av_node_t *node, av_param_in_t in)
{
    const av_node_t *const style = av_node_get(node, "style");

    if (in != AV_IN_QUERY) {
        return ',';
    }

    if (av_node_flag(node, "explode")) {
        return '\0';
    }

    if (av_node_is(style, "pipeDelimited")) {
        return '|';
    }

    if (av_node_is(style, "spaceDelimited")) {
        return ' ';
    }

    if (av_node_get(node, "explode") != NULL) {
        return ',';
    }

    /* the default style, "form", explodes by default */

    return '\0';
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

    return av_load_schema(l, node, "schema", &param->schema);
}


static bool
av_load_param(av_loader_t *l, av_operation_t *operation, const av_node_t *node)
{
    av_param_t            *param;
    const char            *name;
    av_param_in_t          in;
    const av_node_t *const name_node = av_node_get(node, "name");
    const av_node_t *const in_node = av_node_get(node, "in");

    if (name_node == NULL || in_node == NULL) {
        return av_node_fail(node, "a parameter needs \"name\" and \"in\"");
    }

    name = av_node_text(name_node, &l->pack->arena);
    if (name == NULL
        || !av_node_expect(av_node_get(node, "required"), JSON_TRUE)) {
        return false;
    }

    if (av_node_is(in_node, "path")) {
        in = AV_IN_PATH;

    } else if (av_node_is(in_node, "query")) {
        in = AV_IN_QUERY;

    } else if (av_node_is(in_node, "header")) {
        in = AV_IN_HEADER;

    } else if (av_node_is(in_node, "cookie")) {
        /* cookies are not validated */
        return true;

    } else {
        return av_node_fail(
            in_node, "must be \"path\", \"query\", \"header\" or \"cookie\"");
    }

    if (av_load_has_param(operation, in, av_str(name))
        || av_load_is_ignored(node, in, av_str(name)))
    {
        return true;
    }

    param = av_load_item(l, &operation->params, sizeof(av_param_t));
    if (param == NULL) {
        return false;
    }

    param->name = av_name(av_str(name));
    param->in = in;
    param->required = in != AV_IN_PATH && av_node_flag(node, "required");
    param->empty_is_absent = (l->pack->absent & AV_JSON_STRING)
                             || av_node_flag(node, "allowEmptyValue");
    param->delimiter = av_load_delimiter(node, in);

    return av_load_param_rules(l, param, node);
}


bool
av_load_params(av_loader_t *l, av_operation_t *operation, const av_node_t *list)
{
    const av_node_t *item, *node;

    if (!av_node_expect(list, JSON_ARRAY)) {
        return false;
    }

    for (item = av_node_first(list); item; item = av_node_next(item)) {
        node = av_node_follow(item);

        if (node == NULL
            || !av_load_expect_fields(
                node,
                "name in description required deprecated allowEmptyValue "
                "style explode allowReserved schema example examples content")
            || !av_load_param(l, operation, node))
        {
            return false;
        }
    }

    return true;
}
