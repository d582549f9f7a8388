#include "media/type.h"
#include "validator/headers.h"


av_hot const av_header_t *
av_header_find(const av_request_t *request, av_str_t name,
               const av_header_t *after)
{
    size_t i;

    for (i = after ? (size_t) (after - request->headers) + 1 : 0;
         i < request->header_count; i++)
    {
        if (av_str_equal_nocase(request->headers[i].name, name)) {
            return &request->headers[i];
        }
    }

    return NULL;
}


av_hot void
av_headers_validate_override(av_verdict_t *verdict, const av_mount_t *mount,
                             const av_request_t *request)
{
    size_t i;

    static const av_str_t names[] = { av_literal("X-HTTP-Method-Override"),
                                      av_literal("X-HTTP-Method"),
                                      av_literal("X-Method-Override") };

    for (i = 0; i < av_count(names); i++) {
        if (av_header_find(request, names[i], NULL) != NULL) {
            av_verdict_add(verdict, mount, AV_RULE_METHOD_OVERRIDE,
                           names[i].data, NULL);
        }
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


av_hot void
av_headers_validate_content(av_verdict_t *verdict, const av_mount_t *mount,
                            const av_request_t *request)
{
    const av_header_t *header;

    static const char type[] = "Content-Type", encoding[] = "Content-Encoding";

    header = av_header_find(request, av_str(type), NULL);

    if (header != NULL && av_header_find(request, av_str(type), header) != NULL)
    {
        av_verdict_add(verdict, mount, AV_RULE_REPEATED_HEADER, type, type);

    } else if (request->length != 0
               && (!header || !av_media_is_json(header->value)))
    {
        av_verdict_add(verdict, mount, AV_RULE_CONTENT_TYPE, type, NULL);
    }

    for (header = av_header_find(request, av_str(encoding), NULL); header;
         header = av_header_find(request, av_str(encoding), header))
    {
        if (!av_headers_is_identity(header->value)) {
            av_verdict_add(verdict, mount, AV_RULE_CONTENT_ENCODING, encoding,
                           NULL);
        }
    }
}
