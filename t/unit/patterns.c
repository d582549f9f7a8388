/* Patterns mean what they do in ECMA-262, and keep to a budget. */

#include "lib/search.h"


#define E_ACUTE  "\xc3\xa9"
#define NBSP     "\xc2\xa0"
#define NEL      "\xc2\x85"
#define LINE_SEP "\xe2\x80\xa8"
#define BOM      "\xef\xbb\xbf"
#define ARABIC_1 "\xd9\xa1"
#define OMEGA    "\xce\xa9"
#define SMILEY   "\xf0\x9f\x98\x80"


static av_match_t
match(const char *text, const char *subject)
{
    const av_pattern_t *const pattern = search_compile(&unit_arena, text);

    if (!unit_check(pattern != NULL, "/%s/ is refused", text)) {
        return AV_MATCH_NO_MEMORY;
    }

    return search(pattern, av_str(subject));
}


UNIT_TEST(meanings)
{
    const struct {
        const char *pattern, *found, *missed;
    } cases[] = {
        { "^a{59}$", unit_repeat("a", 59), unit_repeat("a", 60) },
        { "^a{60}$", unit_repeat("a", 60), unit_repeat("a", 59) },
        { "a[ab]{8}$", "babbbbbbbb", "abaaaaaaaa" },
        { "b", "abc", "ABC" },
        { "^$", "", "\n" },
        { "^a$", "a", "a\n" },
        { "^b", "b", "a\nb" },
        { "^.$", SMILEY, "\r" },
        { "^.$", NEL, LINE_SEP },
        { "^[.]$", ".", "a" },
        { "^\\d$", "7", ARABIC_1 },
        { "^\\w$", "_", E_ACUTE },
        { "^\\W$", E_ACUTE, "a" },
        { "a\\b", "a" E_ACUTE, "a_" },
        { "^\\s+$", " \t\v\f" NBSP BOM LINE_SEP, NEL },
        { "^\\S$", NEL, NBSP },
        { "^[^\\s]$", "a", BOM },
        { "^[\\S ]+$", "a b", "a\tb" },
        { "^[\\s\\S]$", "\n", "" },
        { "^[^]$", "\n", "" },
        { "^(?:a[]|b)$", "b", "a" },
        { "^\\v$", "\v", "\n" },
        { "^[\\b]$", "\b", "b" },
        { "^\\cJ$", "\n", "J" },
        { "^\\xe9\\u00e9\\u{e9}$", E_ACUTE E_ACUTE E_ACUTE, "eee" },
        { "^\\ud83d\\ude00{2}$", SMILEY SMILEY, SMILEY },
        { "^[\\u0020-\\u007e]+$", " ~", "\x7f" },
        { "^[\\w-.]+$", "a-.", "/" },
        { "^[+-\\d]+$", "+-1", "," },
        { "^[[:alpha:]]$", ":]", "b" },
        { "^\\p{Letter}+$", E_ACUTE OMEGA, "1" },
        { "^\\P{gc=Uppercase_Letter}$", E_ACUTE, OMEGA },
        { "^[\\p{Nd}-]+$", "-1" ARABIC_1, "a" },
        { "^\\p{Script=Greek}$", OMEGA, "O" },
        { "^(a|b)\\1$", "bb", "ab" },
        { "^(?:(a)|b)\\1$", "b", "a" },
        { "^(?<x>.)\\k<x>$", "aa", "ab" },
        { "^(?!000)(?=\\d)", "001", "000" },
        { "(?<!a)b", "cb", "ab" },
        { "^(?i:ab)c$", "ABc", "ABC" },
        { "^a{2,3}$", "aaa", "aaaa" },
        { "^\\/\\-$", "/-", "\\/-" },
    };

    UNIT_EACH(c, cases) {
        unit_check(match(c->pattern, c->found) == AV_MATCH_YES,
                   "/%s/ misses \"%s\"", c->pattern, c->found);
        unit_check(match(c->pattern, c->missed) == AV_MATCH_NO,
                   "/%s/ finds \"%s\"", c->pattern, c->missed);
    }
}


UNIT_TEST(a_nul_does_not_end_the_string)
{
    const av_str_t subject = av_literal("a\0b");

    assert_int_equal(search(search_compile(&unit_arena, "^a$"), subject),
                     AV_MATCH_NO);
    assert_int_equal(search(search_compile(&unit_arena, "\\0b"), subject),
                     AV_MATCH_YES);
}


