/*
 * "remainder": the digits are one decimal number, which is divided by the
 * "modulus". What is left is written after them: in "width" digits, or as one
 * of the "characters". With "complement", the two add up to a multiple instead.
 * A width of 0 asks for no remainder at all.
 */

#include "checks/digits.h"


#define AV_REMAINDER_MAX_WIDTH 6


typedef struct {
    av_digits_conf_t digits;
    size_t           modulus;
    size_t           width;
    av_str_t         characters; /* by remainder; or empty */
    bool             complement;
} av_remainder_conf_t;


static bool
av_remainder_characters(av_remainder_conf_t *conf, const av_node_t *node,
                        av_arena_t *arena)
{
    if (node == NULL) {
        return true;
    }

    if (!av_digits_text(node, "", arena, &conf->characters)) {
        return false;
    }

    if (conf->characters.len != conf->modulus) {
        return av_node_fail(node, "must have %zu characters, one a remainder",
                            conf->modulus);
    }

    if (conf->width != 1 || conf->complement) {
        return av_node_fail(node, "cannot go with \"width\" or \"complement\"");
    }

    return true;
}


static bool
av_remainder_configure(void *data, const av_node_t *node, av_arena_t *arena)
{
    const av_node_t           *modulus;
    av_remainder_conf_t *const conf = data;

    static const char *const keys[] = { AV_DIGITS_KEYS, "modulus",    "width",
                                        "complement",   "characters", NULL };

    if (!av_digits_configure(&conf->digits, node, keys, arena)) {
        return false;
    }

    modulus = av_check_setting(node, "modulus", JSON_INTEGER);

    if (modulus == NULL
        || !av_digits_count(modulus, 2, AV_DIGITS_MAX_FACTOR, &conf->modulus))
    {
        return false;
    }

    conf->width = 1;

    if (!av_digits_count(av_node_get(node, "width"), 0, AV_REMAINDER_MAX_WIDTH,
                         &conf->width))
    {
        return false;
    }

    if (!av_node_expect(av_node_get(node, "complement"), JSON_TRUE)) {
        return false;
    }

    conf->complement = av_node_flag(node, "complement");

    return av_remainder_characters(conf, av_node_get(node, "characters"),
                                   arena);
}


/* The number in n digits, modulo the modulus. False if one is not a digit. */
static bool
av_remainder_of(const uint8_t *values, size_t n, size_t modulus,
                size_t *remainder)
{
    size_t i;

    *remainder = 0;

    for (i = 0; i < n; i++) {
        if (values[i] > 9) {
            return false;
        }

        *remainder = (*remainder * 10 + values[i]) % modulus;
    }

    return true;
}


static bool
av_remainder_run(const void *data, const av_json_t *value, av_check_env_t *env)
{
    size_t                           len, remainder, written;
    av_digits_t                      digits;
    const av_remainder_conf_t *const conf = data;

    (void) env;

    if (!av_digits_read(&conf->digits, value, &digits)
        || digits.len <= conf->width) {
        return false;
    }

    len = digits.len - conf->width;

    if (!av_remainder_of(digits.values, len, conf->modulus, &remainder)) {
        return false;
    }

    if (conf->characters.len > 0) {
        return digits.text[len] == conf->characters.data[remainder];
    }

    if (!av_remainder_of(digits.values + len, conf->width, SIZE_MAX, &written))
    {
        return false;
    }

    if (conf->complement) {
        return (remainder + written) % conf->modulus == 0;
    }

    return remainder == written;
}


const av_check_t av_check_remainder = {
    .name = "remainder",
    .id = "check.remainder",
    .message = AV_DIGITS_MESSAGE,
    .types = AV_JSON_STRING,
    .conf_size = sizeof(av_remainder_conf_t),
    .configure = av_remainder_configure,
    .run = av_remainder_run,
};
