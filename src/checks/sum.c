/*
 * "sum": the objects of an array are grouped by their member "by", or by
 * "default" where it is missing or blank. In each group the members "of" add
 * up to exactly "total". A member that is no number is some other rule's
 * fault, and passes here.
 */

#include <stdlib.h>

#include "checks/checks.h"
#include "json/set.h"


#define AV_SUM_PLACES 9


typedef struct {
    const char *of;
    const char *by;
    av_json_t   fallback;
    int64_t     total; /* scaled by AV_SUM_PLACES, as the terms are */
} av_sum_conf_t;


static bool
av_sum_configure(void *data, const av_node_t *node, av_arena_t *arena)
{
    av_json_t            value;
    av_decimal_t         d;
    av_sum_conf_t *const conf = data;
    const av_node_t     *total = av_check_setting(node, "total", JSON_REAL);
    const av_node_t *fallback = av_check_setting(node, "default", JSON_STRING);

    static const char *const keys[] = { "name",    "of",    "by",
                                        "default", "total", NULL };

    conf->of = av_check_text(node, "of", arena);
    conf->by = av_check_text(node, "by", arena);

    return total && fallback && conf->of && conf->by
           && av_node_expect_keys(node, keys)
           && av_node_value(fallback, arena, &conf->fallback)
           && av_node_value(total, arena, &value) && av_check_number(&value, &d)
           && (av_decimal_scale(&d, AV_SUM_PLACES, &conf->total)
               || av_node_fail(total,
                               "must be below 10^9, with at most %d decimals",
                               AV_SUM_PLACES));
}


/* A group's sum is kept at the index of the item that stands for it in the set.
 */
static bool
av_sum_groups(const av_sum_conf_t *conf, const av_json_t *array,
              const av_json_t *groups, av_set_t *set, int64_t *sums)
{
    size_t       i;
    int64_t      term, *sum;
    av_decimal_t d;

    for (i = 0; i < array->len; i++) {
        if (!av_check_number(av_json_get(&array->items[i], av_str(conf->of)),
                             &d)) {
            return true;
        }

        sum = &sums[av_set_find(set, &groups[i], &set->work) - groups];

        if (!av_decimal_scale(&d, AV_SUM_PLACES, &term)
            || __builtin_add_overflow(*sum, term, sum))
        {
            return false;
        }
    }

    for (i = 0; i < array->len; i++) {
        if (sums[av_set_find(set, &groups[i], &set->work) - groups]
            != conf->total) {
            return false;
        }
    }

    return true;
}


static bool
av_sum_run(const void *data, const av_json_t *array, av_check_env_t *env)
{
    bool                       valid;
    size_t                     i;
    av_set_t                   set;
    av_json_t                 *groups;
    const av_json_t           *group;
    const av_sum_conf_t *const conf = data;

    /* the groups, then their sums */

    groups = calloc(array->len + 1, sizeof(av_json_t) + sizeof(int64_t));
    if (groups == NULL) {
        env->no_memory = true;
        return false;
    }

    for (i = 0; i < array->len; i++) {
        group = av_json_get(&array->items[i], av_str(conf->by));
        groups[i] = (group && group->len > 0) ? *group : conf->fallback;
    }

    env->no_memory = !av_set_init(&set, groups, array->len);

    valid = !env->no_memory
            && av_sum_groups(conf, array, groups, &set,
                             (int64_t *) (groups + array->len));

    env->work = set.work;

    av_set_free(&set);
    free(groups);

    return valid;
}


const av_check_t av_check_sum = {
    .name = "sum",
    .id = "check.sum",
    .message = "{field} does not add up to the required total",
    .types = AV_JSON_ARRAY,
    .conf_size = sizeof(av_sum_conf_t),
    .configure = av_sum_configure,
    .run = av_sum_run,
};
