/*
 * The scanners for any vector width. The including file defines AV_WIDTH,
 * AV_TARGET (a function attribute), av_vector_bits(), which gathers the top
 * bit of each byte, and AV_NARROWER, the scanner that takes what is left past
 * the last whole vector. So nothing is read beyond the end.
 */

#if defined(AV_WIDTH)

typedef uint8_t av_bytes_t __attribute__((vector_size(AV_WIDTH)));
typedef int8_t  av_lanes_t __attribute__((vector_size(AV_WIDTH)));

/* Sets the lanes that a scanner stops at. */
typedef av_lanes_t (*av_stops_pt)(av_bytes_t v);


AV_TARGET av_inline av_bytes_t
av_vector_load(const char *p)
{
    av_bytes_t v;

    memcpy(&v, p, sizeof(v));

    return v;
}


/* The lanes outside first..last; x86 compares only signed bytes. */
AV_TARGET av_inline av_lanes_t
av_vector_outside(av_bytes_t v, uint8_t first, uint8_t last)
{
    return (av_lanes_t) (v + (uint8_t) (0x80 - first))
           > (int8_t) (last - first - 0x80);
}


AV_TARGET av_inline av_lanes_t
av_vector_ascii_stops(av_bytes_t v)
{
    return ((av_lanes_t) v < ' ') | (v == '"') | (v == '\\');
}


AV_TARGET av_inline av_lanes_t
av_vector_text_stops(av_bytes_t v)
{
    return (v < ' ') | (v == '"') | (v == '\\');
}


AV_TARGET av_inline av_lanes_t
av_vector_base64_stops(av_bytes_t v)
{
    return av_vector_outside(v | 0x20, 'a', 'z')
           & av_vector_outside(v, '/', '9') & (v != '+');
}


AV_TARGET av_inline const char *
av_vector_find(const char *p, const char *end, av_stops_pt stops,
               av_scan_pt tail)
{
    unsigned        bits;
    av_lanes_t      any;
    const ptrdiff_t w = AV_WIDTH;

    for (/* void */; end - p >= 4 * w; p += 4 * w) {
        any = stops(av_vector_load(p)) | stops(av_vector_load(p + w))
              | stops(av_vector_load(p + 2 * w))
              | stops(av_vector_load(p + 3 * w));

        if (av_vector_bits(any) != 0) {
            break;
        }
    }

    for (/* void */; end - p >= w; p += w) {
        bits = av_vector_bits(stops(av_vector_load(p)));
        if (bits != 0) {
            return p + __builtin_ctz(bits);
        }
    }

    return tail(p, end);
}


AV_TARGET static const char *
av_vector_ascii(const char *p, const char *end)
{
    return av_vector_find(p, end, av_vector_ascii_stops, AV_NARROWER.ascii);
}


AV_TARGET static const char *
av_vector_text(const char *p, const char *end)
{
    return av_vector_find(p, end, av_vector_text_stops, AV_NARROWER.text);
}


av_hot AV_TARGET static const char *
av_vector_base64(const char *p, const char *end)
{
    return av_vector_find(p, end, av_vector_base64_stops, AV_NARROWER.base64);
}


/*
 * The second byte of each of these escapes is a base64 digit itself, so only a
 * backslash needs to know its neighbour, and a vector may end after one.
 */
AV_TARGET static const char *
av_vector_escaped_base64(const char *p, const char *end,
                         av_scan_escapes_t *escapes)
{
    size_t     all, line_breaks;
    av_lanes_t backslash, line_break, escape;
    av_bytes_t v, next;

    all = 0;
    line_breaks = 0;

    for (/* void */; end - p > AV_WIDTH; p += AV_WIDTH) {
        v = av_vector_load(p);
        next = av_vector_load(p + 1);

        backslash = v == '\\';
        line_break = backslash & ((next == 'n') | (next == 'r'));
        escape = line_break | (backslash & (next == '/'));

        if (av_vector_bits(av_vector_base64_stops(v) & ~escape) != 0) {
            break;
        }

        all += (size_t) __builtin_popcount(av_vector_bits(escape));
        line_breaks += (size_t) __builtin_popcount(av_vector_bits(line_break));
    }

    escapes->all += all;
    escapes->line_breaks += line_breaks;

    return av_scan_portable.escaped_base64(p, end, escapes);
}


av_hot AV_TARGET static size_t
av_vector_mark(const char *p, size_t len, uint8_t *bits)
{
    size_t   i;
    unsigned stops;

    len -= len % AV_WIDTH;

    for (i = 0; i < len; i += AV_WIDTH) {
        stops = av_vector_bits(av_vector_ascii_stops(av_vector_load(p + i)));
        memcpy(bits + i / 8, &stops, AV_WIDTH / 8);
    }

    return i;
}


/*
 * Sets the lanes that are invalid UTF-8, given the three bytes before each.
 * The three bytes before p must be readable.
 */
AV_TARGET av_inline av_lanes_t
av_vector_utf8_errors(const char *p)
{
    av_lanes_t       continues, expected;
    const av_bytes_t v = av_vector_load(p), lead = av_vector_load(p - 1);

    continues = (v & 0xc0) == 0x80;
    expected = (lead >= 0xc0) | (av_vector_load(p - 2) >= 0xe0)
               | (av_vector_load(p - 3) >= 0xf0);

    return (continues ^ expected) | ((v & 0xfe) == 0xc0) | (v >= 0xf5)
           | ((lead == 0xe0) & (v < 0xa0)) | ((lead == 0xed) & (v >= 0xa0))
           | ((lead == 0xf0) & (v < 0x90)) | ((lead == 0xf4) & (v >= 0x90));
}


AV_TARGET static const char *
av_vector_utf8(const char *p, const char *end)
{
    char              first[3 + AV_WIDTH] = { 0 };
    const char *const start = p;

    if (end - p < AV_WIDTH) {
        return av_scan_portable.utf8(p, end);
    }

    /* nothing before p may be read, so check a copy that follows three zeros */

    memcpy(first + 3, p, AV_WIDTH);

    if (av_vector_bits(av_vector_utf8_errors(first + 3)) != 0) {
        return av_scan_portable.utf8(p, end);
    }

    do {
        p += AV_WIDTH;
    } while (end - p >= AV_WIDTH
             && av_vector_bits(av_vector_utf8_errors(p)) == 0);

    /* the last sequence may be unfinished: go on from its first byte */

    do {
        p--;
    } while (p > start && av_is_continuation(*p));

    return av_scan_portable.utf8(p, end);
}

#endif /* AV_WIDTH */
