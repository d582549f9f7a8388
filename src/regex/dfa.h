/*
 * Patterns as DFA tables, for ASCII strings: one look-up for each byte and no
 * backtracking. Several patterns can become one table. A pattern that would
 * need a large table has none.
 */

#ifndef AV_REGEX_DFA_H
#define AV_REGEX_DFA_H

#include "json/map.h"


#define AV_DFA_ALPHABET 128


/*
 * A state is the offset of its row. A row starts with whether a string that
 * ends there matches, and then has the next state for each column. The first
 * two rows are final: "no" and "yes".
 */
typedef struct {
    uint16_t size; /* in bytes */
    uint16_t start;
    uint16_t width;                    /* of a row */
    uint8_t  columns[AV_DFA_ALPHABET]; /* by byte */
    uint16_t rows[];
} av_dfa_t;


/*
 * The automaton that av_dfa_build() explores. Its states are any numbers; these
 * two are final.
 */
#define AV_DFA_NO  ((uint64_t) 0)
#define AV_DFA_YES UINT64_MAX

typedef struct {
    const void *data;
    uint64_t    start;
    uint64_t (*step)(const void *data, uint64_t state, uint8_t byte);
    bool (*accepts)(const void *data, uint64_t state);
    bool inverted; /* the table is to give the opposite answers */
} av_machine_t;


/* Tables that were derived from others, so that each is derived once. */
typedef struct {
    av_arena_t *arena;
    av_map_t    made;
} av_dfa_cache_t;


/* Each returns NULL where there can be no table, or without memory. */

/* A table of the states that a machine can reach. */
const av_dfa_t *av_dfa_build(av_arena_t *arena, const av_machine_t *machine);

/* Matches what both match. */
const av_dfa_t *av_dfa_both(av_dfa_cache_t *cache, const av_dfa_t *a,
                            const av_dfa_t *b);

/* A copy in an arena that outlives the cache; the same one each time. */
const av_dfa_t *av_dfa_keep(av_dfa_cache_t *cache, av_arena_t *arena,
                            const av_dfa_t *dfa);


/* Whether no more text can change a state's answer. */
av_inline bool
av_dfa_is_decided(const av_dfa_t *dfa, size_t state)
{
    return state <= dfa->width;
}


/* The state after more of the text. */
av_inline size_t
av_dfa_run(const av_dfa_t *dfa, size_t state, av_str_t ascii)
{
    size_t          i;
    const uint16_t *column;

    for (i = 0; i < ascii.len && !av_dfa_is_decided(dfa, state); i++) {
        column = dfa->rows + dfa->columns[(uint8_t) ascii.data[i]];

        /* keeps the compiler from adding the column after loading the state */
        __asm__("" : "+r"(column));

        state = column[state];
    }

    return state;
}


/* Whether the table matches a string, which must be ASCII. */
av_inline bool
av_dfa_match(const av_dfa_t *dfa, const char *ascii, size_t len)
{
    return dfa->rows[av_dfa_run(dfa, dfa->start, (av_str_t){ ascii, len })];
}

#endif /* AV_REGEX_DFA_H */
