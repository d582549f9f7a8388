/*
 * A growing text buffer in an arena. A failed allocation is remembered and
 * reported by av_buf_finish(), so the caller checks only once, at the end.
 */

#ifndef AV_CORE_BUF_H
#define AV_CORE_BUF_H

#include "core/arena.h"


/* Starts as { .arena = arena }. */
typedef struct {
    av_arena_t *arena;
    char       *data;
    size_t      len;
    size_t      size;
    bool        failed;
} av_buf_t;


/* Makes room for n more bytes and a terminator. */
bool av_buf_reserve(av_buf_t *buf, size_t n);

/* Appends n in decimal. */
void av_buf_number(av_buf_t *buf, uint64_t n);

/* The text, NUL-terminated; its data is NULL if memory ran out. */
av_str_t av_buf_finish(av_buf_t *buf);


av_inline void
av_buf_add(av_buf_t *buf, av_str_t s)
{
    const bool fits = buf->data != NULL && s.len < buf->size - buf->len;

    if (s.len > 0 && (fits || av_buf_reserve(buf, s.len))) {
        memcpy(buf->data + buf->len, s.data, s.len);
        buf->len += s.len;
    }
}


av_inline void
av_buf_text(av_buf_t *buf, const char *s)
{
    av_buf_add(buf, av_str(s));
}

#endif /* AV_CORE_BUF_H */
