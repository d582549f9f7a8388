/*
 * Patterns, compiled once and matched within a budget. A pattern holds its
 * own scratch memory, so a pack serves one thread at a time.
 */

#ifndef AV_REGEX_PATTERN_H
#define AV_REGEX_PATTERN_H

#include "regex/dfa.h"
#include "document/source.h"


typedef struct av_pattern_s av_pattern_t;

typedef enum {
    AV_MATCH_NO = 0,
    AV_MATCH_YES,
    AV_MATCH_TOO_COSTLY,
    AV_MATCH_NO_MEMORY
} av_match_t;


/* Compiles an ECMA-262 pattern; a mistake is reported at the node. */
av_pattern_t *av_pattern_compile(av_arena_t *arena, av_str_t text,
                                 const av_node_t *node);

/* Its table, or NULL. */
const av_dfa_t *av_pattern_dfa(const av_pattern_t *pattern);

/* Searches a string value. Long work is taken from *budget. */
av_match_t av_pattern_match(const av_pattern_t *pattern, const av_json_t *value,
                            int64_t *budget);

#endif /* AV_REGEX_PATTERN_H */
