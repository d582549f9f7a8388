/*
 * "decimal": a number, or a string that is one, within optional bounds.
 * JSON Schema's own bounds pass every string.
 */

#include "checks/checks.h"


/* A bound that is not set has no digits. */
typedef struct {
    av_decimal_t minimum;
    av_decimal_t above;
    av_decimal_t maximum;
    int64_t      places;
    bool         limited; /* by any of the above */
} av_decimal_conf_t;


static bool
av_decimal_bound(const av_node_t *node, av_arena_t *arena, av_decimal_t *bound)
{
    av_json_t value;

    return node == NULL
           || (av_node_expect(node, JSON_REAL)
               && av_node_value(node, arena, &value)
               && av_check_number(&value, bound));
}


static bool
av_decimal_configure(void *data, const av_node_t *node, av_arena_t *arena)
{
    av_decimal_conf_t *const conf = data;
    const av_node_t *const   places = av_node_get(node, "places");

    static const char *const keys[] = {
        "name", "minimum", "exclusiveMinimum", "maximum", "places", NULL
    };

    conf->places = places ? json_integer_value(places->json) : INT64_MAX;
    conf->limited = av_node_size(node) > 1;

    return av_node_expect_keys(node, keys)
           && av_node_expect(places, JSON_INTEGER)
           && av_decimal_bound(av_node_get(node, "minimum"), arena,
                               &conf->minimum)
           && av_decimal_bound(av_node_get(node, "exclusiveMinimum"), arena,
                               &conf->above)
           && av_decimal_bound(av_node_get(node, "maximum"), arena,
                               &conf->maximum);
}


av_inline bool
av_decimal_is_digits(const av_json_t *value)
{
    size_t i;

    for (i = 0; i < value->len && av_is_digit(value->text[i]); i++) {
        /* void */
    }

    return i > 0 && i == value->len;
}


av_hot static bool
av_decimal_run(const void *data, const av_json_t *value, av_check_env_t *env)
{
    av_decimal_t                   d;
    const av_decimal_conf_t *const conf = data;

    (void) env;

    if (!conf->limited && av_decimal_is_digits(value)) {
        return true;
    }

    return av_check_number(value, &d) && av_decimal_places(&d) <= conf->places
           && (!conf->minimum.digits
               || av_decimal_compare(&d, &conf->minimum) >= 0)
           && (!conf->above.digits || av_decimal_compare(&d, &conf->above) > 0)
           && (!conf->maximum.digits
               || av_decimal_compare(&d, &conf->maximum) <= 0);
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
