#include "validator/body_type.h"


av_str_t
av_body_type_label(const av_request_t *request)
{
    const av_header_t *const header =
        av_header_find(request, av_str("Content-Type"), NULL);

    if (header == NULL) {
        return av_str("");
    }

    return header->value;
}


/* Returns the media type that the label picks, and sets how to read it. */
static const av_media_t *
av_body_type_pick(const av_operation_t *operation, av_str_t label,
                  av_syntax_t *syntax)
{
    const av_media_t *media;
    const av_syntax_t labelled = av_media_syntax(label);

    media = av_content_match(&operation->content, label);

    if (media == NULL) {
        media = operation->fallback;
    }

    *syntax = media->syntax;

    if (!av_media_is_checked(media)) {
        *syntax = AV_SYNTAX_OTHER;
        return media;
    }

    /* a range is read as the type that was sent */

    if (media->syntax == AV_SYNTAX_OTHER) {
        *syntax = labelled;
    }

    /* frameworks that take one kind of form take the other too */

    if (media->syntax == AV_SYNTAX_FORM && labelled == AV_SYNTAX_MULTIPART) {
        *syntax = labelled;
    }

    return media;
}


/* Whether it takes JSON only, so that Content-Type makes no difference. */
av_inline bool
av_body_type_is_json_alone(const av_operation_t *operation)
{
    return operation->content.count == 1
           && operation->fallback->syntax == AV_SYNTAX_JSON;
}


av_hot av_body_type_t
av_body_type_find(const av_routes_t *routes, const av_request_t *request)
{
    size_t                  i;
    av_syntax_t             syntax;
    av_body_type_t          type = { .syntax = AV_SYNTAX_OTHER };
    const av_operation_t   *operation;
    const av_route_match_t *match;

    for (i = 0; i < routes->matches.count; i++) {
        match = routes->matches.items[i];
        operation = match->operation;

        if (av_body_type_is_json_alone(operation)) {
            return (av_body_type_t){ AV_SYNTAX_JSON, true };
        }

        if (operation->content.count == 0) {
            continue;
        }

        (void) av_body_type_pick(operation, av_body_type_label(request),
                                 &syntax);

        if (type.syntax == AV_SYNTAX_OTHER || syntax == AV_SYNTAX_JSON) {
            type.syntax = syntax;
        }

        if (operation->json != NULL && av_media_is_checked(operation->json)) {
            type.takes_json = true;
        }
    }

    return type;
}


av_hot const av_media_t *
av_body_type_media(const av_operation_t *operation, const av_request_t *request,
                   av_syntax_t syntax)
{
    av_syntax_t       picked;
    const av_media_t *media;

    if (syntax == AV_SYNTAX_OTHER || operation->content.count == 0) {
        return NULL;
    }

    if (av_body_type_is_json_alone(operation)) {
        return operation->fallback;
    }

    media = av_body_type_pick(operation, av_body_type_label(request), &picked);

    if (syntax == AV_SYNTAX_JSON && picked != AV_SYNTAX_JSON
        && operation->json != NULL && av_media_is_checked(operation->json))
    {
        return operation->json;
    }

    if (picked == AV_SYNTAX_OTHER) {
        return NULL;
    }

    return media;
}


/* White space, and the bytes of a byte-order mark and of UTF-16 or UTF-32. */
static bool
av_body_is_padding(char c)
{
    return strchr(" \t\r\n\xef\xbb\xbf\xfe\xff", c) != NULL;
}


bool
av_body_starts_like_json(const av_text_t *text, bool *like)
{
    size_t           i;
    av_str_t         piece;
    av_text_cursor_t cursor;

    *like = false;

    av_text_open(&cursor, text, 0, text->size);

    while (av_text_next(&cursor, &piece)) {
        for (i = 0; i < piece.len; i++) {
            if (!av_body_is_padding(piece.data[i])) {
                *like = piece.data[i] == '{' || piece.data[i] == '[';
                return true;
            }
        }
    }

    return !cursor.failed;
}
