/*
 * "email-length": an address has at most "maximum" characters once its alias,
 * from the first "+" up to the "@", is taken out.
 */

#include "checks/checks.h"


static bool
av_email_length_configure(void *conf, const av_node_t *node, av_arena_t *arena)
{
    const av_node_t *const max =
        av_check_setting(node, "maximum", JSON_INTEGER);

    static const char *const keys[] = { "name", "maximum", NULL };

    (void) arena;

    if (max == NULL) {
        return false;
    }

    *(json_int_t *) conf = json_integer_value(max->json);

    return av_node_expect_keys(node, keys);
}


av_hot static bool
av_email_length_run(const void *conf, const av_json_t *value,
                    av_check_env_t *env)
{
    size_t           n;
    av_str_t         local, domain;
    const json_int_t max = *(const json_int_t *) conf;

    (void) env;

    if (value->len <= max) {
        return true;
    }

    domain = av_json_text(value);
    local = av_str_cut(&domain, '@');
    n = av_str_chars(av_str_cut(&local, '+')) + av_str_chars(domain);

    if (domain.data != NULL) {
        n++; /* the "@" */
    }

    return (json_int_t) n <= max;
}


const av_check_t av_check_email_length = {
    .name = "email-length",
    .id = "check.email-length",
    .message = "{field} is too long, even without its alias",
    .types = AV_JSON_STRING,
    .conf_size = sizeof(json_int_t),
    .configure = av_email_length_configure,
    .run = av_email_length_run,
};
