/*
 * Published files have patterns that were written for Java, Python, Ruby or Go.
 * PCRE2 reads much of that as it stands. This file deals with what it would
 * refuse or, worse, read as something else.
 */

#ifndef AV_REGEX_FOREIGN_H
#define AV_REGEX_FOREIGN_H

#include "core/arena.h"


typedef struct {
    av_str_t    text;     /* to compile; its data is NULL without memory */
    const char *changed;  /* how it differs from the original, or NULL */
    const char *unusable; /* why it must not be compiled, or NULL */
} av_foreign_t;


/* Translates a pattern. One in plain ECMA-262 stays as it is. */
av_foreign_t av_foreign_translate(av_arena_t *arena, av_str_t pattern);

#endif /* AV_REGEX_FOREIGN_H */
