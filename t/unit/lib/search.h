/* Patterns by themselves, outside a pack. */

#ifndef SEARCH_H
#define SEARCH_H

#include "regex/pattern.h"
#include "unit.h"


/* A pattern that lasts as long as the arena, or NULL if it is refused. */
const av_pattern_t *search_compile(av_arena_t *arena, const char *text);

/* Searches a string as the reader gives it, with a body's budget. */
av_match_t search(const av_pattern_t *pattern, av_str_t subject);

#endif /* SEARCH_H */
