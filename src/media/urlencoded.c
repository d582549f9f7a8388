#include "media/urlencoded.h"


/* Backends keep a stray "%", drop the field or fail, so none is accepted. */
static bool
av_urlencoded_has_stray_percent(av_str_t text)
{
    (void) av_str_cut(&text, '%');

    while (text.data != NULL) {
        if (text.len < 2 || av_hex(text.data, 2) < 0) {
            return true;
        }

        (void) av_str_cut(&text, '%');
    }

    return false;
}


/* Hands over the field that ends with this text. */
static av_parse_status_t
av_urlencoded_end_field(av_urlencoded_t *u, av_str_t text)
{
    char    *copy;
    av_str_t name;

    if (u->partial.len > 0) {
        av_buf_add(&u->partial, text);

        if (u->partial.failed) {
            return AV_PARSE_NO_MEMORY;
        }

        copy = u->partial.data;
        text.len = u->partial.len;
        u->partial = (av_buf_t){ .arena = u->arena };

    } else if (text.len > 0) {
        copy = av_memdup(u->arena, text.data, text.len);
        if (copy == NULL) {
            return AV_PARSE_NO_MEMORY;
        }

    } else {
        return AV_PARSE_OK;
    }

    text.data = copy;

    if (av_urlencoded_has_stray_percent(text)) {
        u->cause = "a \"%\" must be followed by two hexadecimal digits";
        return AV_PARSE_MALFORMED;
    }

    name = av_str_unquote(copy, av_str_cut(&text, '='), true);

    if (text.data == NULL) {
        text = av_str("");
    }

    if (!u->field(u->data, name, text)) {
        return AV_PARSE_STOPPED;
    }

    return AV_PARSE_OK;
}


av_parse_status_t
av_urlencoded_feed(av_urlencoded_t *u, av_str_t piece)
{
    av_str_t          text;
    av_parse_status_t status;

    text = av_str_cut(&piece, '&');

    while (piece.data != NULL) {
        status = av_urlencoded_end_field(u, text);
        if (status != AV_PARSE_OK) {
            return status;
        }

        text = av_str_cut(&piece, '&');
    }

    u->partial.arena = u->arena;
    av_buf_add(&u->partial, text);

    if (u->partial.failed) {
        return AV_PARSE_NO_MEMORY;
    }

    return AV_PARSE_OK;
}


av_parse_status_t
av_urlencoded_finish(av_urlencoded_t *u)
{
    return av_urlencoded_end_field(u, av_str(""));
}
