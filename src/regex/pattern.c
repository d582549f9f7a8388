/*
 * ASCII strings go through the pattern's table, if it has one; see dfa.h.
 *
 * PCRE2's match limit counts neither the characters that a repeat runs over
 * nor the places where a search starts again, so it does not bound the time
 * on a long string. Each pattern is therefore compiled twice: plainly, for
 * short strings under a low limit; and with a callout before each item, which
 * charges the request's budget, for all else.
 */

#define PCRE2_CODE_UNIT_WIDTH 8

#include <pcre2.h>

#include "regex/ecma.h"
#include "regex/pattern.h"


#define AV_PATTERN_SHORT           128
#define AV_PATTERN_SHORT_LIMIT     500
#define AV_PATTERN_UNMETERED_LIMIT 100000
#define AV_PATTERN_STACK           (64UL * 1024 * 1024)

#define AV_PATTERN_OPTIONS                                                     \
    (PCRE2_UTF | PCRE2_DOLLAR_ENDONLY | PCRE2_ALLOW_EMPTY_CLASS                \
     | PCRE2_MATCH_UNSET_BACKREF | PCRE2_NEVER_BACKSLASH_C)


struct av_pattern_s {
    const av_dfa_t      *dfa;   /* or NULL */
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


static pcre2_code *
av_pattern_code(av_str_t text, uint32_t options, int *error)
{
    PCRE2_SIZE             offset;
    pcre2_code            *code;
    pcre2_compile_context *context;

    context = pcre2_compile_context_create(NULL);
    if (context == NULL) {
        *error = PCRE2_ERROR_NOMEMORY;
        return NULL;
    }

    (void) pcre2_set_compile_extra_options(context,
                                           PCRE2_EXTRA_ALLOW_SURROGATE_ESCAPES);

    code = pcre2_compile((PCRE2_SPTR) text.data, text.len,
                         AV_PATTERN_OPTIONS | options, error, &offset, context);

    pcre2_compile_context_free(context);

    return code;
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


static bool
av_pattern_members(av_str_t item, bool caseless, bool *members)
{
    int               rc;
    uint8_t           byte;
    pcre2_code       *code;
    pcre2_match_data *data;

    code = av_pattern_code(item, caseless ? PCRE2_CASELESS : 0, &rc);
    data = pcre2_match_data_create(1, NULL);

    for (byte = 0; byte < AV_DFA_ALPHABET && code && data; byte++) {
        rc = pcre2_match(code, &byte, 1, 0, 0, data, NULL);
        if (rc < PCRE2_ERROR_NOMATCH) {
            break;
        }

        members[byte] = rc >= 0;
    }

    pcre2_match_data_free(data);
    pcre2_code_free(code);

    return byte == AV_DFA_ALPHABET;
}


av_pattern_t *
av_pattern_compile(av_arena_t *arena, av_str_t text, const av_node_t *node)
{
    int           error;
    uint32_t      limit = UINT32_MAX;
    av_str_t      pcre;
    PCRE2_UCHAR   cause[128];
    av_pattern_t *pattern;

    pcre = av_ecma_to_pcre(&node->source->arena, text);
    pattern = av_calloc(arena, sizeof(av_pattern_t));

    if (pcre.data == NULL || pattern == NULL
        || !av_arena_add_cleanup(arena, av_pattern_release, pattern))
    {
        (void) av_node_no_memory(node);
        return NULL;
    }

    pattern->quick = av_pattern_code(pcre, 0, &error);

    if (pattern->quick != NULL) {
        pattern->metered = av_pattern_code(pcre, PCRE2_AUTO_CALLOUT, &error);
    }

    /* a list of a thousand names has no room for callouts */

    if (pattern->metered == NULL && error == PCRE2_ERROR_PATTERN_TOO_LARGE) {
        pattern->metered = av_pattern_code(pcre, 0, &error);
        limit = AV_PATTERN_UNMETERED_LIMIT;
    }

    if (pattern->metered == NULL) {
        (void) pcre2_get_error_message(error, cause, sizeof(cause));
        (void) av_node_fail(node, "invalid pattern: %s", (const char *) cause);
        return NULL;
    }

    if (!av_pattern_prepare(pattern, limit)) {
        (void) av_node_no_memory(node);
        return NULL;
    }

    pattern->dfa = av_dfa_compile(arena, pcre, av_pattern_members);

    return pattern;
}


const av_dfa_t *
av_pattern_dfa(const av_pattern_t *pattern)
{
    return pattern->dfa;
}


static int
av_pattern_charge(pcre2_callout_block *block, void *data)
{
    av_meter_t *const meter = data;
    const size_t      now = block->current_position;
    const size_t      moved =
        now > meter->position ? now - meter->position : meter->position - now;

    meter->position = now;
    *meter->budget -= (int64_t) (1 + moved / 8);

    return *meter->budget < 0 ? PCRE2_ERROR_CALLOUT : 0;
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

    return rc >= 0                      ? AV_MATCH_YES
           : rc == PCRE2_ERROR_NOMATCH  ? AV_MATCH_NO
           : rc == PCRE2_ERROR_NOMEMORY ? AV_MATCH_NO_MEMORY
                                        : AV_MATCH_TOO_COSTLY;
}


av_match_t
av_pattern_match(const av_pattern_t *pattern, const av_json_t *value,
                 int64_t *budget)
{
    int rc;

    if (pattern->dfa != NULL && !(value->flags & AV_JSON_NON_ASCII)) {
        *budget -= value->len / 8;

        return av_dfa_match(pattern->dfa, value->text, value->len)
                   ? AV_MATCH_YES
                   : AV_MATCH_NO;
    }

    if (value->len <= AV_PATTERN_SHORT && pattern->quick != NULL) {
        rc = pcre2_jit_match(pattern->quick, (PCRE2_SPTR) value->text,
                             value->len, 0, 0, pattern->data,
                             pattern->quick_context);

        if (rc >= PCRE2_ERROR_NOMATCH) {
            return rc >= 0 ? AV_MATCH_YES : AV_MATCH_NO;
        }
    }

    return av_pattern_match_metered(pattern, av_json_text(value), budget);
}
