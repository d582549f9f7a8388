/*
 * "not-future": a date, or a timestamp's date as written, is not after today
 * in UTC. A string that is not a date passes: "format" reports that.
 */

#include "checks/checks.h"
#include "formats/format.h"


av_hot static bool
av_not_future_run(const void *conf, const av_json_t *value, av_check_env_t *env)
{
    int64_t days;

    (void) conf;

    if (!av_date_days(av_json_text(value), &days)) {
        return true;
    }

    return days * 86400 <= env->now;
}


const av_check_t av_check_not_future = {
    .name = "not-future",
    .id = "check.not-future",
    .message = "{field} must not be in the future",
    .types = AV_JSON_STRING,
    .run = av_not_future_run,
};
