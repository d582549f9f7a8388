#include "json/escape.h"
#include "json/long_string.h"


/* Every escape is longer than what it stands for. */
static bool
av_long_string_has_escapes(const av_long_string_t *string)
{
    return string->size != string->len;
}


static const char *
av_long_string_read(const av_long_string_t *string)
{
    char                         *buf;
    const char                   *text;
    const av_json_origin_t *const origin = string->origin;

    if (origin->text.read == NULL && !av_long_string_has_escapes(string)) {
        return av_text_read(&origin->text, string->offset, string->size, NULL);
    }

    buf = av_alloc(origin->arena, string->size);
    if (buf == NULL) {
        return NULL;
    }

    text = av_text_read(&origin->text, string->offset, string->size, buf);

    if (text == NULL || !av_long_string_has_escapes(string)) {
        return text;
    }

    (void) av_escape_decode(buf, (av_str_t){ text, string->size });

    return buf;
}


av_str_t
av_long_string_fetch(av_long_string_t *string)
{
    if (string->fetched == NULL && !string->origin->failed) {
        string->fetched = av_long_string_read(string);
    }

    if (string->fetched == NULL) {
        string->origin->failed = true;
        return av_str("");
    }

    return (av_str_t){ string->fetched, string->len };
}


void
av_long_string_open(av_long_string_cursor_t *cursor, av_long_string_t *string)
{
    cursor->string = string;

    av_text_open(&cursor->text, &string->origin->text, string->offset,
                 string->size);
}


/* The length of a piece, less a last escape that may be incomplete. */
static size_t
av_long_string_whole_escapes(av_str_t piece)
{
    uint32_t          code;
    const char       *p = piece.data;
    const char *const end = piece.data + piece.len;

    while (p != NULL && (p = memchr(p, '\\', (size_t) (end - p))) != NULL) {
        if (end - p < AV_ESCAPE_MAX) {
            return (size_t) (p - piece.data);
        }

        p = av_escape_read(p, end, &code);
    }

    return piece.len;
}


bool
av_long_string_next(av_long_string_cursor_t *cursor, av_str_t *piece)
{
    size_t                  len;
    av_text_cursor_t *const text = &cursor->text;

    if (!av_text_next(text, piece)) {
        if (text->failed) {
            cursor->string->origin->failed = true;
        }

        return false;
    }

    if (!av_long_string_has_escapes(cursor->string)) {
        return true;
    }

    if (text->offset < text->end) {
        len = av_long_string_whole_escapes(*piece);

        text->offset -= piece->len - len;
        piece->len = len;
    }

    piece->len = av_escape_decode(text->buf, *piece);
    piece->data = text->buf;

    return true;
}
