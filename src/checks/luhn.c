/*
 * "luhn": Luhn's check. Every second digit from the right is doubled, and the
 * digits of all the results add up to a multiple of the "base".
 */

#include "checks/digits.h"


typedef struct {
    av_digits_conf_t digits;
    size_t           base;
} av_luhn_conf_t;


static bool
av_luhn_configure(void *data, const av_node_t *node, av_arena_t *arena)
{
    av_luhn_conf_t *const conf = data;

    static const char *const keys[] = { AV_DIGITS_KEYS, "base", NULL };

    if (!av_digits_configure(&conf->digits, node, keys, arena)) {
        return false;
    }

    conf->base = 10;

    return av_digits_count(av_node_get(node, "base"), 2, 36, &conf->base);
}


static bool
av_luhn_run(const void *data, const av_json_t *value, av_check_env_t *env)
{
    size_t                      i, term, sum;
    av_digits_t                 digits;
    const av_luhn_conf_t *const conf = data;

    (void) env;

    if (!av_digits_read(&conf->digits, value, &digits)) {
        return false;
    }

    sum = 0;

    for (i = 0; i < digits.len; i++) {
        term = digits.values[digits.len - 1 - i];

        if (term >= conf->base) {
            return false;
        }

        if (i % 2 == 1) {
            term *= 2;
        }

        sum += term / conf->base + term % conf->base;
    }

    return sum % conf->base == 0;
}


const av_check_t av_check_luhn = {
    .name = "luhn",
    .id = "check.luhn",
    .message = AV_DIGITS_MESSAGE,
    .types = AV_JSON_STRING,
    .conf_size = sizeof(av_luhn_conf_t),
    .configure = av_luhn_configure,
    .run = av_luhn_run,
};
