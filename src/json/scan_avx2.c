/* The scanners of scan_vector.h, compiled for AVX2's 32-byte vectors. */

#include "json/scan.h"

#if defined(AV_SCAN_X86)

#include <immintrin.h>

#define AV_WIDTH          32
#define AV_NARROWER       av_scan_sse2
#define AV_TARGET         __attribute__((target("avx2")))
#define av_vector_bits(v) ((unsigned) _mm256_movemask_epi8((__m256i) (v)))

#include "json/scan_vector.h"


const av_scanner_t av_scan_avx2 = {
    .name = "avx2",
    .ascii = av_vector_ascii,
    .text = av_vector_text,
    .utf8 = av_vector_utf8,
    .base64 = av_vector_base64,
    .escaped_base64 = av_vector_escaped_base64,
    .mark = av_vector_mark,
};

#endif
