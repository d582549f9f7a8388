/*
 * Reads the regular part of PCRE2's syntax into a position automaton
 * (Glushkov's), in which a state is the set of items that may have matched
 * last. What an item matches is PCRE2's to say, so the two cannot disagree on
 * classes, escapes or case. Anything else in a pattern ends the attempt.
 */

#include "regex/dfa.h"


/* Position 0 stands before the pattern; the top bit marks the string's start.
 */
#define AV_NFA_POSITIONS 62
#define AV_NFA_BEFORE    ((uint64_t) 1)
#define AV_NFA_AT_START  ((uint64_t) 1 << 63)

/* Bounds the rereading of nested repeats. */
#define AV_NFA_FUEL 1000


typedef struct {
    const char   *p;
    const char   *end;
    av_members_pt members;
    bool          failed;
    unsigned      fuel;

    unsigned count;
    uint64_t follow[AV_NFA_POSITIONS];
    uint64_t takes[AV_DFA_ALPHABET]; /* by byte: the positions that match it */
    uint64_t starts;                 /* the positions that are "^" */
    uint64_t ends;                   /* and "$" */
    uint64_t last;                   /* of the whole pattern */
} av_nfa_t;


/* A piece of a pattern: where it can begin and end, and if it can be empty. */
typedef struct {
    uint64_t first;
    uint64_t last;
    bool     empty;
} av_piece_t;


static const av_piece_t av_nfa_nothing = { 0, 0, true };

static av_piece_t av_nfa_choice(av_nfa_t *n, bool caseless);


static av_piece_t
av_nfa_give_up(av_nfa_t *n)
{
    n->failed = true;
    n->p = n->end;

    return av_nfa_nothing;
}


static bool
av_nfa_eat(av_nfa_t *n, const char *text)
{
    const size_t len = strlen(text);

    if ((size_t) (n->end - n->p) < len || memcmp(n->p, text, len) != 0) {
        return false;
    }

    n->p += len;

    return true;
}


static void
av_nfa_connect(av_nfa_t *n, uint64_t from, uint64_t to)
{
    for (/* void */; from != 0; from &= from - 1) {
        n->follow[__builtin_ctzll(from)] |= to;
    }
}


static av_piece_t
av_nfa_join(av_nfa_t *n, av_piece_t a, av_piece_t b)
{
    av_nfa_connect(n, a.last, b.first);

    return (av_piece_t){ a.first | (a.empty ? b.first : 0),
                         b.last | (b.empty ? a.last : 0), a.empty && b.empty };
}


/* The end of the escape at p, if it stands for one character; else NULL. */
static const char *
av_nfa_escape_end(const char *p, const char *end)
{
    if (end - p >= 3 && p[2] == '{' && (p[1] == 'x' || av_lower(p[1]) == 'p')) {
        p = memchr(p, '}', (size_t) (end - p));
        return p ? p + 1 : NULL;
    }

    if (end - p < 2 || (uint8_t) p[1] >= 0x80) {
        return NULL;
    }

    return (!av_is_alnum(p[1]) || strchr("dDwWfnrt", p[1])) ? p + 2 : NULL;
}


/* The end of the class, escape or character at p; or NULL. */
static const char *
av_nfa_item_end(const char *p, const char *end)
{
    if (*p == '\\') {
        return av_nfa_escape_end(p, end);
    }

    if (*p == '[') {
        for (p++; p != NULL && p < end && *p != ']'; /* void */) {
            p = *p == '\\' ? av_nfa_escape_end(p, end) : p + 1;
        }

        return (p != NULL && p < end) ? p + 1 : NULL;
    }

    if (strchr("*+?{", *p) != NULL) {
        return NULL;
    }

    do {
        p++;
    } while (p < end && av_is_continuation(*p));

    return p;
}


static av_piece_t
av_nfa_position(av_nfa_t *n, bool caseless)
{
    bool           members[AV_DFA_ALPHABET];
    size_t         byte;
    const char    *end;
    const uint64_t bit = (uint64_t) 1 << n->count;

    if (n->count++ == AV_NFA_POSITIONS) {
        return av_nfa_give_up(n);
    }

    if (av_nfa_eat(n, "^")) {
        n->starts |= bit;

    } else if (av_nfa_eat(n, "$")) {
        n->ends |= bit;

    } else {
        end = av_nfa_item_end(n->p, n->end);

        if (end == NULL || !n->members(av_span(n->p, end), caseless, members)) {
            return av_nfa_give_up(n);
        }

        for (byte = 0; byte < AV_DFA_ALPHABET; byte++) {
            n->takes[byte] |= members[byte] ? bit : 0;
        }

        n->p = end;
    }

    return (av_piece_t){ bit, bit, false };
}


static av_piece_t
av_nfa_atom(av_nfa_t *n, bool caseless)
{
    av_piece_t piece;

    if (n->failed || n->fuel-- == 0) {
        return av_nfa_give_up(n);
    }

    if (av_nfa_eat(n, "(?i:")) {
        caseless = true;

    } else if (!av_nfa_eat(n, "(?:") && !av_nfa_eat(n, "(")) {
        return av_nfa_position(n, caseless);
    }

    piece = av_nfa_choice(n, caseless);

    return av_nfa_eat(n, ")") ? piece : av_nfa_give_up(n);
}


