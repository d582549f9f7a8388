#include "checks/digits.h"
#include "checks/id_form.h"


static bool
av_id_form_shape(av_id_form_t *form, const av_node_t *node, av_arena_t *arena)
{
    size_t   mistake;
    av_str_t text;

    text.data = json_string_value(node->json);
    text.len = json_string_length(node->json);

    if (av_shape_parse(&form->shape, text, arena, &mistake)) {
        return true;
    }

    if (mistake == 0) {
        return av_node_no_memory(node);
    }

    return av_node_fail(node,
                        "invalid shape at character %zu: use digits, capitals, "
                        "\\d, [...], ?, {n}, {m,n} and |",
                        mistake);
}


static bool
av_id_form_affixes(av_list_t *list, const av_node_t *node, av_arena_t *arena)
{
    av_str_t         text = { NULL, 0 };
    const av_node_t *item;

    if (!av_node_expect(node, JSON_ARRAY)) {
        return false;
    }

    for (item = av_node_first(node); item; item = av_node_next(item)) {
        if (!av_digits_text(item, "", arena, &text)) {
            return false;
        }

        if (!av_list_push(arena, list, (void *) text.data)) {
            return av_node_no_memory(item);
        }
    }

    return true;
}


static bool
av_id_form_calls(av_list_t *list, const av_node_t *node, av_arena_t *arena)
{
    av_check_call_t *call;
    const av_node_t *item;

    if (!av_node_expect(node, JSON_ARRAY)) {
        return false;
    }

    for (item = av_node_first(node); item; item = av_node_next(item)) {
        call = av_check_load(item, AV_JSON_STRING, arena);
        if (call == NULL) {
            return false;
        }

        if (!av_list_push(arena, list, call)) {
            return av_node_no_memory(item);
        }
    }

    return true;
}


bool
av_id_form_configure(av_id_form_t *form, const av_node_t *node, bool shape_only,
                     av_arena_t *arena)
{
    const av_node_t *shape;

    static const char *const keys[] = { "description", "shape",  "prefixes",
                                        "suffixes",    "checks", "either",
                                        NULL };

    if (!av_node_expect_keys(node, keys)) {
        return false;
    }

    shape = av_check_setting(node, "shape", JSON_STRING);

    if (shape == NULL || !av_id_form_shape(form, shape, arena)) {
        return false;
    }

    if (!av_id_form_affixes(&form->prefixes, av_node_get(node, "prefixes"),
                            arena)) {
        return false;
    }

    if (!av_id_form_affixes(&form->suffixes, av_node_get(node, "suffixes"),
                            arena)) {
        return false;
    }

    if (shape_only) {
        return true;
    }

    if (!av_id_form_calls(&form->checks, av_node_get(node, "checks"), arena)) {
        return false;
    }

    return av_id_form_calls(&form->either, av_node_get(node, "either"), arena);
}


/* As av_id_form_match(), for a text that has no prefix. */
static bool
av_id_form_match_rest(const av_id_form_t *form, av_str_t text, av_str_t *number)
{
    size_t   i;
    av_str_t suffix, stem;

    if (av_shape_match(&form->shape, text)) {
        *number = text;
        return true;
    }

    for (i = 0; i < form->suffixes.count; i++) {
        suffix = av_str(form->suffixes.items[i]);

        if (suffix.len > text.len) {
            continue;
        }

        stem = (av_str_t){ text.data, text.len - suffix.len };

        if (memcmp(text.data + stem.len, suffix.data, suffix.len) == 0
            && av_shape_match(&form->shape, stem))
        {
            *number = stem;
            return true;
        }
    }

    return false;
}


bool
av_id_form_match(const av_id_form_t *form, av_str_t *number)
{
    size_t   i;
    av_str_t rest;

    if (av_id_form_match_rest(form, *number, number)) {
        return true;
    }

    for (i = 0; i < form->prefixes.count; i++) {
        rest = *number;

        if (av_str_take_nocase(&rest, av_str(form->prefixes.items[i]))
            && av_id_form_match_rest(form, rest, number))
        {
            return true;
        }
    }

    return false;
}


bool
av_id_form_check(const av_id_form_t *form, av_str_t number, av_check_env_t *env)
{
    size_t                 i;
    const av_check_call_t *call;
    const av_json_t        value = av_json_string(number);

    for (i = 0; i < form->checks.count; i++) {
        call = form->checks.items[i];

        if (!call->check->run(call->conf, &value, env)) {
            return false;
        }
    }

    for (i = 0; i < form->either.count; i++) {
        call = form->either.items[i];

        if (call->check->run(call->conf, &value, env)) {
            return true;
        }
    }

    return form->either.count == 0;
}
