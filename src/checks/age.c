/*
 * "age": someone born on a date has, today in UTC, an age in whole years from
 * "minimum" to "maximum". A string that does not start with a date passes:
 * "format" reports that.
 */

#include "checks/checks.h"
#include "formats/date.h"


#define AV_AGE_MAX 1000


typedef struct {
    int64_t minimum;
    int64_t maximum;
} av_age_conf_t;


static bool
av_age_configure(void *data, const av_node_t *node, av_arena_t *arena)
{
    av_age_conf_t *const conf = data;

    static const char *const keys[] = { "name", "minimum", "maximum", NULL };

    (void) arena;

    conf->maximum = AV_AGE_MAX;

    if (!av_node_expect_keys(node, keys)
        || !av_check_count(node, "minimum", AV_AGE_MAX, &conf->minimum))
    {
        return false;
    }

    return av_check_count(node, "maximum", AV_AGE_MAX, &conf->maximum);
}


static bool
av_age_is_reached(av_date_t birth, int64_t years, int64_t now)
{
    birth.year += (unsigned) years;

    return av_date_start(birth) <= now;
}


av_hot static bool
av_age_run(const void *data, const av_json_t *value, av_check_env_t *env)
{
    av_date_t                  birth;
    const av_age_conf_t *const conf = data;

    if (!av_date_read(av_json_head(value), &birth)) {
        return true;
    }

    if (conf->minimum > 0 && !av_age_is_reached(birth, conf->minimum, env->now))
    {
        return false;
    }

    return !av_age_is_reached(birth, conf->maximum + 1, env->now);
}


const av_check_t av_check_age = {
    .name = "age",
    .id = "check.age",
    .message = "{field} gives an age outside the allowed range",
    .types = AV_JSON_STRING,
    .conf_size = sizeof(av_age_conf_t),
    .configure = av_age_configure,
    .run = av_age_run,
};
