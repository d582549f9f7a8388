#include "core/text.h"


av_hot bool
av_text_next(av_text_cursor_t *cursor, av_str_t *piece)
{
    char *buf;

    piece->len = cursor->end - cursor->offset;

    if (piece->len == 0) {
        return false;
    }

    if (piece->len > AV_TEXT_PIECE) {
        piece->len = AV_TEXT_PIECE;
    }

    /*
     * A short piece goes to the end of the array. The stack grows down, so that
     * end is next to the caller's frame and likely to be in cache.
     */

    buf = cursor->buf + AV_TEXT_PIECE - piece->len;

    piece->data = av_text_read(cursor->text, cursor->offset, piece->len, buf);
    if (piece->data == NULL) {
        cursor->failed = true;
        return false;
    }

    cursor->copied = piece->data == buf;
    cursor->offset += piece->len;

    return true;
}
