/*
 * Shapes against patterns. The parts are a shape and a text: a shape that
 * parses must match what the same regular expression matches.
 */

#include "checks/shape.h"
#include "core/buf.h"
#include "regex/pattern.h"
#include "lib/fuzz.h"


/* A range in a shape skips punctuation, so only these texts can be compared. */
static bool
fuzz_is_comparable(av_str_t text)
{
    size_t i;

    for (i = 0; i < text.len; i++) {
        if (!av_is_alnum(text.data[i]) && text.data[i] != '&') {
            return false;
        }
    }

    return text.len <= AV_SHAPE_MAX_LEN;
}


static void
fuzz_compare(av_arena_t *arena, av_str_t source, av_str_t text, bool matched)
{
    char                cause[AV_PATTERN_CAUSE_SIZE];
    int64_t             budget = 1000000;
    av_match_t          match;
    const av_pattern_t *pattern;
    av_buf_t            buf = { .arena = arena };
    const av_json_t     value = av_json_string(text);

    av_buf_text(&buf, "^(?:");
    av_buf_add(&buf, source);
    av_buf_text(&buf, ")$");

    pattern = av_pattern_compile(arena, av_buf_finish(&buf), cause);
    fuzz_require(pattern != NULL, "a shape is a regular expression");

    match = av_pattern_match(pattern, &value, &budget);

    if (match != AV_MATCH_TOO_COSTLY) {
        fuzz_require(matched == (match == AV_MATCH_YES),
                     "a shape matches as its regular expression does");
    }
}


int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bool           matched;
    size_t         mistake;
    av_shape_t     shape;
    av_arena_t     arena = { 0 };
    av_str_t       text = { (const char *) data, size };
    const av_str_t source = av_str_cut(&text, FUZZ_SEPARATOR);

    if (!av_shape_parse(&shape, source, &arena, &mistake)) {
        fuzz_require(mistake <= source.len + 1, "a mistake is in the shape");

    } else if (text.data != NULL) {
        matched = av_shape_match(&shape, text);

        if (source.len <= 200 && fuzz_is_comparable(text)) {
            fuzz_compare(&arena, source, text, matched);
        }
    }

    av_arena_free(&arena);

    return 0;
}
