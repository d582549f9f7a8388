/* Equality of values, and sets of them. */

#include "json/set.h"
#include "lib/unit.h"


static size_t
distinct(const av_json_t *array)
{
    av_set_t set;

    assert_true(av_set_init(&set, array->items, array->len));
    av_set_free(&set);

    return set.count;
}


UNIT_TEST(a_set_agrees_with_equality)
{
    const av_json_t *pair;

    static const struct {
        const char *pair;
        bool        equal;
    } cases[] = {
        { "[null,null]", true },
        { "[1,1.0]", true },
        { "[0,-0.0]", true },
        { "[12.5,125e-1]", true },
        { "['\xc3\xa9','\\u00e9']", true },
        { "[[1,[2]],[1.0,[2e0]]]", true },
        { "[{'a':1,'b':{'c':2,'d':3}},{'b':{'d':3,'c':2},'a':1}]", true },
        { "[true,false]", false },
        { "[0,false]", false },
        { "[1,'1']", false },
        { "[1,-1]", false },
        { "[1,10]", false },
        { "[9007199254740992,9007199254740993]", false },
        { "['a','A']", false },
        { "['a\\u0000b','a\\u0000c']", false },
        { "['abcdefgh1ijklmnop','abcdefgh2ijklmnop']", false },
        { "[[],{}]", false },
        { "[[1,2],[2,1]]", false },
        { "[[1],[1,1]]", false },
        { "[{'a':1,'b':2},{'a':2,'b':1}]", false },
        { "[{'a':null},{'b':null}]", false },
    };

    UNIT_EACH(c, cases) {
        pair = unit_json(c->pair);

        unit_check(av_json_equal(&pair->items[0], &pair->items[1]) == c->equal
                       && av_json_equal(&pair->items[1], &pair->items[0])
                              == c->equal
                       && (distinct(pair) == 1) == c->equal,
                   "%s", c->pair);
    }
}


UNIT_TEST(sets_of_every_small_size_find_their_own)
{
    size_t           n, i;
    av_set_t         set;
    const av_json_t *found;
    const av_json_t *values =
        unit_json(unit_format("[%s]", unit_series("#", 70)));
    const av_json_t *twins =
        unit_json(unit_format("[%s]", unit_series("#.0", 70)));

    for (n = 0; n <= values->len; n++) {
        assert_true(av_set_init(&set, values->items, n));
        unit_check(set.count == n, "%zu of %zu are counted", set.count, n);

        for (i = 0; i < twins->len; i++) {
            found = av_set_find(&set, &twins->items[i], &set.work);
            unit_check(found == (i < n ? &values->items[i] : NULL),
                       "%zu among %zu", i, n);
        }

        av_set_free(&set);
    }
}


/* Hashing and comparing read overlapping words, and must miss no byte. */
UNIT_TEST(every_byte_of_a_name_counts)
{
    char     *text;
    size_t    len, at;
    av_name_t plain, changed;

    for (len = 1; len <= 50; len++) {
        plain = av_name(av_str(unit_repeat("a", len)));
        unit_check(!(plain.hash & AV_NAME_MAY_HAVE_UPPER), "%s is mixed",
                   plain.data);

        for (at = 0; at < len; at++) {
            text = unit_repeat("a", len);
            text[at] = 'Z';
            changed = av_name(av_str(text));

            unit_check(!av_bytes_equal(plain.data, text, len)
                           && (changed.hash & AV_NAME_MAY_HAVE_UPPER),
                       "%s", text);
        }
    }
}


UNIT_TEST(a_name_is_mixed_if_it_can_fold_to_another)
{
    const char *c;

    static const char *const folding[] = { "\xc5\xbf", "\xe2\x84\xaa" };
    static const char *const fillers[] = { "", "abc", "abcdefgh_",
                                           "0123456789.-0123456789" };

    UNIT_EACH(filler, fillers) {
        for (c = "abcdefghijklmnopqrstuvwxyz0123456789_-."; *c; c++) {
            assert_false(av_name(av_str(unit_format("%s%c", *filler, *c))).hash
                         & AV_NAME_MAY_HAVE_UPPER);
        }

        for (c = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"; *c; c++) {
            assert_true(av_name(av_str(unit_format("%s%c", *filler, *c))).hash
                        & AV_NAME_MAY_HAVE_UPPER);
        }

        UNIT_EACH(letter, folding) {
            assert_true(
                av_name(av_str(unit_format("%s%s", *letter, *filler))).hash
                & AV_NAME_MAY_HAVE_UPPER);
        }
    }
}
