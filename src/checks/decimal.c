/*
 * "decimal": a number or a numeric string, within optional bounds. JSON
 * Schema's "minimum" and "maximum" ignore strings, and APIs send money as one.
 */

#include "checks/checks.h"


/* In a bound that is not set, "digits" is NULL. */
typedef struct {
    av_decimal_t minimum;
    av_decimal_t exclusive_minimum;
    av_decimal_t maximum;
    int64_t      places;
    bool         limited; /* a bound or "places" is set */
} av_decimal_conf_t;


static bool
av_decimal_bound(const av_node_t *check, const char *key, av_arena_t *arena,
                 av_decimal_t *bound)
{
    av_json_t              value;
    const av_node_t *const node = av_node_get(check, key);

    if (node == NULL) {
        return true;
    }

    if (!av_node_expect(node, JSON_REAL) || !av_node_value(node, arena, &value))
    {
        return false;
    }

    return av_check_number(&value, bound);
}


static bool
av_decimal_configure(void *data, const av_node_t *node, av_arena_t *arena)
{
    av_decimal_conf_t *const conf = data;
    const av_node_t *const   places = av_node_get(node, "places");

    static const char *const keys[] = {
        "name", "minimum", "exclusiveMinimum", "maximum", "places", NULL
    };

    if (!av_node_expect_keys(node, keys)
        || !av_node_expect(places, JSON_INTEGER)) {
        return false;
    }

    conf->limited = av_node_size(node) > 1;
    conf->places = INT64_MAX;

    if (places != NULL) {
        conf->places = json_integer_value(places->json);
    }

    if (!av_decimal_bound(node, "minimum", arena, &conf->minimum)) {
        return false;
    }

    if (!av_decimal_bound(node, "exclusiveMinimum", arena,
                          &conf->exclusive_minimum))
    {
        return false;
    }

    return av_decimal_bound(node, "maximum", arena, &conf->maximum);
}


av_inline bool
av_decimal_is_digits(av_str_t text)
{
    size_t i;

    for (i = 0; i < text.len && av_is_digit(text.data[i]); i++) {
        /* void */
    }

    return i > 0 && i == text.len;
}


av_hot static bool
av_decimal_run(const void *data, const av_json_t *value, av_check_env_t *env)
{
    av_decimal_t                   d;
    const av_decimal_conf_t *const conf = data;

    (void) env;

    if (!conf->limited && av_decimal_is_digits(av_json_text(value))) {
        return true;
    }

    if (!av_check_number(value, &d) || av_decimal_places(&d) > conf->places) {
        return false;
    }

    if (conf->minimum.digits && av_decimal_compare(&d, &conf->minimum) < 0) {
        return false;
    }

    if (conf->exclusive_minimum.digits
        && av_decimal_compare(&d, &conf->exclusive_minimum) <= 0)
    {
        return false;
    }

    if (conf->maximum.digits && av_decimal_compare(&d, &conf->maximum) > 0) {
        return false;
    }

    return true;
}


const av_check_t av_check_decimal = {
    .name = "decimal",
    .id = "check.decimal",
    .message = "{field} must be a decimal number in the allowed range",
    .types = AV_JSON_NUMBER | AV_JSON_STRING,
    .conf_size = sizeof(av_decimal_conf_t),
    .configure = av_decimal_configure,
    .run = av_decimal_run,
};
