/* OpenAPI's signed integers of 32 and 64 bits, from the text of a number. */

#include "formats/format.h"
#include "json/decimal.h"


static bool
av_integer_is_within(av_str_t s, const char *least, const char *most)
{
    av_decimal_t n, bound;

    if (!av_decimal_parse(&n, s) || av_decimal_places(&n) > 0) {
        return false;
    }

    /* fewer than ten digits fit either size */

    if (n.exponent < 10) {
        return true;
    }

    if (n.negative) {
        return av_decimal_parse(&bound, av_str(least))
               && av_decimal_compare(&n, &bound) >= 0;
    }

    return av_decimal_parse(&bound, av_str(most))
           && av_decimal_compare(&n, &bound) <= 0;
}


bool
av_format_int32(av_str_t s)
{
    return av_integer_is_within(s, "-2147483648", "2147483647");
}


bool
av_format_int64(av_str_t s)
{
    return av_integer_is_within(s, "-9223372036854775808",
                                "9223372036854775807");
}
