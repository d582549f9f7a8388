/*
 * "not-future": a date, or a timestamp's date as written, is not after today
 * in UTC. A string that is not a date passes: "format" reports that.
 */

#include "checks/checks.h"
#include "formats/date.h"


av_hot static bool
av_not_future_run(const void *conf, const av_json_t *value, av_check_env_t *env)
{
    av_date_t date;

    (void) conf;

    if (!av_date_read(av_json_head(value), &date)) {
        return true;
    }

    return av_date_start(date) <= env->now;
}


const av_check_t av_check_not_future = {
    .name = "not-future",
    .id = "check.not-future",
    .message = "{field} must not be in the future",
    .types = AV_JSON_STRING,
    .run = av_not_future_run,
};
