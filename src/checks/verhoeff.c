/*
 * "verhoeff": Verhoeff's check. Each digit is permuted once for every place
 * that it stands from the right, and the results multiply to the identity in
 * the symmetry group of a pentagon.
 */

#include "checks/digits.h"


/* The group's product. 0 to 4 are its rotations, and 5 to 9 its reflections. */
static unsigned
av_verhoeff_multiply(unsigned a, unsigned b)
{
    unsigned turn;

    if (a < 5) {
        turn = (a + b) % 5;

    } else {
        turn = (a + 5 - b % 5) % 5;
    }

    /* two of the same kind make a rotation */

    if (a / 5 == b / 5) {
        return turn;
    }

    return 5 + turn;
}


static unsigned
av_verhoeff_permute(unsigned digit, size_t times)
{
    static const uint8_t next[10] = { 1, 5, 7, 6, 2, 8, 3, 0, 9, 4 };

    /* the permutation has order 8 */

    for (times %= 8; times > 0; times--) {
        digit = next[digit];
    }

    return digit;
}


static bool
av_verhoeff_run(const void *conf, const av_json_t *value, av_check_env_t *env)
{
    size_t      i;
    unsigned    digit, product;
    av_digits_t digits;

    (void) env;

    if (!av_digits_read(conf, value, &digits)) {
        return false;
    }

    product = 0;

    for (i = 0; i < digits.len; i++) {
        digit = digits.values[digits.len - 1 - i];

        if (digit > 9) {
            return false;
        }

        product = av_verhoeff_multiply(product, av_verhoeff_permute(digit, i));
    }

    return product == 0;
}


const av_check_t av_check_verhoeff = {
    .name = "verhoeff",
    .id = "check.verhoeff",
    .message = AV_DIGITS_MESSAGE,
    .types = AV_JSON_STRING,
    .conf_size = sizeof(av_digits_conf_t),
    .configure = av_digits_configure_plain,
    .run = av_verhoeff_run,
};
