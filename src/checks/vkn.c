/* "vkn": the check digit of a Turkish tax number (vergi kimlik numarasi). */

#include "checks/digits.h"


#define AV_VKN_LEN 10


static bool
av_vkn_run(const void *conf, const av_json_t *value, av_check_env_t *env)
{
    unsigned    i, place, term, sum;
    av_digits_t digits;

    (void) env;

    if (!av_digits_read(conf, value, &digits) || digits.len != AV_VKN_LEN) {
        return false;
    }

    sum = 0;

    for (i = 0; i < AV_VKN_LEN; i++) {
        if (digits.values[i] > 9) {
            return false;
        }

        /* places count from the right, so the check digit counts as itself */

        place = AV_VKN_LEN - 1 - i;
        term = (digits.values[i] + place) % 10;

        if (term != 9) {
            term = (term << place) % 9;
        }

        sum += term;
    }

    return sum % 10 == 0;
}


const av_check_t av_check_vkn = {
    .name = "vkn",
    .id = "check.vkn",
    .message = AV_DIGITS_MESSAGE,
    .types = AV_JSON_STRING,
    .conf_size = sizeof(av_digits_conf_t),
    .configure = av_digits_configure_plain,
    .run = av_vkn_run,
};
