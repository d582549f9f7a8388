/*
 * A regular pattern as a position automaton (Glushkov's). Each item of the
 * pattern is a position, and a state is the set of positions that may have
 * matched last, as the bits of one word. It matches any string in linear time,
 * and is what a DFA is built from.
 */

#ifndef AV_REGEX_NFA_H
#define AV_REGEX_NFA_H

#include "regex/alphabet.h"
#include "regex/dfa.h"


#define AV_NFA_POSITIONS 62

/* Position 0 stands before the pattern. */
#define AV_NFA_BEFORE ((uint64_t) 1)


typedef enum {
    AV_MATCH_NO = 0,
    AV_MATCH_YES,
    AV_MATCH_TOO_COSTLY,
    AV_MATCH_NO_MEMORY
} av_match_t;


typedef struct {
    av_alphabet_t alphabet;
    uint64_t follow[AV_NFA_POSITIONS]; /* what may come after each position */
    uint64_t starts;                   /* the positions that are "^" */
    uint64_t ends;                     /* the positions that are "$" */
    uint64_t last;     /* the positions at which the pattern may end */
    bool     inverted; /* the pattern is "^(?!x)", and this is "^x" */
} av_nfa_t;


/*
 * Reads a pattern that PCRE2 has accepted. Returns NULL if it is not regular
 * or has too many items, or without memory.
 */
av_nfa_t *av_nfa_parse(av_arena_t *arena, av_str_t pattern);

/* The table for ASCII strings; NULL if it is too large, or without memory. */
const av_dfa_t *av_nfa_to_dfa(av_arena_t *arena, const av_nfa_t *nfa);

/* Searches valid UTF-8, and takes the work from *budget. */
av_match_t av_nfa_match(av_nfa_t *nfa, av_str_t text, int64_t *budget);

#endif /* AV_REGEX_NFA_H */
