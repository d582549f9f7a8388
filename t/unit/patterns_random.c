/*
 * A string gets the same answer whichever way it is matched: random patterns
 * and strings, against PCRE2's interpreter with its short cuts turned off.
 */

#define PCRE2_CODE_UNIT_WIDTH 8

#include <pcre2.h>

#include "core/buf.h"
#include "lib/search.h"
#include "regex/ecma.h"


/* -DPATTERNS=n makes a longer search. */
#ifndef PATTERNS
#define PATTERNS 1500
#endif

#define STRINGS 40


static void write_choices(av_buf_t *buf, int depth);


static void
write_item(av_buf_t *buf, int depth)
{
    static const char *const atoms[] = {
        "a",       "a",        "b",      "b",       "k",        "A",    "1",
        "-",       " ",        "\\.",    "\\n",     "\xc3\xa9", ".",    "\\d",
        "\\D",     "\\w",      "\\W",    "\\s",     "\\S",      "[ab]", "[^a]",
        "[a-z]",   "[0-9A-Z]", "[\\w-]", "[^\\s1]", "[ -~]",    "[^]",  "\\x61",
        "\\u0062", "\\p{Lu}",  "\\P{L}",
    };
    static const char *const anchors[] = { "^",   "$",      "\\b",
                                           "\\B", "(?<=a)", "(?<!\\d)" };
    static const char *const groups[] = { "(", "(?:", "(?:", "(?i:" };
    static const char *const repeats[] = {
        "",  "",    "",      "",     "",      "*",  "*",  "+",
        "?", "{2}", "{0,2}", "{2,}", "{1,3}", "*?", "+?",
    };

    switch (unit_random(depth < 2 ? 16 : 12)) {

    case 0:
        av_buf_text(buf, unit_pick(anchors));
        return;

    case 12:
        av_buf_text(buf, unit_random(2) ? "(?=" : "(?!");
        write_choices(buf, depth + 1);
        av_buf_text(buf, ")");
        return;

    case 13:
    case 14:
    case 15:
        av_buf_text(buf, unit_pick(groups));
        write_choices(buf, depth + 1);
        av_buf_text(buf, ")");
        break;

    default:
        av_buf_text(buf, unit_pick(atoms));
    }

    av_buf_text(buf, unit_pick(repeats));
}


static void
write_choices(av_buf_t *buf, int depth)
{
    size_t n;

    for (n = depth > 0 ? unit_random(4) : 1 + unit_random(4); n > 0; n--) {
        write_item(buf, depth);
    }

    if (unit_random(5) == 0) {
        av_buf_text(buf, "|");
        write_choices(buf, depth);
    }
}


static const char *
random_pattern(av_arena_t *arena)
{
    av_buf_t buf = { .arena = arena };

    av_buf_text(&buf, unit_random(2) ? "^" : "");
    write_choices(&buf, 0);
    av_buf_text(&buf, unit_random(2) ? "$" : "");

    return av_buf_finish(&buf).data;
}


/* Most are short ASCII; some are long, or have any ASCII byte, or more. */
static av_str_t
random_string(av_arena_t *arena)
{
    size_t     n;
    av_buf_t   buf = { .arena = arena };
    const char any = (char) unit_random(128);

    static const char *const non_ascii[] = {
        "\xc3\xa9",     "\xc3\x89",         "\xc2\xa0",        "\xe2\x80\xa8",
        "\xe2\x84\xaa", "\xf0\x90\x90\x80", "\xf4\x8f\xbf\xbf"
    };
    static const char common[] = { 'a', 'a', 'a', 'b', 'b', 'A',
                                   'B', '1', '-', ' ', '.', '\n' };

    for (n = unit_random(unit_random(20) ? 7 : 300); n > 0; n--) {
        if (unit_random(15) == 0) {
            av_buf_text(&buf, unit_pick(non_ascii));

        } else {
            av_buf_add(
                &buf,
                (av_str_t){ unit_random(12) ? &unit_pick(common) : &any, 1 });
        }
    }

    return av_buf_finish(&buf);
}


