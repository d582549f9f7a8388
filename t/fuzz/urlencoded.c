/* The parser of forms gives the same fields however the input is cut up. */

#include "../unit/lib/transcript.h"
#include "lib/fuzz.h"


int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    av_arena_t     arena = { 0 };
    const av_str_t text = { (const char *) data, size };

    fuzz_require(av_str_equal(transcript_urlencoded(&arena, text, 0),
                              transcript_urlencoded(&arena, text, size)),
                 "the cuts make no difference");

    av_arena_free(&arena);

    return 0;
}
