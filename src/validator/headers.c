#include "media/field_name.h"
#include "media/type.h"
#include "validator/headers.h"


static const char av_content_type[] = "Content-Type";
static const char av_content_encoding[] = "Content-Encoding";
static const char av_method_parameter[] = "_method";

static const av_str_t av_override_headers[] = {
    av_literal("X-HTTP-Method-Override"),
    av_literal("X-HTTP-Method"),
    av_literal("X-Method-Override"),
};


static bool
av_headers_query_overrides(av_verdict_t *verdict, av_str_t query)
{
    char    *text;
    av_str_t pair, name;

    if (query.len == 0) {
        return false;
    }

    text = av_alloc(verdict->arena, query.len);
    if (text == NULL) {
        verdict->no_memory = true;
        return false;
    }

    while (query.data != NULL) {
        pair = av_str_cut(&query, '&');
        name = av_str_unquote(text, av_str_cut(&pair, '='), true);

        if (av_field_name_sets(name, av_str(av_method_parameter))) {
            return true;
        }
    }

    return false;
}


static bool
av_headers_method_is_declared(const av_routes_t *routes)
{
    size_t                  i, j;
    const av_param_t       *param;
    const av_route_match_t *match;

    for (i = 0; i < routes->matches.count; i++) {
        match = routes->matches.items[i];

        for (j = 0; j < match->operation->params.count; j++) {
            param = match->operation->params.items[j];

            if (param->in == AV_IN_QUERY
                && av_field_name_sets(av_name_str(&param->name),
                                      av_str(av_method_parameter)))
            {
                return true;
            }
        }
    }

    return false;
}


av_hot void
av_headers_validate_override(av_verdict_t *verdict, const av_routes_t *routes,
                             const av_mount_t   *mount,
                             const av_request_t *request)
{
    size_t i, j;

    for (i = 0; i < av_count(av_override_headers); i++) {
        for (j = 0; j < request->header_count; j++) {
            if (av_header_names_collide(request->headers[j].name,
                                        av_override_headers[i])) {
                av_verdict_add(verdict, mount, AV_RULE_METHOD_OVERRIDE,
                               av_override_headers[i].data, NULL);
            }
        }
    }

    if (av_headers_query_overrides(verdict, request->query)
        && !av_headers_method_is_declared(routes))
    {
        av_verdict_add_message(
            verdict, mount, AV_RULE_METHOD_OVERRIDE, av_method_parameter,
            av_str("a query parameter must not override the method"));
    }
}


static bool
av_headers_is_identity(av_str_t codings)
{
    av_str_t coding;

    while (codings.data != NULL) {
        coding = av_str_trim(av_str_cut(&codings, ','));

        if (coding.len > 0 && !av_str_equal_nocase(coding, av_str("identity")))
        {
            return false;
        }
    }

    return true;
}


/* Whether some match validates bodies of any type at all. */
static bool
av_headers_checks_some_body(const av_routes_t *routes)
{
    size_t                  i, j;
    const av_route_match_t *match;

    for (i = 0; i < routes->matches.count; i++) {
        match = routes->matches.items[i];

        for (j = 0; j < match->operation->content.count; j++) {
            if (av_media_is_checked(match->operation->content.items[j])) {
                return true;
            }
        }
    }

    return false;
}


/* Whether some match declares the type, or none declares any. */
static bool
av_headers_type_is_declared(const av_routes_t *routes, av_str_t label)
{
    bool                    any;
    size_t                  i;
    const av_route_match_t *match;

    any = false;

    for (i = 0; i < routes->matches.count; i++) {
        match = routes->matches.items[i];

        if (av_content_match(&match->operation->content, label) != NULL) {
            return true;
        }

        if (match->operation->content.count > 0) {
            any = true;
        }
    }

    return !any;
}


av_hot static void
av_headers_validate_type(av_verdict_t *verdict, const av_routes_t *routes,
                         const av_mount_t *mount, av_body_type_t type,
                         const av_request_t *request)
{
    av_str_t                 label = av_str("");
    const av_header_t *const header =
        av_header_find(request, av_str(av_content_type), NULL);

    if (header != NULL) {
        label = header->value;

        if (av_header_find(request, av_str(av_content_type), header) != NULL
            && av_headers_checks_some_body(routes))
        {
            av_verdict_add(verdict, mount, AV_RULE_REPEATED_HEADER,
                           av_content_type, av_content_type);
            return;
        }
    }

    if (request->length == 0 || (type.takes_json && av_media_is_json(label))
        || av_headers_type_is_declared(routes, label))
    {
        return;
    }

    if (type.takes_json) {
        av_verdict_add(verdict, mount, AV_RULE_CONTENT_TYPE, av_content_type,
                       NULL);
        return;
    }

    av_verdict_add_message(
        verdict, mount, AV_RULE_CONTENT_TYPE, av_content_type,
        av_str("Content-Type must be a type that the operation takes"));
}


av_hot void
av_headers_validate_content(av_verdict_t *verdict, const av_routes_t *routes,
                            av_body_type_t type, const av_request_t *request)
{
    size_t                        i;
    const av_header_t            *header;
    const av_route_match_t *const first = routes->matches.items[0];
    const av_mount_t *const       mount = first->mount;

    av_headers_validate_type(verdict, routes, mount, type, request);

    if (!av_body_type_is_read(type)) {
        return;
    }

    for (i = 0; i < request->header_count; i++) {
        header = &request->headers[i];

        if (av_header_names_collide(header->name, av_str(av_content_type))
            && request->length != 0 && !av_media_charset_is_safe(header->value))
        {
            av_verdict_add(verdict, mount, AV_RULE_CHARSET, av_content_type,
                           NULL);
        }

        if (av_header_names_collide(header->name, av_str(av_content_encoding))
            && !av_headers_is_identity(header->value))
        {
            av_verdict_add(verdict, mount, AV_RULE_CONTENT_ENCODING,
                           av_content_encoding, NULL);
        }
    }
}