static pcre2_code *
reference(av_arena_t *arena, const char *text)
{
    int            error;
    PCRE2_SIZE     offset;
    const av_str_t pcre = av_ecma_to_pcre(arena, av_str(text));

    return pcre2_compile((PCRE2_SPTR) pcre.data, pcre.len,
                         PCRE2_UTF | PCRE2_DOLLAR_ENDONLY
                             | PCRE2_ALLOW_EMPTY_CLASS | PCRE2_NO_AUTO_POSSESS
                             | PCRE2_NO_START_OPTIMIZE
                             | PCRE2_NO_DOTSTAR_ANCHOR,
                         &error, &offset, NULL);
}


/* Counts our answers by their av_match_t. Either side may give up. */
static void
compare(av_arena_t *arena, const char *text, size_t *answers)
{
    int             i, rc;
    av_str_t        subject;
    av_match_t      ours, wanted;
    int64_t         budget = INT32_MAX;
    av_nfa_t *const nfa =
        av_nfa_parse(arena, av_ecma_to_pcre(arena, av_str(text)));
    pcre2_code *const          code = reference(arena, text);
    pcre2_match_data *const    data = pcre2_match_data_create(1, NULL);
    pcre2_match_context *const context = pcre2_match_context_create(NULL);
    const av_pattern_t *const  pattern = search_compile(arena, text);

    unit_check(code != NULL && pattern != NULL, "/%s/ is refused", text);
    pcre2_set_match_limit(context, 20000);

    for (i = 0; i < STRINGS && code != NULL && pattern != NULL; i++) {
        subject = random_string(arena);
        rc = pcre2_match(code, (PCRE2_SPTR) subject.data, subject.len, 0, 0,
                         data, context);

        if (rc != PCRE2_ERROR_MATCHLIMIT) {
            ours = search(pattern, subject);
            answers[ours]++;

            wanted = rc >= 0 ? AV_MATCH_YES : AV_MATCH_NO;

            unit_check(nfa == NULL
                           || av_nfa_match(nfa, subject, &budget) == wanted,
                       "the NFA of /%s/ on \"%s\"", text, subject.data);
            unit_check(ours == wanted || ours == AV_MATCH_TOO_COSTLY,
                       "/%s/ gives %d on \"%s\"", text, ours, subject.data);
        }
    }

    pcre2_match_context_free(context);
    pcre2_match_data_free(data);
    pcre2_code_free(code);
}


UNIT_TEST(every_path_gives_the_same_answer)
{
    int        i;
    size_t     answers[AV_MATCH_NO_MEMORY + 1] = { 0 };
    av_arena_t arena = { 0 };

    for (i = 0; i < PATTERNS; i++) {
        compare(&arena, random_pattern(&arena), answers);
        av_arena_free(&arena);
    }

    assert_true(answers[AV_MATCH_TOO_COSTLY] < PATTERNS * STRINGS / 10000);
    assert_true(answers[AV_MATCH_YES] > PATTERNS * STRINGS / 5);
    assert_true(answers[AV_MATCH_NO] > PATTERNS * STRINGS / 5);
}


static const av_dfa_t *
random_table(av_arena_t *arena, const char **text)
{
    const av_dfa_t *table;

    do {
        *text = random_pattern(arena);
        table = av_pattern_dfa(search_compile(arena, *text));
    } while (table == NULL);

    return table;
}


UNIT_TEST(a_joint_table_matches_what_both_patterns_do)
{
    int             i, j;
    bool            wanted;
    size_t          found;
    av_str_t        s;
    const char     *texts[2];
    const av_dfa_t *a, *b, *both;

    for (i = 0, found = 0; i < PATTERNS / 10; i++) {
        a = random_table(&unit_arena, &texts[0]);
        b = random_table(&unit_arena, &texts[1]);
        both = av_dfa_both(&(av_dfa_cache_t){ .arena = &unit_arena }, a, b);

        for (j = 0; j < STRINGS && both != NULL; j++) {
            s = random_string(&unit_arena);

            if (av_str_chars(s) == s.len) {
                wanted = av_dfa_match(a, s.data, s.len)
                         && av_dfa_match(b, s.data, s.len);
                found += wanted;

                unit_check(av_dfa_match(both, s.data, s.len) == wanted,
                           "/%s/ and /%s/ on \"%s\"", texts[0], texts[1],
                           s.data);
            }
        }

        av_arena_free(&unit_arena);
    }

    assert_true(found > PATTERNS / 10);
}
