#include "json/escape.h"


/* The value of a \uXXXX at p, or -1. */
static int32_t
av_escape_unit(const char *p, const char *end)
{
    return (end - p >= 6 && p[0] == '\\' && p[1] == 'u') ? av_hex(p + 2, 4)
                                                         : -1;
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

    low = (high >= 0xd800 && high < 0xdc00) ? av_escape_unit(p + 6, end) : -1;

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

    more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);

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
        n = (size_t) ((escape ? escape : end) - p);

        memmove(o, p, n);
        o += n;

        p = escape ? av_escape_read(escape, end, &code) : NULL;
        if (p != NULL) {
            o = av_utf8_write(o, code);
        }
    }

    return (size_t) (o - out);
}
