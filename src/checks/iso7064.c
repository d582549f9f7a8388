/*
 * "iso7064": the check characters of ISO/IEC 7064, at the end of a number. The
 * "system" is MOD 11-2, MOD 11,10 or MOD 97-10.
 */

#include "checks/digits.h"


typedef bool (*av_iso7064_system_pt)(const av_digits_t *digits);

typedef struct {
    av_digits_conf_t     digits;
    av_iso7064_system_pt system;
} av_iso7064_conf_t;


/* Digits, of which the last may be X for 10. */
static bool
av_iso7064_mod_11_2(const av_digits_t *digits)
{
    size_t   i;
    unsigned value, remainder;

    remainder = 0;

    for (i = 0; i < digits->len; i++) {
        value = digits->values[i];

        if (i == digits->len - 1 && digits->text[i] == 'X') {
            value = 10;

        } else if (value > 9) {
            return false;
        }

        remainder = (remainder * 2 + value) % 11;
    }

    return remainder == 1;
}


/* Digits only. */
static bool
av_iso7064_mod_11_10(const av_digits_t *digits)
{
    size_t   i;
    unsigned sum, carry;

    sum = 0;
    carry = 10;

    for (i = 0; i < digits->len; i++) {
        if (digits->values[i] > 9) {
            return false;
        }

        sum = (carry + digits->values[i]) % 10;

        if (sum == 0) {
            sum = 10;
        }

        carry = sum * 2 % 11;
    }

    return sum == 1;
}


/* A letter stands for the two digits of its value, as in an IBAN or an LEI. */
static bool
av_iso7064_mod_97_10(const av_digits_t *digits)
{
    size_t   i;
    unsigned remainder;

    remainder = 0;

    for (i = 0; i < digits->len; i++) {
        if (digits->values[i] > 9) {
            remainder *= 10;
        }

        remainder = (remainder * 10 + digits->values[i]) % 97;
    }

    return remainder == 1;
}


static bool
av_iso7064_configure(void *data, const av_node_t *node, av_arena_t *arena)
{
    const av_node_t         *name;
    av_iso7064_conf_t *const conf = data;

    static const char *const keys[] = { AV_DIGITS_KEYS, "system", NULL };

    name = av_check_setting(node, "system", JSON_STRING);
    if (name == NULL) {
        return false;
    }

    if (av_node_is(name, "11-2")) {
        conf->system = av_iso7064_mod_11_2;

    } else if (av_node_is(name, "11,10")) {
        conf->system = av_iso7064_mod_11_10;

    } else if (av_node_is(name, "97-10")) {
        conf->system = av_iso7064_mod_97_10;

    } else {
        return av_node_fail(name, "must be \"11-2\", \"11,10\" or \"97-10\"");
    }

    return av_digits_configure(&conf->digits, node, keys, arena);
}


static bool
av_iso7064_run(const void *data, const av_json_t *value, av_check_env_t *env)
{
    av_digits_t                    digits;
    const av_iso7064_conf_t *const conf = data;

    (void) env;

    if (!av_digits_read(&conf->digits, value, &digits)) {
        return false;
    }

    return conf->system(&digits);
}


const av_check_t av_check_iso7064 = {
    .name = "iso7064",
    .id = "check.iso7064",
    .message = AV_DIGITS_MESSAGE,
    .types = AV_JSON_STRING,
    .conf_size = sizeof(av_iso7064_conf_t),
    .configure = av_iso7064_configure,
    .run = av_iso7064_run,
};
