/* Rewrites an ECMA-262 pattern so that PCRE2 reads it as JavaScript would. */

#ifndef AV_REGEX_ECMA_H
#define AV_REGEX_ECMA_H

#include "core/arena.h"


/* The result's data is NULL if memory ran out. PCRE2 finds the mistakes. */
av_str_t av_ecma_to_pcre(av_arena_t *arena, av_str_t pattern);

#endif /* AV_REGEX_ECMA_H */
