/* The scanners of scan_vector.h, compiled for SSE2's 16-byte vectors. */

#include "json/scan.h"

#if defined(AV_SCAN_X86)

#define AV_WIDTH          16
#define AV_NARROWER       av_scan_portable
#define AV_TARGET         __attribute__((target("sse2")))
#define av_vector_bits(v) ((unsigned) _mm_movemask_epi8((__m128i) (v)))

#include "json/scan_vector.h"


const av_scanner_t av_scan_sse2 = {
    .name = "sse2",
    .ascii = av_vector_ascii,
    .text = av_vector_text,
    .utf8 = av_vector_utf8,
    .base64 = av_vector_base64,
    .escaped_base64 = av_vector_escaped_base64,
    .mark = av_vector_mark,
};

#endif
