/*
 * Reads the regular part of PCRE2's syntax into an NFA. Anything else in a
 * pattern, such as a back-reference, ends the attempt.
 */

#include "regex/nfa.h"


/* A repeat reads its atom again for each copy; this bounds nested repeats. */
#define AV_PARSE_MAX_ATOMS 1000


typedef struct {
    av_nfa_t   *nfa;
    const char *p;
    const char *end;
    bool        failed;
    unsigned    atoms_left;
    unsigned    count; /* of positions */
    av_str_t    item;  /* of the last position, if it takes a character */
} av_parser_t;


/* A piece of a pattern: where it can begin and end, and if it can be empty. */
typedef struct {
    uint64_t first;
    uint64_t last;
    bool     empty;
} av_piece_t;


static const av_piece_t av_parse_nothing = { 0, 0, true };

static av_piece_t av_parse_choice(av_parser_t *ps, bool caseless);


static av_piece_t
av_parse_give_up(av_parser_t *ps)
{
    ps->failed = true;
    ps->p = ps->end;

    return av_parse_nothing;
}


static bool
av_parse_eat(av_parser_t *ps, const char *text)
{
    const size_t len = strlen(text);

    if ((size_t) (ps->end - ps->p) < len || memcmp(ps->p, text, len) != 0) {
        return false;
    }

    ps->p += len;

    return true;
}


static void
av_parse_connect(av_parser_t *ps, uint64_t from, uint64_t to)
{
    for (/* void */; from != 0; from &= from - 1) {
        ps->nfa->follow[__builtin_ctzll(from)] |= to;
    }
}


/* The piece in which b follows a. */
static av_piece_t
av_parse_join(av_parser_t *ps, av_piece_t a, av_piece_t b)
{
    av_piece_t both = { a.first, b.last, a.empty && b.empty };

    av_parse_connect(ps, a.last, b.first);

    if (a.empty) {
        both.first |= b.first;
    }

    if (b.empty) {
        both.last |= a.last;
    }

    return both;
}


/* The end of the escape at p, if it stands for one character; else NULL. */
static const char *
av_parse_escape_end(const char *p, const char *end)
{
    if (end - p >= 3 && p[2] == '{' && (p[1] == 'x' || av_lower(p[1]) == 'p')) {
        p = memchr(p, '}', (size_t) (end - p));
        if (p == NULL) {
            return NULL;
        }

        return p + 1;
    }

    if (end - p < 2 || (uint8_t) p[1] >= 0x80) {
        return NULL;
    }

    if (av_is_alnum(p[1]) && strchr("dDwWfnrt", p[1]) == NULL) {
        return NULL;
    }

    return p + 2;
}


