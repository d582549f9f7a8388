/*
 * Says which positions of an NFA accept a character. A position is an item of
 * the pattern, such as "a", "\p{L}" or "[^a-z]". PCRE2 decides what each item
 * matches, so the two cannot disagree on classes, escapes or case.
 *
 * ASCII is tabulated at start-up. There are too many other characters for that,
 * so each is put to PCRE2 when it is first met, and the answer is kept.
 */

#ifndef AV_REGEX_ALPHABET_H
#define AV_REGEX_ALPHABET_H

#include "core/arena.h"


#define AV_ALPHABET_ASCII 128


typedef struct av_alphabet_cache_s av_alphabet_cache_t;

/* Starts zeroed, but for the arena. Each uint64_t is a set of positions. */
typedef struct {
    av_arena_t          *arena;
    uint64_t             ascii[AV_ALPHABET_ASCII]; /* by byte */
    uint64_t             non_ascii; /* those that accept all beyond ASCII */
    av_list_t            items;     /* those that may accept only some of it */
    av_alphabet_cache_t *cache;     /* NULL until one of those is needed */
} av_alphabet_t;


/* Adds an item at a position, given as its bit. False if that fails. */
bool av_alphabet_add(av_alphabet_t *alphabet, av_str_t item, bool caseless,
                     uint64_t position);

/* Adds the item of an earlier position again, at another. */
void av_alphabet_repeat(av_alphabet_t *alphabet, uint64_t earlier,
                        uint64_t position);

/*
 * Finds the positions that accept the non-ASCII character at *p, which is
 * valid UTF-8, and moves *p past it. Returns false without memory.
 */
bool av_alphabet_read(av_alphabet_t *alphabet, const char **p,
                      uint64_t *positions);

#endif /* AV_REGEX_ALPHABET_H */
