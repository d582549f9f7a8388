#include "core/buf.h"


bool
av_buf_reserve(av_buf_t *buf, size_t n)
{
    char  *data;
    size_t size;

    if (buf->data != NULL && n < buf->size - buf->len) {
        return true;
    }

    size = 2 * (buf->len + n) + 64;

    data = av_alloc(buf->arena, size);
    if (data == NULL) {
        buf->failed = true;
        return false;
    }

    if (buf->data != NULL) {
        memcpy(data, buf->data, buf->len);
    }

    buf->data = data;
    buf->size = size;

    return true;
}


void
av_buf_number(av_buf_t *buf, uint64_t n)
{
    char digits[20], *p;

    p = digits + sizeof(digits);

    do {
        *--p = (char) ('0' + n % 10);
        n /= 10;
    } while (n > 0);

    av_buf_add(buf, av_span(p, digits + sizeof(digits)));
}


av_str_t
av_buf_finish(av_buf_t *buf)
{
    if (buf->failed || !av_buf_reserve(buf, 0)) {
        return (av_str_t){ NULL, 0 };
    }

    buf->data[buf->len] = '\0';

    return (av_str_t){ buf->data, buf->len };
}
