/*
 * "digit-run": refuses placeholder numbers such as 111-11-1111 ("step" 0) and
 * 123456789 ("step" 1): two or more digits, each the one before plus "step".
 * The separators "-", "." and "+" are ignored.
 */

#include "checks/checks.h"


static bool
av_digit_run_configure(void *conf, const av_node_t *node, av_arena_t *arena)
{
    const av_node_t *const step = av_check_setting(node, "step", JSON_INTEGER);

    static const char *const keys[] = { "name", "step", NULL };

    (void) arena;

    if (step == NULL) {
        return false;
    }

    *(json_int_t *) conf = json_integer_value(step->json);

    return av_node_expect_keys(node, keys);
}


av_hot static bool
av_digit_run_run(const void *conf, const av_json_t *value, av_check_env_t *env)
{
    char             c, last;
    size_t           i, digits;
    const av_str_t   text = av_json_text(value);
    const json_int_t step = *(const json_int_t *) conf;

    (void) env;

    last = '0';
    digits = 0;

    for (i = 0; i < text.len; i++) {
        c = text.data[i];

        if (c == '-' || c == '.' || c == '+') {
            continue;
        }

        if (!av_is_digit(c) || (digits > 0 && c - last != step)) {
            return true;
        }

        last = c;
        digits++;
    }

    return digits < 2;
}


const av_check_t av_check_digit_run = {
    .name = "digit-run",
    .id = "check.digit-run",
    .message = "{field} must not be a run of digits",
    .types = AV_JSON_STRING,
    .conf_size = sizeof(json_int_t),
    .configure = av_digit_run_configure,
    .run = av_digit_run_run,
};