UNIT_TEST(mistakes_are_refused)
{
    static const char *const texts[] = {
        "(",      "a)",    "[a",  "*a",
        "a{3,2}", "[z-a]", "a\\", "\\p{Nonsense}",
        "\\p{L",  "\\u12", "\\C",
    };

    UNIT_EACH(text, texts) {
        unit_check(search_compile(&unit_arena, *text) == NULL, "/%s/ is taken",
                   *text);
    }
}


/* None of these matches, and backtracking takes ages to find that out. */
UNIT_TEST(runaway_searches_end)
{
    av_match_t result;

    static const struct {
        const char *pattern, *piece;
        size_t      n;
    } cases[] = {
        { "^(a+)+$", "a", 60 },
        { "^(a|a)*$", "a", 5000 },
        { "^(\\w+\\s?)*$", "word ", 20 },
        { "^(.*)(.*)(.*)\\3\\2\\1\\d", E_ACUTE, 2000 },
        { "[a-z]+\\d$", "a", 1000000 },
        { "(?=.*\\d)", "a", 1000000 },
        { "\\s+$", " ", 1000000 },
    };

    UNIT_EACH(c, cases) {
        result =
            match(c->pattern, unit_format("%s!", unit_repeat(c->piece, c->n)));

        unit_check(result == AV_MATCH_NO || result == AV_MATCH_TOO_COSTLY,
                   "/%s/", c->pattern);
    }
}


UNIT_TEST(sound_patterns_take_long_strings)
{
    static const struct {
        const char *pattern, *piece;
    } cases[] = {
        { "^[ -~]*$", "abcd" },
        { "^\\p{L}+$", OMEGA OMEGA },
        { "^\\S(.*\\S)?$", "a bc" },
        { "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==)?$", "c2Nh" },
        { "^(?!.*<script)", "<scr" },
        { "^(.|\\n)*$", "abc\n" },
        { "^(?:[a-z]|\\d|-)+$", "ab-1" },
    };

    UNIT_EACH(c, cases) {
        unit_check(match(c->pattern, unit_repeat(c->piece, 250000))
                       == AV_MATCH_YES,
                   "/%s/", c->pattern);
    }
}


UNIT_TEST(a_regular_pattern_takes_less_than_a_long_string_earns)
{
    int64_t                   budget;
    av_json_t                 text;
    const av_pattern_t *const pattern =
        search_compile(&unit_arena, "^(?:\\p{L}|\\p{N}|\\p{So}| )*$");

    static const char *const pieces[] = { " au", E_ACUTE, "\xe6\x97\xa5",
                                          SMILEY ARABIC_1 };

    UNIT_EACH(piece, pieces) {
        text = av_json_string(
            av_str(unit_format(E_ACUTE "%s", unit_repeat(*piece, 500000))));
        budget = text.len / 2;

        assert_int_equal(av_pattern_match(pattern, &text, &budget),
                         AV_MATCH_YES);
        assert_true(budget > 0);

        assert_int_equal(
            search(pattern, av_str(unit_format("%s" NBSP, text.text))),
            AV_MATCH_NO);
    }
}


UNIT_TEST(long_work_is_charged)
{
    int64_t         budget = 1000000;
    const av_json_t text = av_json_string(av_str(unit_repeat(E_ACUTE, 20000)));
    const av_pattern_t *pattern = search_compile(&unit_arena, "^(?:(.)\\1)*$");

    assert_int_equal(av_pattern_match(pattern, &text, &budget), AV_MATCH_YES);
    assert_in_range(budget, 0, 1000000 - 10000);

    budget = 100;
    assert_int_equal(av_pattern_match(pattern, &text, &budget),
                     AV_MATCH_TOO_COSTLY);
}


/* PCRE2 has no room to meter such a pattern. */
UNIT_TEST(a_list_of_a_thousand_names)
{
    char *const names = unit_series("long_name_#", 1000);
    char       *comma;

    while ((comma = strchr(names, ',')) != NULL) {
        *comma = '|';
    }

    assert_int_equal(match(unit_format("^(?:%s)$", names), "long_name_999"),
                     AV_MATCH_YES);
    assert_int_equal(match(unit_format("^(?:%s)$", names), "long_name_1000"),
                     AV_MATCH_NO);
}
