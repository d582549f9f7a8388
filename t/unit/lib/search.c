#include "search.h"
#include "schema/evaluate/evaluator.h"


const av_pattern_t *
search_compile(av_arena_t *arena, const char *text)
{
    char cause[AV_PATTERN_CAUSE_SIZE];

    return av_pattern_compile(arena, av_str(text), cause);
}


av_match_t
search(const av_pattern_t *pattern, av_str_t subject)
{
    int64_t   budget = av_evaluator_budget(1, subject.len);
    av_json_t value = av_json_string(subject);

    if (av_str_chars(subject) == subject.len) {
        value.flags = 0;
    }

    return av_pattern_match(pattern, &value, &budget);
}
