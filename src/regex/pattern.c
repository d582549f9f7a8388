/*
 * Chooses how a string is matched. An ASCII string goes through the pattern's
 * DFA, if it has one; a short string through PCRE2; a long one through the NFA,
 * if the pattern is regular; and what is left through PCRE2, metered.
 *
 * PCRE2's match limit counts neither the characters that a repeat runs over nor
 * the places where a search starts again, so it does not bound the time on a
 * long string. Each pattern is therefore compiled twice: plainly, for short
 * strings under a low limit; and with a callout before each item, which charges
 * the request's budget.
 */

#include "regex/ecma.h"
#include "regex/pattern.h"
#include "regex/pcre.h"


#define AV_PATTERN_SHORT           128
#define AV_PATTERN_SHORT_LIMIT     500
#define AV_PATTERN_UNMETERED_LIMIT 100000
#define AV_PATTERN_STACK           (64UL * 1024 * 1024)


struct av_pattern_s {
    const av_dfa_t      *dfa;   /* or NULL */
    av_nfa_t            *nfa;   /* or NULL */
    pcre2_code          *quick; /* NULL where there is no JIT */
    pcre2_code          *metered;
    pcre2_match_context *quick_context;
    pcre2_match_context *metered_context;
    pcre2_match_data    *data;
};


typedef struct {
    int64_t *budget;
    size_t   position; /* at the last callout */
} av_meter_t;


static void
av_pattern_release(void *data)
{
    const av_pattern_t *const pattern = data;

    pcre2_code_free(pattern->quick);
    pcre2_code_free(pattern->metered);
    pcre2_match_context_free(pattern->quick_context);
    pcre2_match_context_free(pattern->metered_context);
    pcre2_match_data_free(pattern->data);
}


static bool
av_pattern_prepare(av_pattern_t *pattern, uint32_t limit)
{
    if (pcre2_jit_compile(pattern->quick, PCRE2_JIT_COMPLETE) != 0) {
        pcre2_code_free(pattern->quick);
        pattern->quick = NULL;
    }

    /* without JIT, pcre2_match() interprets */

    (void) pcre2_jit_compile(pattern->metered, PCRE2_JIT_COMPLETE);

    pattern->quick_context = pcre2_match_context_create(NULL);
    pattern->metered_context = pcre2_match_context_create(NULL);
    pattern->data = pcre2_match_data_create(1, NULL);

    if (!pattern->quick_context || !pattern->metered_context || !pattern->data)
    {
        return false;
    }

    (void) pcre2_set_match_limit(pattern->quick_context,
                                 AV_PATTERN_SHORT_LIMIT);
    (void) pcre2_set_match_limit(pattern->metered_context, limit);
    (void) pcre2_set_heap_limit(pattern->metered_context,
                                AV_PATTERN_STACK / 1024);

    return true;
}


/* Fills a pattern from its text in PCRE2's syntax. */
static bool
av_pattern_build(av_arena_t *arena, av_pattern_t *pattern, av_str_t pcre,
                 char *cause)
{
    int      error;
    uint32_t limit = UINT32_MAX;

    pattern->quick = av_pcre_compile(pcre, 0, &error);

    if (pattern->quick != NULL) {
        pattern->metered = av_pcre_compile(pcre, PCRE2_AUTO_CALLOUT, &error);
    }

    /* callouts can take a very long pattern past PCRE2's size limit */

    if (pattern->metered == NULL && error == PCRE2_ERROR_PATTERN_TOO_LARGE) {
        pattern->metered = av_pcre_compile(pcre, 0, &error);
        limit = AV_PATTERN_UNMETERED_LIMIT;
    }

    if (pattern->metered == NULL
        && (error == PCRE2_ERROR_HEAP_FAILED || error == PCRE2_ERROR_NOMEMORY))
    {
        return false;
    }

    if (pattern->metered == NULL) {
        (void) pcre2_get_error_message(error, (PCRE2_UCHAR *) cause,
                                       AV_PATTERN_CAUSE_SIZE);
        return false;
    }

    if (!av_pattern_prepare(pattern, limit)) {
        return false;
    }

    pattern->nfa = av_nfa_parse(arena, pcre);

    if (pattern->nfa != NULL) {
        pattern->dfa = av_nfa_to_dfa(arena, pattern->nfa);
    }

    return true;
}


av_pattern_t *
av_pattern_compile(av_arena_t *arena, av_str_t text, char *cause)
{
    av_str_t      pcre;
    av_pattern_t *pattern;
    av_arena_t    scratch = { 0 };

    cause[0] = '\0';

    pattern = av_calloc(arena, sizeof(av_pattern_t));
    if (pattern == NULL
        || !av_arena_add_cleanup(arena, av_pattern_release, pattern))
    {
        return NULL;
    }

    pcre = av_ecma_to_pcre(&scratch, text);

    if (pcre.data == NULL || !av_pattern_build(arena, pattern, pcre, cause)) {
        pattern = NULL;
    }

    av_arena_free(&scratch);

    return pattern;
}


