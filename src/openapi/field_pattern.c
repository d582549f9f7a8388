#include "openapi/field_pattern.h"


av_field_pattern_t
av_field_pattern(const char *text)
{
    return (av_field_pattern_t){ text, strcspn(text, "[") };
}


av_field_match_t
av_field_compare(av_field_pattern_t pattern, av_str_t field)
{
    size_t           i, index;
    const char      *p;
    av_field_match_t match = { .matches = false };

    for (p = pattern.text, i = 0; *p != '\0'; p++, i++) {
        if (i == field.len || field.data[i] != *p) {
            return match;
        }

        if (p[0] != '[' || p[1] != ']') {
            continue;
        }

        for (index = 0; i + 1 < field.len && av_is_digit(field.data[i + 1]);
             i++) {
            index = index * 10 + (size_t) (field.data[i + 1] - '0');
        }

        match.position = index + 1;
    }

    match.whole = i == field.len;
    match.matches = match.whole;

    if (!match.whole && i > 0) {
        match.matches = field.data[i] == '.' || field.data[i] == '[';
    }

    return match;
}