/* The end of the class, escape or character at p; or NULL. */
static const char *
av_parse_item_end(const char *p, const char *end)
{
    if (*p == '\\') {
        return av_parse_escape_end(p, end);
    }

    if (*p == '[') {
        for (p++; p != NULL && p < end && *p != ']'; /* void */) {
            if (*p == '\\') {
                p = av_parse_escape_end(p, end);

            } else {
                p++;
            }
        }

        if (p == NULL || p >= end) {
            return NULL;
        }

        return p + 1;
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
av_parse_position(av_parser_t *ps, bool caseless)
{
    const char    *end;
    const uint64_t bit = (uint64_t) 1 << ps->count;

    if (ps->count++ == AV_NFA_POSITIONS) {
        return av_parse_give_up(ps);
    }

    /* "[a-z]{20}" reads one item twenty times */

    if (ps->p == ps->item.data) {
        av_alphabet_repeat(&ps->nfa->alphabet, bit >> 1, bit);
        ps->p += ps->item.len;

        return (av_piece_t){ bit, bit, false };
    }

    ps->item.data = NULL;

    if (av_parse_eat(ps, "^")) {
        ps->nfa->starts |= bit;

    } else if (av_parse_eat(ps, "$")) {
        ps->nfa->ends |= bit;

    } else {
        end = av_parse_item_end(ps->p, ps->end);

        if (end == NULL
            || !av_alphabet_add(&ps->nfa->alphabet, av_span(ps->p, end),
                                caseless, bit))
        {
            return av_parse_give_up(ps);
        }

        ps->item = av_span(ps->p, end);
        ps->p = end;
    }

    return (av_piece_t){ bit, bit, false };
}


static av_piece_t
av_parse_atom(av_parser_t *ps, bool caseless)
{
    av_piece_t piece;

    if (ps->failed || ps->atoms_left-- == 0) {
        return av_parse_give_up(ps);
    }

    if (av_parse_eat(ps, "(?i:")) {
        caseless = true;

    } else if (!av_parse_eat(ps, "(?:") && !av_parse_eat(ps, "(")) {
        return av_parse_position(ps, caseless);
    }

    piece = av_parse_choice(ps, caseless);

    if (av_parse_eat(ps, ")")) {
        return piece;
    }

    return av_parse_give_up(ps);
}


static bool
av_parse_number(av_parser_t *ps, unsigned *number)
{
    const char *const start = ps->p;

    for (*number = 0;
         ps->p < ps->end && av_is_digit(*ps->p) && *number < AV_PARSE_MAX_ATOMS;
         ps->p++)
    {
        *number = *number * 10 + (unsigned) (*ps->p - '0');
    }

    return ps->p > start;
}


/* Reads a quantifier, if any. With no upper bound, the last copy loops. */
static void
av_parse_quantifier(av_parser_t *ps, unsigned *min, unsigned *max, bool *loop)
{
    *min = 1;
    *max = 1;
    *loop = false;

    if (av_parse_eat(ps, "*") || av_parse_eat(ps, "+") || av_parse_eat(ps, "?"))
    {
        if (ps->p[-1] != '+') {
            *min = 0;
        }

        *loop = ps->p[-1] != '?';

    } else if (av_parse_eat(ps, "{")) {
        if (!av_parse_number(ps, min)) {
            ps->failed = true;
        }

        *max = *min;

        if (av_parse_eat(ps, ",") && !av_parse_number(ps, max)) {
            *max = *min;
            *loop = true;

            if (*max == 0) {
                *max = 1;
            }
        }

        if (!av_parse_eat(ps, "}") || *max == 0) {
            ps->failed = true;
        }

    } else {
        return;
    }

    /* a lazy repeat finds a match whenever a greedy one does */

    (void) av_parse_eat(ps, "?");
}


/* Each copy of a repeated atom is read again, to get positions of its own. */
static av_piece_t
av_parse_repeat(av_parser_t *ps, bool caseless)
{
    bool              loop;
    unsigned          i, min, max;
    av_piece_t        all, copy;
    const char       *after;
    const char *const atom = ps->p;

    copy = av_parse_atom(ps, caseless);
    av_parse_quantifier(ps, &min, &max, &loop);

    all = av_parse_nothing;
    after = ps->p;

    for (i = 0; i < max && !ps->failed; i++) {
        if (i > 0) {
            ps->p = atom;
            copy = av_parse_atom(ps, caseless);
        }

        if (i >= min) {
            copy.empty = true;
        }

        all = av_parse_join(ps, all, copy);
    }

    if (ps->failed) {
        return av_parse_give_up(ps);
    }

    if (loop) {
        av_parse_connect(ps, copy.last, copy.first);
    }

    ps->p = after;

    return all;
}


static av_piece_t
av_parse_choice(av_parser_t *ps, bool caseless)
{
    av_piece_t any = { 0, 0, false }, branch;

    do {
        branch = av_parse_nothing;

        while (ps->p < ps->end && *ps->p != '|' && *ps->p != ')') {
            branch = av_parse_join(ps, branch, av_parse_repeat(ps, caseless));
        }

        any.first |= branch.first;
        any.last |= branch.last;
        any.empty |= branch.empty;

    } while (av_parse_eat(ps, "|"));

    return any;
}


av_nfa_t *
av_nfa_parse(av_arena_t *arena, av_str_t pattern)
{
    av_piece_t  all = { AV_NFA_BEFORE, AV_NFA_BEFORE, false };
    av_parser_t ps = { .p = pattern.data,
                       .end = pattern.data + pattern.len,
                       .atoms_left = AV_PARSE_MAX_ATOMS,
                       .count = 1 };

    ps.nfa = av_calloc(arena, sizeof(av_nfa_t));
    if (ps.nfa == NULL) {
        return NULL;
    }

    ps.nfa->alphabet.arena = arena;

    /* "^(?!x)" matches whatever "^x" does not */

    ps.nfa->inverted = av_parse_eat(&ps, "^(?!");

    if (ps.nfa->inverted) {
        ps.p = pattern.data;
        all = av_parse_join(&ps, all, av_parse_position(&ps, false));
        (void) av_parse_eat(&ps, "(?!");
    }

    ps.nfa->last = av_parse_join(&ps, all, av_parse_choice(&ps, false)).last;

    if (ps.nfa->inverted && !av_parse_eat(&ps, ")")) {
        return NULL;
    }

    if (ps.failed || ps.p != ps.end) {
        return NULL;
    }

    return ps.nfa;
}
