/*
 * Patterns as tables, for ASCII strings: one look-up for each byte and no
 * backtracking. Several patterns can become one table. A pattern that is not
 * regular, or that would need a large table, has none and is left to PCRE2.
 */

#ifndef AV_REGEX_DFA_H
#define AV_REGEX_DFA_H

#include "core/arena.h"


#define AV_DFA_ALPHABET 128


/* So many states, of so many bits, fit in a word. */
#define AV_DFA_PACKED_STATES 10
#define AV_DFA_PACKED_BITS   6

/* The packed form reads to the end, so longer strings are left to the rows. */
#define AV_DFA_PACKED_LEN 64


/*
 * A state is the offset of its row. A row starts with whether a string that
 * ends there matches. The first two rows never lead out: "no" and "yes".
 *
 * A small table has a packed form too, after the rows: a word for each column,
 * in which a state is the position of its bits. A step is then a shift, where
 * otherwise it waits for a load.
 */
typedef struct {
    uint16_t size; /* in bytes, with both forms */
    uint16_t start;
    uint16_t width;  /* of a row */
    uint16_t packed; /* the offset of the words in bytes, or 0 */
    uint8_t  packed_start;
    uint8_t  columns[AV_DFA_ALPHABET]; /* by byte */
    uint16_t rows[];
} av_dfa_t;


/* What av_dfa_build() explores: states are any numbers but these two. */
#define AV_DFA_NO  ((uint64_t) 0)
#define AV_DFA_YES UINT64_MAX

typedef struct {
    const void *data;
    uint64_t    start;
    uint64_t (*step)(const void *data, uint64_t state, uint8_t byte);
    bool (*accepts)(const void *data, uint64_t state);
    bool inverted; /* the table is to give the opposite answers */
} av_machine_t;


/* Tables that were made of others, and are shared from then on. */
typedef struct {
    av_arena_t *arena;
    av_list_t   made;
} av_dfa_cache_t;


/* Says which ASCII bytes one item of a pattern, such as "[^a-z]", matches. */
typedef bool (*av_members_pt)(av_str_t item, bool caseless, bool *members);


/* Each returns NULL where there can be no table, or without memory. */

const av_dfa_t *av_dfa_build(av_arena_t *arena, const av_machine_t *machine);

/* Of a pattern that PCRE2 has accepted. */
const av_dfa_t *av_dfa_compile(av_arena_t *arena, av_str_t pattern,
                               av_members_pt members);

/* Matches what both match. */
const av_dfa_t *av_dfa_both(av_dfa_cache_t *cache, const av_dfa_t *a,
                            const av_dfa_t *b);

/* A copy in an arena that outlives the cache; the same one each time. */
const av_dfa_t *av_dfa_keep(av_dfa_cache_t *cache, av_arena_t *arena,
                            const av_dfa_t *dfa);


av_inline bool
av_dfa_match_packed(const av_dfa_t *dfa, const char *ascii, size_t len)
{
    size_t                i;
    uint64_t              state;
    const uint64_t *const words =
        (const uint64_t *) ((const char *) dfa + dfa->packed);

    state = dfa->packed_start;

#pragma GCC unroll 2
    for (i = 0; i < len; i++) {
        state = words[dfa->columns[(uint8_t) ascii[i]]] >> state % 64;
    }

    return words[0] >> state % 64 & 1;
}


av_inline bool
av_dfa_match(const av_dfa_t *dfa, const char *ascii, size_t len)
{
    size_t          i, state;
    const uint16_t *column;
    const size_t    yes = dfa->width;

    if (dfa->packed != 0 && len <= AV_DFA_PACKED_LEN) {
        return av_dfa_match_packed(dfa, ascii, len);
    }

    for (i = 0, state = dfa->start; i < len && state > yes; i++) {
        column = dfa->rows + dfa->columns[(uint8_t) ascii[i]];

        /* keeps the sum above out of the chain from state to state */
        __asm__("" : "+r"(column));

        state = column[state];
    }

    return dfa->rows[state];
}

#endif /* AV_REGEX_DFA_H */
