#include "json/position.h"


const char *
av_position_encoding(const av_text_t *text)
{
    char           buf[AV_POSITION_SIGNATURE];
    size_t         len;
    const uint8_t *b;

    if (text->size < 2) {
        return NULL;
    }

    len = AV_POSITION_SIGNATURE;

    if (text->size < len) {
        len = text->size;
    }

    b = (const uint8_t *) av_text_read(text, 0, len, buf);
    if (b == NULL) {
        return NULL;
    }

    if (len == 3 && b[0] == 0xef && b[1] == 0xbb && b[2] == 0xbf) {
        return "a byte-order mark, which JSON must not have";
    }

    if (b[0] == 0 || b[1] == 0 || (b[0] >= 0xfe && b[1] >= 0xfe)) {
        return "UTF-16 or UTF-32, where JSON must be UTF-8";
    }

    return NULL;
}


bool
av_position_find(const av_text_t *text, size_t offset, size_t *line,
                 size_t *column)
{
    av_str_t         piece, last_line;
    av_text_cursor_t cursor;

    *line = 1;
    *column = 1;

    av_text_open(&cursor, text, 0, offset);

    while (av_text_next(&cursor, &piece)) {
        last_line = av_str_cut(&piece, '\n');

        while (piece.data != NULL) {
            last_line = av_str_cut(&piece, '\n');

            ++*line;
            *column = 1;
        }

        *column += av_str_chars(last_line);
    }

    return !cursor.failed;
}
