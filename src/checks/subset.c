/*
 * "subset": each item of the array at the pointer "each" is in the array at
 * the pointer "in". A value that is missing or not an array counts as empty.
 */

#include "checks/checks.h"
#include "json/set.h"


typedef struct {
    const char *each;
    const char *in;
} av_subset_conf_t;


static bool
av_subset_configure(void *data, const av_node_t *node, av_arena_t *arena)
{
    av_subset_conf_t *const conf = data;

    static const char *const keys[] = { "name", "each", "in", NULL };

    conf->each = av_check_pointer(node, "each", arena);
    conf->in = av_check_pointer(node, "in", arena);

    return conf->each && conf->in && av_node_expect_keys(node, keys);
}


static const av_json_t *
av_subset_array(const av_json_t *value, const char *pointer)
{
    static const av_json_t empty = { .type = AV_JSON_ARRAY };

    value = av_json_follow(value, pointer);

    if (value == NULL || value->type != AV_JSON_ARRAY) {
        return &empty;
    }

    return value;
}


static bool
av_subset_run(const void *data, const av_json_t *value, av_check_env_t *env)
{
    size_t                        i;
    av_set_t                      set;
    const av_subset_conf_t *const conf = data;
    const av_json_t *const        each = av_subset_array(value, conf->each);
    const av_json_t *const        in = av_subset_array(value, conf->in);

    if (!av_set_init(&set, in->items, in->len)) {
        env->no_memory = true;
        return false;
    }

    for (i = 0; i < each->len; i++) {
        if (av_set_find(&set, &each->items[i], &set.work) == NULL) {
            break;
        }
    }

    env->work = set.work;

    av_set_free(&set);

    return i == each->len;
}


const av_check_t av_check_subset = {
    .name = "subset",
    .id = "check.subset",
    .message = "{field} lacks an entry that it must have",
    .types = AV_JSON_OBJECT,
    .conf_size = sizeof(av_subset_conf_t),
    .configure = av_subset_configure,
    .run = av_subset_run,
};
