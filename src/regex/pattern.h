/*
 * Patterns, compiled once and matched within a budget. A pattern holds its own
 * scratch memory, so a pack serves one thread at a time.
 */

#ifndef AV_REGEX_PATTERN_H
#define AV_REGEX_PATTERN_H

#include "json/value.h"
#include "regex/nfa.h"


#define AV_PATTERN_CAUSE_SIZE 128


typedef struct av_pattern_s av_pattern_t;


/*
 * Compiles an ECMA-262 pattern. On failure it returns NULL, and "cause", of
 * AV_PATTERN_CAUSE_SIZE bytes, has the mistake, or is empty if memory ran out.
 */
av_pattern_t *av_pattern_compile(av_arena_t *arena, av_str_t text, char *cause);

/* Its table for ASCII strings, or NULL. */
const av_dfa_t *av_pattern_dfa(const av_pattern_t *pattern);

/* Searches a string value. Long work is taken from *budget. */
av_match_t av_pattern_match(const av_pattern_t *pattern, const av_json_t *value,
                            int64_t *budget);

#endif /* AV_REGEX_PATTERN_H */
