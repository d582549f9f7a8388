/*
 * "all-found": every lookup of a list of ids found its resource. The value is
 * the array of replies, in which false stands for "not found".
 */

#include "checks/checks.h"


static bool
av_all_found_run(const void *conf, const av_json_t *replies,
                 av_check_env_t *env)
{
    size_t i;

    (void) conf;

    env->expected = replies->len;
    env->found = 0;

    for (i = 0; i < replies->len; i++) {
        if (replies->items[i].type != AV_JSON_FALSE) {
            env->found++;
        }
    }

    return env->found == env->expected;
}


const av_check_t av_check_all_found = {
    .name = "all-found",
    .id = "check.all-found",
    .message = "only {found} of {expected} ids were found",
    .types = AV_JSON_ARRAY,
    .run = av_all_found_run,
};
