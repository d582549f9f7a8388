/*
 * "sum": groups the objects of an array by their member "by". In each group,
 * the members "of" must add up to exactly "total".
 *
 * Groups are compared as "enum" compares values: 1 and 1.0 are one group, 1
 * and "1" are two. A "by" that is missing, null or "" counts as "default". If
 * any "of" is not a number the check passes: another rule reports that.
 */

#include <stdlib.h>

#include "checks/checks.h"
#include "json/set.h"


#define AV_SUM_PLACES 9


typedef struct {
    const char *of;
    const char *by;
    av_json_t   default_group;
    int64_t     total; /* times 10^AV_SUM_PLACES, as each term is */
} av_sum_conf_t;


static bool
av_sum_configure(void *data, const av_node_t *node, av_arena_t *arena)
{
    av_json_t            value;
    av_decimal_t         d;
    av_sum_conf_t *const conf = data;
    const av_node_t     *total, *group;

    static const char *const keys[] = { "name",    "of",    "by",
                                        "default", "total", NULL };

    total = av_check_setting(node, "total", JSON_REAL);
    group = av_check_setting(node, "default", JSON_STRING);
    conf->of = av_check_text(node, "of", arena);
    conf->by = av_check_text(node, "by", arena);

    if (!total || !group || !conf->of || !conf->by
        || !av_node_expect_keys(node, keys))
    {
        return false;
    }

    if (!av_node_value(group, arena, &conf->default_group)
        || !av_node_value(total, arena, &value) || !av_check_number(&value, &d))
    {
        return false;
    }

    if (!av_decimal_scale(&d, AV_SUM_PLACES, &conf->total)) {
        return av_node_fail(total,
                            "must be below 10^9, with at most %d decimals",
                            AV_SUM_PLACES);
    }

    return true;
}


static const av_json_t *
av_sum_group_of(const av_sum_conf_t *conf, const av_json_t *item)
{
    const av_json_t *const group = av_json_get(item, av_str(conf->by));

    if (group == NULL || av_json_is_blank(group, AV_JSON_NULL | AV_JSON_STRING))
    {
        return &conf->default_group;
    }

    return group;
}


/*
 * groups[i] is the group of item i. For equal groups av_set_find() returns the
 * same element of "groups", so that element's index is the group's in "sums".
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
    const av_sum_conf_t *const conf = data;

    /* one block holds both arrays: the groups, then the sums */

    groups = calloc(array->len + 1, sizeof(av_json_t) + sizeof(int64_t));
    if (groups == NULL) {
        env->no_memory = true;
        return false;
    }

    for (i = 0; i < array->len; i++) {
        groups[i] = *av_sum_group_of(conf, &array->items[i]);
    }

    if (!av_set_init(&set, groups, array->len)) {
        free(groups);
        env->no_memory = true;
        return false;
    }

    valid = av_sum_groups(conf, array, groups, &set,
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
