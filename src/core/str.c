#include "core/str.h"


int32_t
av_hex(const char *p, size_t n)
{
    char    c;
    int32_t value;

    for (value = 0; n > 0; n--) {
        c = av_lower(*p++);

        if (av_is_digit(c)) {
            value = value * 16 + (c - '0');

        } else if (c >= 'a' && c <= 'f') {
            value = value * 16 + (c - 'a' + 10);

        } else {
            return -1;
        }
    }

    return value;
}


av_hot av_str_t
av_str_cut(av_str_t *rest, char separator)
{
    av_str_t    piece;
    const char *p;

    piece = *rest;

    p = NULL;

    if (piece.len > 0) {
        p = memchr(piece.data, separator, piece.len);
    }

    if (p == NULL) {
        *rest = (av_str_t){ NULL, 0 };
        return piece;
    }

    *rest = av_span(p + 1, piece.data + piece.len);

    return av_span(piece.data, p);
}


av_hot av_str_t
av_str_trim(av_str_t s)
{
    while (s.len > 0 && (s.data[0] == ' ' || s.data[0] == '\t')) {
        s.data++;
        s.len--;
    }

    while (s.len > 0 && (s.data[s.len - 1] == ' ' || s.data[s.len - 1] == '\t'))
    {
        s.len--;
    }

    return s;
}


size_t
av_str_chars(av_str_t s)
{
    size_t   i, n;
    uint64_t word;

    const uint64_t each_byte = UINT64_MAX / 0xff;

    n = s.len;

    for (i = 0; s.len - i >= sizeof(word); i += sizeof(word)) {
        memcpy(&word, s.data + i, sizeof(word));

        /* a 1 for each 10xxxxxx byte; the multiplication adds them up */

        word = word >> 7 & ~word >> 6 & each_byte;
        n -= (size_t) (word * each_byte >> 56);
    }

    for (/* void */; i < s.len; i++) {
        if (av_is_continuation(s.data[i])) {
            n--;
        }
    }

    return n;
}


av_str_t
av_str_unquote(char *out, av_str_t s, bool form)
{
    size_t  i, n;
    int32_t byte;

    n = 0;

    for (i = 0; i < s.len; i++) {
        byte = -1;

        if (s.data[i] == '%' && s.len - i > 2) {
            byte = av_hex(&s.data[i + 1], 2);
        }

        if (byte >= 0) {
            out[n++] = (char) byte;
            i += 2;

        } else if (form && s.data[i] == '+') {
            out[n++] = ' ';

        } else {
            out[n++] = s.data[i];
        }
    }

    return (av_str_t){ out, n };
}
