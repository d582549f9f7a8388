/* Exact arithmetic on the text of numbers. */

#include <inttypes.h>

#include "json/decimal.h"
#include "lib/unit.h"


static av_decimal_t
decimal(const char *text)
{
    av_decimal_t d = { 0 };

    unit_check(av_decimal_parse(&d, av_str(text)), "%s is refused", text);

    return d;
}


static int
order(const char *a, const char *b)
{
    const av_decimal_t x = decimal(a), y = decimal(b);
    const int          result = av_decimal_compare(&x, &y);

    return (result > 0) - (result < 0);
}


static bool
is_multiple(const char *number, const char *divisor)
{
    const av_decimal_t x = decimal(number), y = decimal(divisor);

    return av_decimal_is_multiple(&x, &y);
}


UNIT_TEST(other_text_is_refused)
{
    av_decimal_t d;

    static const char *const texts[] = {
        "",    "-",    "+",     ".",     "-.",    "e1",       ".e1",
        "1e",  "1e+",  "1 ",    " 1",    "1,5",   "--1",      "+-1",
        "NaN", "0x10", "1.2.3", "1e1.5", "1_000", "Infinity", "\xd9\xa1",
    };

    UNIT_EACH(text, texts) {
        unit_check(!av_decimal_parse(&d, av_str(*text)), "%s is taken", *text);
    }
}


UNIT_TEST(spellings_of_a_number_are_equal)
{
    static const char *const pairs[][2] = {
        { "0", "-0" },          { "0", "0.000e99" },
        { "1", "1.0" },         { "1", "+1" },
        { "1", "001" },         { "1", "10e-1" },
        { "0.5", ".5" },        { "5", "5." },
        { "100", "1E+2" },      { "100", "0.001e5" },
        { "10.01", "1001e-2" }, { "1", "1e0000000000000000000000" },
    };

    UNIT_EACH(pair, pairs) {
        unit_check(order((*pair)[0], (*pair)[1]) == 0, "%s is not %s",
                   (*pair)[0], (*pair)[1]);
    }
}


UNIT_TEST(numbers_are_ordered_where_doubles_are_not)
{
    static const char *const rising[] = {
        "-1e999999999",
        "-10",
        "-9.99",
        "-1e-999999999",
        "0",
        "1e-999999999",
        "0.1",
        "0.10000000000000000001",
        "0.99999999999999999999",
        "1",
        "9007199254740992",
        "9007199254740993",
        "1e400",
        "1e999999999",
        "1e99999999999999999999999",
    };

    UNIT_EACH(a, rising) {
        UNIT_EACH(b, rising) {
            unit_check(order(*a, *b) == (a > b) - (a < b), "%s and %s", *a, *b);
        }
    }
}


UNIT_TEST(multiples)
{
    static const struct {
        const char *number, *divisor;
        bool        multiple;
    } cases[] = {
        { "0", "7", true },
        { "-21", "7", true },
        { "22", "7", false },
        { "19.99", "0.01", true },
        { "19.999", "0.01", false },
        { "4.5", "1.5", true },
        { "35", "1.5", false },
        { "10", "100", false },
        { "1e999999999", "0.125", true },
        { "1e999999999", "3", false },
        { "3e999999999", "3", true },
        { "1e-999999999", "0.01", false },
        { "1e63", "9223372036854775808", true },
        { "1e62", "9223372036854775808", false },
        { "99999999999999999989999999999999999999", "9999999999999999999",
          false },
        { "99999999999999999980000000000000000001", "9999999999999999999",
          true },
    };

    UNIT_EACH(c, cases) {
        unit_check(is_multiple(c->number, c->divisor) == c->multiple,
                   "%s by %s", c->number, c->divisor);
    }
}


UNIT_TEST(scaling)
{
    int64_t      n;
    av_decimal_t d;

    static const struct {
        const char *number;
        int64_t     places;
        const char *scaled;
    } cases[] = {
        { "33.34", 2, "3334" },
        { "33.34", 4, "333400" },
        { "33.34", 1, "none" },
        { "-0.5", 1, "-5" },
        { "0", 9, "0" },
        { "1e2", 0, "100" },
        { "999999999999999999", 0, "999999999999999999" },
        { "1000000000000000000", 0, "none" },
        { "1e9", 9, "none" },
        { "1e999999999", 0, "none" },
        { "1e-999999999", 9, "none" },
    };

    UNIT_EACH(c, cases) {
        d = decimal(c->number);

        unit_same(c->number,
                  av_decimal_scale(&d, c->places, &n)
                      ? unit_format("%" PRId64, n)
                      : "none",
                  c->scaled);
    }
}


/* n thousandths, in one of three spellings. */
static const char *
thousandths(int n)
{
    const int size = n < 0 ? -n : n;

    switch (unit_random(3)) {
    case 0:
        return unit_format("%de-3", n);
    case 1:
        return unit_format("%d00.0E-5", n);
    default:
        return unit_format("%s%d.%03d", n < 0 ? "-" : "", size / 1000,
                           size % 1000);
    }
}


UNIT_TEST(random_numbers_behave_as_integers_do)
{
    int         i, a, b;
    const char *x, *y;

    static const int units[] = { 1, 10, 125, 1000 };

    for (i = 0; i < 20000; i++) {
        a = ((int) unit_random(400) - 200) * unit_pick(units);
        b = ((int) unit_random(40) + 1) * unit_pick(units);
        x = thousandths(a);
        y = thousandths(b);

        unit_check(order(x, y) == (a > b) - (a < b), "%s and %s", x, y);
        unit_check(is_multiple(x, y) == (a % b == 0), "%s by %s", x, y);
    }
}
