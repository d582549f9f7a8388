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


av_hot static void
av_headers_validate_type(av_verdict_t *verdict, const av_mount_t *mount,
                         const av_request_t *request)
{
    const av_header_t *header;

    header = av_header_find(request, av_str(av_content_type), NULL);

    if (header && av_header_find(request, av_str(av_content_type), header)) {
        av_verdict_add(verdict, mount, AV_RULE_REPEATED_HEADER, av_content_type,
                       av_content_type);
        return;
    }

    if (request->length == 0) {
        return;
    }

    if (header == NULL || !av_media_is_json(header->value)) {
        av_verdict_add(verdict, mount, AV_RULE_CONTENT_TYPE, av_content_type,
                       NULL);
    }
}


av_hot void
av_headers_validate_content(av_verdict_t *verdict, const av_mount_t *mount,
                            const av_request_t *request)
{
    size_t             i;
    const av_header_t *header;

    av_headers_validate_type(verdict, mount, request);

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
