#include "checks/checks.h"


static const av_check_t *const av_checks[] = {
    &av_check_age,
    &av_check_all_found,
    &av_check_codice_fiscale,
    &av_check_country_prefix,
    &av_check_date_range,
    &av_check_decimal,
    &av_check_digit_run,
    &av_check_email_length,
    &av_check_file_type,
    &av_check_id_formats,
    &av_check_iso7064,
    &av_check_luhn,
    &av_check_not_future,
    &av_check_ordered,
    &av_check_remainder,
    &av_check_same_id,
    &av_check_subset,
    &av_check_sum,
    &av_check_verhoeff,
    &av_check_vkn,
    &av_check_weighted_sum,
    NULL,
};


static const av_check_t *
av_check_find(const av_node_t *node)
{
    const av_check_t *const *check;
    const av_node_t *const   name = av_node_get(node, "name");

    if (name == NULL || !json_is_string(name->json)) {
        (void) av_node_fail(node,
                            "must be an object with the check's \"name\"");
        return NULL;
    }

    for (check = av_checks; *check; check++) {
        if (av_node_is(name, (*check)->name)) {
            return *check;
        }
    }

    (void) av_node_fail(name, "unknown check \"%s\"",
                        json_string_value(name->json));

    return NULL;
}


static bool
av_check_configure(const av_check_t *check, void *conf, const av_node_t *node,
                   av_arena_t *arena)
{
    static const char *const bare[] = { "name", NULL };

    if (check->configure == NULL) {
        return av_node_expect_keys(node, bare);
    }

    return check->configure(conf, node, arena);
}


av_check_call_t *
av_check_load(const av_node_t *node, unsigned types, av_arena_t *arena)
{
    void                   *conf;
    av_check_call_t        *call;
    const av_check_t *const check = av_check_find(node);

    if (check == NULL) {
        return NULL;
    }

    if (!(check->types & types)) {
        (void) av_node_fail(node, "\"%s\" is for another type of value",
                            check->name);
        return NULL;
    }

    call = av_alloc(arena, sizeof(av_check_call_t));
    conf = av_calloc(arena, check->conf_size);

    if (call == NULL || conf == NULL) {
        (void) av_node_no_memory(node);
        return NULL;
    }

    if (!av_check_configure(check, conf, node, arena)) {
        return NULL;
    }

    *call = (av_check_call_t){ check, conf };

    return call;
}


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
