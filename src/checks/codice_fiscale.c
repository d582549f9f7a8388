/*
 * "codice-fiscale": the check letter of an Italian tax code, which Cyprus uses
 * too. It is the sum of the characters before it, modulo 26, with A for 0.
 */

#include "checks/digits.h"


static bool
av_codice_fiscale_run(const void *conf, const av_json_t *value,
                      av_check_env_t *env)
{
    size_t      i;
    int         term, sum;
    av_digits_t digits;

    /* what the first, third, fifth character and so on count as */
    static const uint8_t odd[26] = { 1,  0,  5,  7,  9,  13, 15, 17, 19,
                                     21, 2,  4,  18, 20, 11, 3,  6,  8,
                                     12, 14, 16, 10, 22, 25, 24, 23 };

    (void) env;

    if (!av_digits_read(conf, value, &digits)) {
        return false;
    }

    sum = 0;

    for (i = 0; i + 1 < digits.len; i++) {
        if (av_is_digit(digits.text[i])) {
            term = digits.text[i] - '0';

        } else {
            term = digits.text[i] - 'A';
        }

        if (i % 2 == 0) {
            term = odd[term];
        }

        sum += term;
    }

    return digits.text[i] == 'A' + sum % 26;
}


const av_check_t av_check_codice_fiscale = {
    .name = "codice-fiscale",
    .id = "check.codice-fiscale",
    .message = AV_DIGITS_MESSAGE,
    .types = AV_JSON_STRING,
    .conf_size = sizeof(av_digits_conf_t),
    .configure = av_digits_configure_plain,
    .run = av_codice_fiscale_run,
};