static bool
av_nfa_number(av_nfa_t *n, unsigned *number)
{
    const char *const start = n->p;

    for (*number = 0;
         n->p < n->end && av_is_digit(*n->p) && *number < AV_NFA_FUEL; n->p++)
    {
        *number = *number * 10 + (unsigned) (*n->p - '0');
    }

    return n->p > start;
}


/* Reads a quantifier, if there is one. "Any number" is *max copies, looped. */
static void
av_nfa_quantifier(av_nfa_t *n, unsigned *min, unsigned *max, bool *loop)
{
    *min = 1;
    *max = 1;
    *loop = false;

    if (av_nfa_eat(n, "*") || av_nfa_eat(n, "+") || av_nfa_eat(n, "?")) {
        *min = n->p[-1] == '+';
        *loop = n->p[-1] != '?';

    } else if (av_nfa_eat(n, "{")) {
        n->failed |= !av_nfa_number(n, min);
        *max = *min;

        if (av_nfa_eat(n, ",") && !av_nfa_number(n, max)) {
            *max = *min > 0 ? *min : 1;
            *loop = true;
        }

        n->failed |= !av_nfa_eat(n, "}") || *max == 0;

    } else {
        return;
    }

    /* a lazy repeat finds a match whenever a greedy one does */

    (void) av_nfa_eat(n, "?");
}


/* Each copy of a repeated atom is read again, to get positions of its own. */
static av_piece_t
av_nfa_repeat(av_nfa_t *n, bool caseless)
{
    bool              loop;
    unsigned          i, min, max;
    av_piece_t        all, copy;
    const char       *after;
    const char *const atom = n->p;

    copy = av_nfa_atom(n, caseless);
    av_nfa_quantifier(n, &min, &max, &loop);

    all = av_nfa_nothing;
    after = n->p;

    for (i = 0; i < max && !n->failed; i++) {
        if (i > 0) {
            n->p = atom;
            copy = av_nfa_atom(n, caseless);
        }

        copy.empty |= i >= min;
        all = av_nfa_join(n, all, copy);
    }

    if (n->failed) {
        return av_nfa_give_up(n);
    }

    av_nfa_connect(n, loop ? copy.last : 0, copy.first);
    n->p = after;

    return all;
}


static av_piece_t
av_nfa_choice(av_nfa_t *n, bool caseless)
{
    av_piece_t any = { 0, 0, false }, branch;

    do {
        branch = av_nfa_nothing;

        while (n->p < n->end && *n->p != '|' && *n->p != ')') {
            branch = av_nfa_join(n, branch, av_nfa_repeat(n, caseless));
        }

        any.first |= branch.first;
        any.last |= branch.last;
        any.empty |= branch.empty;

    } while (av_nfa_eat(n, "|"));

    return any;
}


static uint64_t
av_nfa_successors(const av_nfa_t *n, uint64_t state)
{
    uint64_t next;

    for (next = 0, state &= ~AV_NFA_AT_START; state != 0; state &= state - 1) {
        next |= n->follow[__builtin_ctzll(state)];
    }

    return next;
}


/* Passes, without taking a byte, as many of the anchors as can be reached. */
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
av_nfa_step(const void *data, uint64_t state, uint8_t byte)
{
    const av_nfa_t *const n = data;

    state = av_nfa_successors(n, state) & n->takes[byte];

    if (state & n->last) {
        return AV_DFA_YES;
    }

    /* a search starts again at each byte, unless it must start at "^" */

    return (n->follow[0] & ~n->starts) ? state | AV_NFA_BEFORE : state;
}


static bool
av_nfa_accepts(const void *data, uint64_t state)
{
    const av_nfa_t *const n = data;
    const uint64_t        anchors =
        n->ends | ((state & AV_NFA_AT_START) ? n->starts : 0);

    return (av_nfa_pass(n, state, anchors) & n->last) != 0;
}


const av_dfa_t *
av_dfa_compile(av_arena_t *arena, av_str_t pattern, av_members_pt members)
{
    av_piece_t   all = { AV_NFA_BEFORE, AV_NFA_BEFORE, false };
    av_nfa_t     n = { .p = pattern.data,
                       .end = pattern.data + pattern.len,
                       .members = members,
                       .fuel = AV_NFA_FUEL,
                       .count = 1 };
    av_machine_t machine = { .data = &n,
                             .step = av_nfa_step,
                             .accepts = av_nfa_accepts };

    /* "^(?!x)" matches whatever "^x" does not */

    machine.inverted = av_nfa_eat(&n, "^(?!");

    if (machine.inverted) {
        n.p = pattern.data;
        all = av_nfa_join(&n, all, av_nfa_position(&n, false));
        (void) av_nfa_eat(&n, "(?!");
    }

    n.last = av_nfa_join(&n, all, av_nfa_choice(&n, false)).last;

    if ((machine.inverted && !av_nfa_eat(&n, ")")) || n.failed || n.p != n.end)
    {
        return NULL;
    }

    machine.start = av_nfa_pass(&n, AV_NFA_BEFORE | AV_NFA_AT_START, n.starts);

    if (machine.start & n.last) {
        machine.start = AV_DFA_YES;
    }

    return av_dfa_build(arena, &machine);
}
