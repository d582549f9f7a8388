/* Runs an NFA: on a string, or on every ASCII byte to build a DFA. */

#include "regex/nfa.h"


/* A bit of the state that is set until a character is taken. */
#define AV_NFA_AT_START ((uint64_t) 1 << 63)

/* Following this many positions costs one step of the budget. */
#define AV_NFA_STEP 32


static uint64_t
av_nfa_successors(const av_nfa_t *n, uint64_t state)
{
    uint64_t next;

    for (next = 0, state &= ~AV_NFA_AT_START; state != 0; state &= state - 1) {
        next |= n->follow[__builtin_ctzll(state)];
    }

    return next;
}


/* Adds the anchors that can be reached without taking a character. */
static uint64_t
av_nfa_pass(const av_nfa_t *n, uint64_t state, uint64_t anchors)
{
    uint64_t before;

    do {
        before = state;
        state |= av_nfa_successors(n, state) & anchors;
    } while (state != before);

    return state;
}


static uint64_t
av_nfa_start(const av_nfa_t *n)
{
    const uint64_t state =
        av_nfa_pass(n, AV_NFA_BEFORE | AV_NFA_AT_START, n->starts);

    if (state & n->last) {
        return AV_DFA_YES;
    }

    return state;
}


/* The state after a character, given the positions that accept it. */
static uint64_t
av_nfa_take(const av_nfa_t *n, uint64_t state, uint64_t accepting)
{
    state = av_nfa_successors(n, state) & accepting;

    if (state & n->last) {
        return AV_DFA_YES;
    }

    /* a search starts again at each character, unless it must start at "^" */

    if (n->follow[0] & ~n->starts) {
        state |= AV_NFA_BEFORE;
    }

    return state;
}


static uint64_t
av_nfa_step(const void *data, uint64_t state, uint8_t byte)
{
    const av_nfa_t *const n = data;

    return av_nfa_take(n, state, n->alphabet.ascii[byte]);
}


/* Whether a string that ends in a state matches. */
static bool
av_nfa_accepts(const void *data, uint64_t state)
{
    const av_nfa_t *const n = data;
    uint64_t              anchors = n->ends;

    if (state & AV_NFA_AT_START) {
        anchors |= n->starts;
    }

    return (av_nfa_pass(n, state, anchors) & n->last) != 0;
}


const av_dfa_t *
av_nfa_to_dfa(av_arena_t *arena, const av_nfa_t *nfa)
{
    const av_machine_t machine = { .data = nfa,
                                   .start = av_nfa_start(nfa),
                                   .step = av_nfa_step,
                                   .accepts = av_nfa_accepts,
                                   .inverted = nfa->inverted };

    return av_dfa_build(arena, &machine);
}


av_match_t
av_nfa_match(av_nfa_t *nfa, av_str_t text, int64_t *budget)
{
    bool              found;
    uint64_t          state, accepting, work;
    const char       *p = text.data;
    const char *const end = text.data + text.len;

    state = av_nfa_start(nfa);
    work = 0;

    while (p < end && state != AV_DFA_NO && state != AV_DFA_YES) {
        if ((uint8_t) *p < AV_ALPHABET_ASCII) {
            accepting = nfa->alphabet.ascii[(uint8_t) *p++];

        } else if (!av_alphabet_read(&nfa->alphabet, &p, &accepting)) {
            return AV_MATCH_NO_MEMORY;
        }

        work += 4 + (uint64_t) __builtin_popcountll(state);
        state = av_nfa_take(nfa, state, accepting);
    }

    *budget -= (int64_t) (work / AV_NFA_STEP);

    found = state == AV_DFA_YES || av_nfa_accepts(nfa, state);

    if (found == nfa->inverted) {
        return AV_MATCH_NO;
    }

    return AV_MATCH_YES;
}
