/*
 * A text that need not be in one piece of memory, such as a request body that
 * is in several buffers or in a file, and a cursor that reads it in pieces.
 */

#ifndef AV_CORE_TEXT_H
#define AV_CORE_TEXT_H

#include "core/str.h"


#define AV_TEXT_PIECE (16UL * 1024)


/*
 * Returns len bytes from an offset: in the source's own memory if they are side
 * by side there, and else copied to buf. Returns NULL if they cannot be read.
 */
typedef const char *(*av_text_read_pt)(void *source, size_t offset, size_t len,
                                       char *buf);

typedef struct {
    size_t          size;
    av_text_read_pt read; /* NULL if source is the text itself */
    void           *source;
} av_text_t;


typedef struct {
    const av_text_t *text;
    size_t           offset; /* of the next piece */
    size_t           end;
    bool             copied; /* the last piece is in buf */
    bool             failed;
    char             buf[AV_TEXT_PIECE];
} av_text_cursor_t;


static inline av_text_t
av_text(av_str_t s)
{
    return (av_text_t){ s.len, NULL, (void *) s.data };
}


/* As av_text_read_pt, for any text. */
static inline const char *
av_text_read(const av_text_t *text, size_t offset, size_t len, char *buf)
{
    if (text->read == NULL) {
        return (const char *) text->source + offset;
    }

    return text->read(text->source, offset, len, buf);
}


/* Starts a cursor on len bytes from an offset. */
static inline void
av_text_open(av_text_cursor_t *cursor, const av_text_t *text, size_t offset,
             size_t len)
{
    cursor->text = text;
    cursor->offset = offset;
    cursor->end = offset + len;
    cursor->failed = false;
}


/* Returns false at the end, or once cursor->failed is set. */
bool av_text_next(av_text_cursor_t *cursor, av_str_t *piece);

#endif /* AV_CORE_TEXT_H */
