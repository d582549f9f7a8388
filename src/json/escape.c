#include "json/escape.h"


/* The value of a \uXXXX at p, or -1. */
static int32_t
av_escape_unit(const char *p, const char *end)
{
    if (end - p < 6 || p[0] != '\\' || p[1] != 'u') {
        return -1;
    }

    return av_hex(p + 2, 4);
}


const char *
av_escape_read(const char *p, const char *end, uint32_t *code)
{
    int32_t high, low;

    static const uint8_t meanings[256] = {
        ['"'] = '"',  ['\\'] = '\\', ['/'] = '/',  ['b'] = '\b',
        ['f'] = '\f', ['n'] = '\n',  ['r'] = '\r', ['t'] = '\t',
    };

    if (end - p >= 2 && meanings[(uint8_t) p[1]] != 0) {
        *code = meanings[(uint8_t) p[1]];
        return p + 2;
    }

    high = av_escape_unit(p, end);
    if (high < 0) {
        return NULL;
    }

    low = -1;

    if (high >= 0xd800 && high < 0xdc00) {
        low = av_escape_unit(p + 6, end);
    }

    if (low >= 0xdc00 && low <= 0xdfff) {
        *code = (uint32_t) (0x10000 + (high - 0xd800) * 0x400 + (low - 0xdc00));
        return p + 12;
    }

    *code = (uint32_t) high;

    return p + 6;
}


char *
av_utf8_write(char *out, uint32_t code)
{
    int more;

    static const uint8_t leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };

    if (code < 0x80) {
        *out++ = (char) code;
        return out;
    }

    if (code < 0x800) {
        more = 1;

    } else if (code < 0x10000) {
        more = 2;

    } else {
        more = 3;
    }

    *out++ = (char) (leads[more] | code >> 6 * more);

    while (more-- > 0) {
        *out++ = (char) (0x80 | (code >> 6 * more & 0x3f));
    }

    return out;
}


size_t
av_escape_decode(char *out, av_str_t s)
{
    char             *o;
    size_t            n;
    uint32_t          code;
    const char       *p, *escape;
    const char *const end = s.data + s.len;

    o = out;
    p = s.data;

    while (p != NULL && p < end) {
        escape = memchr(p, '\\', (size_t) (end - p));
        if (escape == NULL) {
            escape = end;
        }

        n = (size_t) (escape - p);

        memmove(o, p, n);
        o += n;

        if (escape == end) {
            break;
        }

        p = av_escape_read(escape, end, &code);
        if (p != NULL) {
            o = av_utf8_write(o, code);
        }
    }

    return (size_t) (o - out);
}