const av_dfa_t *
av_pattern_dfa(const av_pattern_t *pattern)
{
    return pattern->dfa;
}


/* PCRE2's callout: pays for an item and the distance covered since the last. */
static int
av_pattern_charge(pcre2_callout_block *block, void *data)
{
    av_meter_t *const meter = data;
    const size_t      now = block->current_position;
    size_t            moved;

    if (now > meter->position) {
        moved = now - meter->position;

    } else {
        moved = meter->position - now;
    }

    meter->position = now;
    *meter->budget -= (int64_t) (1 + moved / 8);

    if (*meter->budget < 0) {
        return PCRE2_ERROR_CALLOUT;
    }

    return 0;
}


static av_match_t
av_pattern_match_metered(const av_pattern_t *pattern, av_str_t text,
                         int64_t *budget)
{
    int              rc;
    av_meter_t       meter = { 0 };
    pcre2_jit_stack *stack;

    meter.budget = budget;

    (void) pcre2_set_callout(pattern->metered_context, av_pattern_charge,
                             &meter);

    rc = pcre2_match(pattern->metered, (PCRE2_SPTR) text.data, text.len, 0,
                     PCRE2_NO_UTF_CHECK, pattern->data,
                     pattern->metered_context);

    if (rc == PCRE2_ERROR_JIT_STACKLIMIT) {
        stack = pcre2_jit_stack_create(AV_PATTERN_STACK / 64, AV_PATTERN_STACK,
                                       NULL);
        if (stack == NULL) {
            return AV_MATCH_NO_MEMORY;
        }

        pcre2_jit_stack_assign(pattern->metered_context, NULL, stack);

        rc = pcre2_match(pattern->metered, (PCRE2_SPTR) text.data, text.len, 0,
                         PCRE2_NO_UTF_CHECK, pattern->data,
                         pattern->metered_context);

        pcre2_jit_stack_assign(pattern->metered_context, NULL, NULL);
        pcre2_jit_stack_free(stack);
    }

    if (rc >= 0) {
        return AV_MATCH_YES;
    }

    if (rc == PCRE2_ERROR_NOMATCH) {
        return AV_MATCH_NO;
    }

    if (rc == PCRE2_ERROR_NOMEMORY) {
        return AV_MATCH_NO_MEMORY;
    }

    return AV_MATCH_TOO_COSTLY;
}


/* A long string is read again, in pieces, only if its head does not decide. */
__attribute__((noinline)) static bool
av_pattern_match_long(const av_dfa_t *dfa, const av_json_t *string)
{
    size_t                  state;
    av_str_t                piece;
    av_long_string_cursor_t cursor;

    state = av_dfa_run(dfa, dfa->start, av_json_head(string));

    if (av_dfa_is_decided(dfa, state)) {
        return dfa->rows[state];
    }

    state = dfa->start;

    av_long_string_open(&cursor, av_json_summary(string));

    while (!av_dfa_is_decided(dfa, state)
           && av_long_string_next(&cursor, &piece)) {
        state = av_dfa_run(dfa, state, piece);
    }

    return dfa->rows[state];
}


static bool
av_pattern_match_ascii(const av_dfa_t *dfa, const av_json_t *string)
{
    if (string->flags & AV_JSON_LONG) {
        return av_pattern_match_long(dfa, string);
    }

    return av_dfa_match(dfa, string->text, string->len);
}


av_match_t
av_pattern_match(const av_pattern_t *pattern, const av_json_t *value,
                 int64_t *budget)
{
    int rc;

    if (pattern->dfa != NULL && !(value->flags & AV_JSON_NON_ASCII)) {
        *budget -= value->len / 8;

        if (av_pattern_match_ascii(pattern->dfa, value)) {
            return AV_MATCH_YES;
        }

        return AV_MATCH_NO;
    }

    if (value->len <= AV_PATTERN_SHORT && pattern->quick != NULL) {
        rc = pcre2_jit_match(pattern->quick, (PCRE2_SPTR) value->text,
                             value->len, 0, 0, pattern->data,
                             pattern->quick_context);

        if (rc >= 0) {
            return AV_MATCH_YES;
        }

        if (rc == PCRE2_ERROR_NOMATCH) {
            return AV_MATCH_NO;
        }
    }

    if (pattern->nfa != NULL) {
        return av_nfa_match(pattern->nfa, av_json_text(value), budget);
    }

    return av_pattern_match_metered(pattern, av_json_text(value), budget);
}
