#include "validator/raw.h"


static bool
av_raw_has_escapes(const av_raw_t *raw)
{
    const av_str_t bytes = raw->bytes;

    if (raw->escapes == AV_ESCAPES_NONE || bytes.len == 0) {
        return false;
    }

    if (raw->escapes == AV_ESCAPES_FORM
        && memchr(bytes.data, '+', bytes.len) != NULL)
    {
        return true;
    }

    return memchr(bytes.data, '%', bytes.len) != NULL;
}


bool
av_raw_decode(av_arena_t *arena, const av_raw_t *raw, av_str_t *text)
{
    char *out;

    if (!av_raw_has_escapes(raw)) {
        *text = raw->bytes;
        return true;
    }

    out = av_alloc(arena, raw->bytes.len);
    if (out == NULL) {
        return false;
    }

    *text = av_str_unquote(out, raw->bytes, raw->escapes == AV_ESCAPES_FORM);

    return true;
}


char
av_raw_first(const av_raw_t *raw)
{
    char           c;
    size_t         i;
    const av_str_t bytes = raw->bytes;

    for (i = 0; i < bytes.len; i++) {
        c = bytes.data[i];

        if (c == '+' && raw->escapes == AV_ESCAPES_FORM) {
            continue;
        }

        if (c == '%' && raw->escapes != AV_ESCAPES_NONE && bytes.len - i > 2) {
            c = (char) av_hex(&bytes.data[i + 1], 2);
            i += 2;
        }

        if (c != ' ' && c != '\t' && c != '\r' && c != '\n') {
            return c;
        }
    }

    return '\0';
}


bool
av_pairs_parse(av_arena_t *arena, av_list_t *pairs, av_str_t text,
               char separator, av_escapes_t escapes)
{
    av_raw_t   name = { .escapes = (uint8_t) escapes };
    av_str_t   piece;
    av_pair_t *pair;

    while (text.len > 0) {
        piece = av_str_cut(&text, separator);

        if (piece.len == 0) {
            continue;
        }

        pair = av_alloc(arena, sizeof(av_pair_t));
        if (pair == NULL || !av_list_push(arena, pairs, pair)) {
            return false;
        }

        name.bytes = av_str_cut(&piece, '=');
        *pair =
            (av_pair_t){ .value = { .bytes = piece, .escapes = name.escapes } };

        if (!av_raw_decode(arena, &name, &pair->name)) {
            return false;
        }
    }

    return true;
}
