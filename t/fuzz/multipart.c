/*
 * The multipart parser gives the same parts however the input is cut up, and
 * wherever its window ends. The parts of an input are a Content-Type and a
 * body.
 */

#include <stdlib.h>

#include "../unit/lib/transcript.h"
#include "lib/fuzz.h"
#include "media/multipart.h"


/* The body after a preamble, which moves the window's end into it. */
static av_str_t
shift(av_arena_t *arena, av_str_t body, size_t by)
{
    char *const text = av_alloc(arena, by + body.len);

    if (text == NULL) {
        abort();
    }

    /* no boundary has a semicolon */

    memset(text, ';', by);
    text[by - 2] = '\r';
    text[by - 1] = '\n';

    if (body.len > 0) {
        memcpy(text + by, body.data, body.len);
    }

    return (av_str_t){ text, by + body.len };
}


int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    av_arena_t     arena = { 0 };
    av_str_t       whole, body = { (const char *) data, size };
    const av_str_t type = av_str_cut(&body, FUZZ_SEPARATOR);

    /* nginx allows no line break in a header */

    if (type.len == 0 || memchr(type.data, '\r', type.len) != NULL
        || memchr(type.data, '\n', type.len) != NULL)
    {
        return 0;
    }

    whole = transcript_multipart(&arena, type, body, 0);

    body = shift(&arena, body, 2 * AV_MULTIPART_MAX_HEADERS - size % 512);

    fuzz_require(
        av_str_equal(whole, transcript_multipart(&arena, type, body, size)),
        "the cuts make no difference");

    av_arena_free(&arena);

    return 0;
}
