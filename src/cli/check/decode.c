#include "cli/check/decode.h"
#include "json/escape.h"


/* Never valid in UTF-8. */
#define AV_DECODE_BAD '\xff'


/* UTF-32 comes first, as one of its marks starts like UTF-16's. */
static const av_encoding_t av_encodings[] = {
    { "UTF-32LE", { "\xff\xfe\0\0", 4 }, 4, false },
    { "UTF-32BE", { "\0\0\xfe\xff", 4 }, 4, true },
    { "UTF-16LE", { "\xff\xfe", 2 }, 2, false },
    { "UTF-16BE", { "\xfe\xff", 2 }, 2, true },
    { "UTF-8", { "\xef\xbb\xbf", 3 }, 1, false },
};


static uint32_t
av_decode_unit(const av_encoding_t *encoding, const char *p)
{
    size_t   i;
    uint32_t unit;

    for (i = 0, unit = 0; i < encoding->width; i++) {
        if (encoding->big_endian) {
            unit = unit << 8 | (uint8_t) p[i];

        } else {
            unit |= (uint32_t) (uint8_t) p[i] << 8 * i;
        }
    }

    return unit;
}


const av_encoding_t *
av_decode_detect(av_str_t *start)
{
    uint32_t                   unit;
    const av_encoding_t       *e;
    const av_encoding_t *const utf8 = &av_encodings[av_count(av_encodings) - 1];

    for (e = av_encodings; e <= utf8; e++) {
        if (start->len >= e->mark.len
            && memcmp(start->data, e->mark.data, e->mark.len) == 0)
        {
            *start =
                av_span(start->data + e->mark.len, start->data + start->len);
            return e;
        }
    }

    /* JSON starts with ASCII, so the zeros around that give the encoding */

    for (e = av_encodings; e < utf8; e++) {
        if (start->len < e->width) {
            continue;
        }

        unit = av_decode_unit(e, start->data);

        if (unit > 0 && unit < 0x80) {
            break;
        }
    }

    return e;
}


/* Reads a character and returns its size, or 0 if it needs the next block. */
static size_t
av_decode_char(const av_encoding_t *encoding, av_str_t in, bool last,
               uint32_t *code)
{
    uint32_t low;

    if (in.len < encoding->width) {
        *code = UINT32_MAX;
        return last ? in.len : 0;
    }

    *code = av_decode_unit(encoding, in.data);

    if (encoding->width != 2 || (*code & 0xfc00) != 0xd800) {
        return encoding->width;
    }

    if (in.len < 4) {
        return last ? 2 : 0;
    }

    low = av_decode_unit(encoding, in.data + 2);

    if ((low & 0xfc00) != 0xdc00) {
        return 2;
    }

    *code = 0x10000 + ((*code & 0x3ff) << 10 | (low & 0x3ff));

    return 4;
}


av_str_t
av_decode(const av_encoding_t *encoding, char *out, av_str_t *in, bool last)
{
    char    *end;
    size_t   n;
    uint32_t code;

    if (encoding->width == 1) {
        n = in->len;
        *in = (av_str_t){ in->data + n, 0 };

        return (av_str_t){ memcpy(out, in->data - n, n), n };
    }

    for (end = out; (n = av_decode_char(encoding, *in, last, &code)) > 0;
         *in = (av_str_t){ in->data + n, in->len - n })
    {
        if (code > 0x10ffff || av_is_surrogate(code)) {
            *end++ = AV_DECODE_BAD;

        } else {
            end = av_utf8_write(end, code);
        }
    }

    return av_span(out, end);
}
