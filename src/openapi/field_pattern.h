/*
 * How a pack names fields in its caps, labels and hints: as errors name them,
 * with "[]" for any index, as in documents[].content.
 */

#ifndef AV_OPENAPI_FIELD_PATTERN_H
#define AV_OPENAPI_FIELD_PATTERN_H

#include "core/str.h"


typedef struct {
    const char *text;
    size_t      plain; /* the length of what precedes the first "[" */
} av_field_pattern_t;


/* The result of av_field_match(). */
typedef struct {
    bool   matches;  /* the pattern names the field, or a parent of it */
    bool   whole;    /* the pattern names the field itself */
    size_t position; /* of the entry at the last "[]", from 1; or 0 */
} av_field_match_t;


/* The pattern points to the text, and is not a copy. */
av_field_pattern_t av_field_pattern(const char *text);

/* The slow path of av_field_match(). */
av_field_match_t av_field_compare(av_field_pattern_t pattern, av_str_t field);


av_inline av_field_match_t
av_field_match(av_field_pattern_t pattern, av_str_t field)
{
    const size_t n = pattern.plain;

    /* a failure meets many patterns, which start alike and end differently */

    if (n > field.len || (n > 0 && field.data[n - 1] != pattern.text[n - 1])) {
        return (av_field_match_t){ .matches = false };
    }

    return av_field_compare(pattern, field);
}

#endif /* AV_OPENAPI_FIELD_PATTERN_H */
