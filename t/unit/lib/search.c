#include "search.h"
#include "schema/evaluate/is_valid.h"


const av_pattern_t *
search_compile(av_arena_t *arena, const char *text)
{
    av_diagnostic_t     error;
    av_source_t         source = { .error = &error };
    const av_node_t     node = { .source = &source, .file = "" };
    const av_pattern_t *pattern;

    pattern = av_pattern_compile(arena, av_str(text), &node);

    av_arena_free(&source.arena);

    return pattern;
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
