#include "checks/checks.h"


const av_check_t *const av_checks[] = {
    &av_check_age,
    &av_check_all_found,
    &av_check_country_prefix,
    &av_check_date_range,
    &av_check_decimal,
    &av_check_digit_run,
    &av_check_email_length,
    &av_check_file_type,
    &av_check_not_future,
    &av_check_ordered,
    &av_check_same_id,
    &av_check_subset,
    &av_check_sum,
    NULL,
};


const av_node_t *
av_check_setting(const av_node_t *check, const char *key, json_type type)
{
    const av_node_t *const node = av_node_get(check, key);

    if (node == NULL) {
        (void) av_node_fail(check, "this check needs \"%s\"", key);
        return NULL;
    }

    if (!av_node_expect(node, type)) {
        return NULL;
    }

    return node;
}


const char *
av_check_text(const av_node_t *check, const char *key, av_arena_t *arena)
{
    const av_node_t *const node = av_check_setting(check, key, JSON_STRING);

    if (node == NULL) {
        return NULL;
    }

    return av_node_text(node, arena);
}


const char *
av_check_pointer(const av_node_t *check, const char *key, av_arena_t *arena)
{
    const char *const pointer = av_check_text(check, key, arena);

    if (pointer != NULL && pointer[0] != '/') {
        (void) av_node_fail(check, "a JSON pointer must start with \"/\"");
        return NULL;
    }

    return pointer;
}


bool
av_check_count(const av_node_t *check, const char *key, int64_t max, int64_t *n)
{
    const av_node_t *const node = av_node_get(check, key);

    if (node == NULL) {
        return true;
    }

    *n = json_integer_value(node->json);

    if (!json_is_integer(node->json) || *n < 0 || *n > max) {
        return av_node_fail(node, "must be a whole number from 0 to %lld",
                            (long long) max);
    }

    return true;
}


av_hot bool
av_check_number(const av_json_t *value, av_decimal_t *d)
{
    if (value == NULL || !(value->type & (AV_JSON_NUMBER | AV_JSON_STRING))) {
        return false;
    }

    return av_decimal_parse(d, av_json_text(value));
}
