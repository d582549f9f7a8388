/*
 * "date-range": a date or a timestamp is not before "earliest", nor more than
 * "hoursAhead" from now. A date stands for its start in UTC. Any other string
 * passes: "format" reports that.
 */

#include "checks/checks.h"
#include "formats/date.h"


#define AV_DATE_RANGE_MAX_HOURS 10000000


typedef struct {
    int64_t earliest;    /* in seconds */
    bool    relative;    /* it counts from the start of today, not from 1970 */
    int64_t hours_ahead; /* negative for no limit */
} av_date_range_conf_t;


static bool
av_date_range_earliest(av_date_range_conf_t *conf, const av_node_t *node)
{
    if (node == NULL) {
        conf->earliest = INT64_MIN;
        return true;
    }

    if (av_node_is(node, "today")) {
        conf->relative = true;
        return true;
    }

    if (av_node_is(node, "tomorrow")) {
        conf->relative = true;
        conf->earliest = AV_SECONDS_PER_DAY;
        return true;
    }

    if (json_is_string(node->json)
        && av_date_instant(av_str(json_string_value(node->json)),
                           &conf->earliest))
    {
        return true;
    }

    return av_node_fail(node, "must be a date, \"today\" or \"tomorrow\"");
}


static bool
av_date_range_configure(void *data, const av_node_t *node, av_arena_t *arena)
{
    av_date_range_conf_t *const conf = data;

    static const char *const keys[] = { "name", "earliest", "hoursAhead",
                                        NULL };

    (void) arena;

    conf->hours_ahead = -1;

    if (!av_node_expect_keys(node, keys)
        || !av_date_range_earliest(conf, av_node_get(node, "earliest")))
    {
        return false;
    }

    return av_check_count(node, "hoursAhead", AV_DATE_RANGE_MAX_HOURS,
                          &conf->hours_ahead);
}


av_hot static bool
av_date_range_run(const void *data, const av_json_t *value, av_check_env_t *env)
{
    int64_t                           instant, earliest;
    const av_date_range_conf_t *const conf = data;

    if (!av_date_instant(av_json_head(value), &instant)) {
        return true;
    }

    earliest = conf->earliest;

    if (conf->relative) {
        earliest += env->now - env->now % AV_SECONDS_PER_DAY;
    }

    if (instant < earliest) {
        return false;
    }

    if (conf->hours_ahead < 0) {
        return true;
    }

    return instant <= env->now + conf->hours_ahead * AV_SECONDS_PER_HOUR;
}


const av_check_t av_check_date_range = {
    .name = "date-range",
    .id = "check.date-range",
    .message = "{field} is too early or too late",
    .types = AV_JSON_STRING,
    .conf_size = sizeof(av_date_range_conf_t),
    .configure = av_date_range_configure,
    .run = av_date_range_run,
};
