/* Compiles a schema's patterns, each once, whatever dialect they are in. */

#include "regex/foreign.h"
#include "schema/compile/keyword.h"


static bool
av_pattern_pass_over(const av_build_t *b, const av_node_t *node,
                     const char *cause)
{
    b->schema->inexact = true;

    return av_node_warn(node, "pattern that is not checked",
                        "the pattern is passed over: %s", cause);
}


bool
av_build_pattern(const av_build_t *b, av_str_t text, const av_node_t *node,
                 av_pattern_t **pattern)
{
    char                 cause[AV_PATTERN_CAUSE_SIZE];
    av_map_key_t         key;
    av_compiler_t *const c = b->compiler;
    av_arena_t *const    scratch = &node->source->arena;
    const av_foreign_t   foreign = av_foreign_translate(scratch, text);

    *pattern = NULL;

    if (foreign.text.data == NULL) {
        return av_node_no_memory(node);
    }

    if (foreign.unusable != NULL) {
        return av_pattern_pass_over(b, node, foreign.unusable);
    }

    key = (av_map_key_t){ .text = foreign.text };

    *pattern = av_map_get(&c->patterns, key);

    if (*pattern == NULL) {
        *pattern = av_pattern_compile(c->arena, foreign.text, cause);

        if (*pattern == NULL && cause[0] != '\0') {
            if (av_regex_is_well_formed(text)) {
                return av_pattern_pass_over(b, node, cause);
            }

            return av_node_fail(node, "invalid pattern: %s", cause);
        }

        if (*pattern == NULL
            || !av_map_put(scratch, &c->patterns, key, *pattern)) {
            return av_node_no_memory(node);
        }
    }

    if (foreign.changed != NULL) {
        (void) av_node_warn(node, "translated pattern", "%s", foreign.changed);
    }

    return true;
}
