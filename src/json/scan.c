#include "json/name.h"
#include "json/scan.h"


static bool
av_scan_is_special(char c)
{
    return c == '"' || c == '\\' || (uint8_t) c < ' ';
}


/* Sets the top bit of some byte if av_scan_is_special() holds for any. */
static uint64_t
av_scan_specials(uint64_t word)
{
    /*
     * Subtracting n from a byte below 0x80 sets its top bit if it is less than
     * n. XOR first makes a quote or a backslash 0, which is less than 1.
     */

    return ((word - AV_EACH_BYTE * ' ')
            | ((word ^ AV_EACH_BYTE * '"') - AV_EACH_BYTE)
            | ((word ^ AV_EACH_BYTE * '\\') - AV_EACH_BYTE))
           & ~word & AV_EACH_BYTE * 0x80;
}


/* Stops at special bytes, and at those that have a bit of "high". */
av_inline const char *
av_scan_portable_find(const char *p, const char *end, uint8_t high)
{
    uint64_t word;

    for (/* void */; end - p >= 8; p += 8) {
        word = av_load64(p);

        if (av_scan_specials(word) | (word & AV_EACH_BYTE * high)) {
            break;
        }
    }

    if (end - p < 8) {
        word = av_load_short(p, (size_t) (end - p));

        if (!(av_scan_specials(word) | (word & AV_EACH_BYTE * high))) {
            return end;
        }
    }

    while (p < end && !av_scan_is_special(*p) && !((uint8_t) *p & high)) {
        p++;
    }

    return p;
}


static const char *
av_scan_portable_ascii(const char *p, const char *end)
{
    return av_scan_portable_find(p, end, 0x80);
}


static const char *
av_scan_portable_text(const char *p, const char *end)
{
    return av_scan_portable_find(p, end, 0);
}


/* The length of the UTF-8 sequence at p (RFC 3629); 0 if invalid or cut. */
static size_t
av_scan_sequence(const uint8_t *p, size_t left)
{
    size_t  i, n;
    uint8_t low, high;

    if (p[0] < 0x80) {
        return 1;
    }

    if (p[0] < 0xc2 || p[0] > 0xf4) {
        return 0;
    }

    /* the second byte's range bars overlong forms, surrogates and > U+10FFFF */

    low = 0x80;
    high = 0xbf;

    switch (p[0]) {

    case 0xe0:
        low = 0xa0;
        break;

    case 0xed:
        high = 0x9f;
        break;

    case 0xf0:
        low = 0x90;
        break;

    case 0xf4:
        high = 0x8f;
        break;

    default:
        break;
    }

    if (p[0] < 0xe0) {
        n = 2;

    } else if (p[0] < 0xf0) {
        n = 3;

    } else {
        n = 4;
    }

    if (left < n || p[1] < low || p[1] > high) {
        return 0;
    }

    for (i = 2; i < n; i++) {
        if (!av_is_continuation((char) p[i])) {
            return 0;
        }
    }

    return n;
}


static const char *
av_scan_portable_utf8(const char *p, const char *end)
{
    size_t n;

    for (/* void */; p < end; p += n) {
        n = av_scan_sequence((const uint8_t *) p, (size_t) (end - p));
        if (n == 0) {
            break;
        }
    }

    return p;
}


static bool
av_scan_is_base64(char c)
{
    /* "+" and not "||": base64 is random, so branches would be mispredicted */

    return ((uint8_t) ((c | 0x20) - 'a') < 26) + ((uint8_t) (c - '/') < 11)
           + (c == '+');
}


av_hot static const char *
av_scan_portable_base64(const char *p, const char *end)
{
    while (p < end && av_scan_is_base64(*p)) {
        p++;
    }

    return p;
}


static const char *
av_scan_portable_escaped_base64(const char *p, const char *end,
                                av_scan_escapes_t *escapes)
{
    for (;;) {
        p = av_scan_portable_base64(p, end);

        if (end - p < 2 || p[0] != '\\') {
            return p;
        }

        if (p[1] == 'n' || p[1] == 'r') {
            escapes->line_breaks++;

        } else if (p[1] != '/') {
            return p;
        }

        escapes->all++;
        p += 2;
    }
}


/* Marks nothing: without vectors it is faster to scan each string. */
static size_t
av_scan_portable_mark(
    const char *p, size_t len,
    uint8_t *bits) /* NOLINT(readability-non-const-parameter) */
{
    (void) p;
    (void) len;
    (void) bits;

    return 0;
}


const av_scanner_t av_scan_portable = {
    .name = "portable",
    .ascii = av_scan_portable_ascii,
    .text = av_scan_portable_text,
    .utf8 = av_scan_portable_utf8,
    .base64 = av_scan_portable_base64,
    .escaped_base64 = av_scan_portable_escaped_base64,
    .mark = av_scan_portable_mark,
};

const av_scanner_t *av_scan = &av_scan_portable;


#if defined(AV_SCAN_X86)

__attribute__((constructor)) static void
av_scan_choose(void)
{
    __builtin_cpu_init();

    av_scan = __builtin_cpu_supports("avx2") ? &av_scan_avx2 : &av_scan_sse2;
}

#endif
