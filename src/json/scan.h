/*
 * Scanners: the loops that read every byte of a large body. Each has a portable
 * version and SSE2 and AVX2 ones; the best is chosen when the program loads.
 */

#ifndef AV_JSON_SCAN_H
#define AV_JSON_SCAN_H

#include "core/str.h"

#if defined(__x86_64__)
#define AV_SCAN_X86 1
#include <emmintrin.h>
#endif


/* Returns the first byte in [p, end) that it stops at, or end. */
typedef const char *(*av_scan_pt)(const char *p, const char *end);

/* The escapes that a scanner has passed. */
typedef struct {
    size_t all;
    size_t line_breaks;
} av_scan_escapes_t;

typedef struct {
    const char *name;
    av_scan_pt  ascii;  /* stops at a quote, backslash, control or high byte */
    av_scan_pt  text;   /* stops at a quote, backslash or control byte */
    av_scan_pt  utf8;   /* stops where a malformed sequence starts */
    av_scan_pt  base64; /* stops outside A-Z a-z 0-9 + / */

    /* As "base64", but it also passes and counts the escapes \/, \n and \r. */
    const char *(*escaped_base64)(const char *p, const char *end,
                                  av_scan_escapes_t *escapes);

    /*
     * Fills a bitmap, lowest bit first, with a 1 for each byte that "ascii"
     * would stop at. Returns the number of bytes covered: a multiple of 8, at
     * most len, and possibly 0. The caller scans the rest with "ascii".
     */
    size_t (*mark)(const char *p, size_t len, uint8_t *bits);
} av_scanner_t;


extern const av_scanner_t av_scan_portable;

#if defined(AV_SCAN_X86)
extern const av_scanner_t av_scan_sse2;
extern const av_scanner_t av_scan_avx2;
#endif

/* The fastest version that this processor supports. */
extern const av_scanner_t *av_scan;


/* av_scan->ascii with the first 48 bytes inline: most strings are short. */
av_inline const char *
av_scan_ascii(const char *p, const char *end)
{
#if defined(AV_SCAN_X86)
    int     i, stops;
    __m128i v, odd;

    for (i = 0; i < 3 && end - p >= 16; i++, p += 16) {
        v = _mm_loadu_si128((const __m128i *) p);

        /* the comparison is signed, so high bytes are below the space too */

        odd = _mm_cmplt_epi8(v, _mm_set1_epi8(' '));
        odd = _mm_or_si128(odd, _mm_cmpeq_epi8(v, _mm_set1_epi8('"')));
        odd = _mm_or_si128(odd, _mm_cmpeq_epi8(v, _mm_set1_epi8('\\')));

        stops = _mm_movemask_epi8(odd);
        if (stops != 0) {
            return p + __builtin_ctz((unsigned) stops);
        }
    }
#endif

    return av_scan->ascii(p, end);
}

#endif /* AV_JSON_SCAN_H */
