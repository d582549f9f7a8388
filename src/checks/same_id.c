/*
 * "same-id": the strings at the pointers "sent" and "stored" are equal, but for
 * the case of ASCII letters, which a UUID may have either way. The check passes
 * unless both are there and are not empty.
 */

#include "checks/checks.h"


typedef struct {
    const char *sent;
    const char *stored;
} av_same_id_conf_t;


static bool
av_same_id_configure(void *data, const av_node_t *node, av_arena_t *arena)
{
    av_same_id_conf_t *const conf = data;

    static const char *const keys[] = { "name", "sent", "stored", NULL };

    conf->sent = av_check_pointer(node, "sent", arena);
    conf->stored = av_check_pointer(node, "stored", arena);

    return conf->sent && conf->stored && av_node_expect_keys(node, keys);
}


static const av_json_t *
av_same_id_string(const av_json_t *value, const char *pointer)
{
    value = av_json_follow(value, pointer);

    if (value == NULL || value->type != AV_JSON_STRING || value->len == 0) {
        return NULL;
    }

    return value;
}


static bool
av_same_id_run(const void *data, const av_json_t *value, av_check_env_t *env)
{
    const av_same_id_conf_t *const conf = data;
    const av_json_t *const         sent = av_same_id_string(value, conf->sent);
    const av_json_t *const stored = av_same_id_string(value, conf->stored);

    if (sent == NULL || stored == NULL) {
        return true;
    }

    env->work = sent->len / 64;

    return av_str_equal_nocase(av_json_text(sent), av_json_text(stored));
}


const av_check_t av_check_same_id = {
    .name = "same-id",
    .id = "check.same-id",
    .message = "{field} does not match the stored id",
    .types = AV_JSON_OBJECT,
    .conf_size = sizeof(av_same_id_conf_t),
    .configure = av_same_id_configure,
    .run = av_same_id_run,
};
