#include "core/spelling.h"
#include "validator/field.h"
#include "validator/misspelt.h"


typedef struct {
    av_reporter_t    reporter;
    const av_pack_t *pack;
    size_t           unknown; /* keys so far */
} av_misspelt_search_t;


static const av_str_t av_misspelt_remark =
    av_literal("; its key seems to be misspelt");


/* The declared key that an unknown one stands for, or NULL. */
static const av_name_t *
av_misspelt_meant(const av_misspelt_search_t *s, const av_key_tree_t *tree,
                  const av_json_t *object, const av_name_t *key)
{
    size_t           i;
    const av_name_t *name;
    const av_json_t *sent;

    for (i = 0; i < tree->names.count; i++) {
        name = tree->names.items[i];

        if (!av_is_misspelling(av_name_str(key), av_name_str(name))) {
            continue;
        }

        sent = av_json_member(object, name);

        if (sent == NULL || av_json_is_blank(sent, s->pack->absent)) {
            return name;
        }
    }

    return NULL;
}


static void
av_misspelt_add_remark(av_verdict_t *verdict, av_violation_t *violation)
{
    av_buf_t buf = { .arena = verdict->arena };

    if (strstr(violation->message.data, av_misspelt_remark.data) != NULL) {
        return;
    }

    av_buf_add(&buf, violation->message);
    av_buf_add(&buf, av_misspelt_remark);

    if (av_buf_finish(&buf).data == NULL) {
        verdict->no_memory = true;
        return;
    }

    violation->message = (av_str_t){ buf.data, buf.len };
}


/* The meant key was not sent, so any violation on it is about its absence. */
static void
av_misspelt_explain(av_verdict_t *verdict, const av_instance_path_t *object,
                    const av_name_t *meant)
{
    av_str_t           field;
    av_violation_t    *violation;
    const av_failure_t missing = { .path = object,
                                   .below = av_name_str(meant) };

    field = av_field_name(verdict->arena, &missing, false, false);
    if (field.data == NULL) {
        verdict->no_memory = true;
        return;
    }

    for (violation = verdict->violations; violation && !verdict->no_memory;
         violation = violation->next)
    {
        if (av_field_match(av_field_pattern(field.data), violation->field)
                .matches) {
            av_misspelt_add_remark(verdict, violation);
        }
    }
}


__attribute__((noinline)) static void
av_misspelt_check_key(av_misspelt_search_t *s, const av_key_tree_t *tree,
                      const av_instance_path_t *object, const av_json_t *member)
{
    av_str_t                 message;
    av_failure_t             failure;
    const av_name_t         *meant;
    av_verdict_t *const      verdict = s->reporter.verdict;
    av_buf_t                 buf = { .arena = verdict->arena };
    const av_instance_path_t at = { .value = member,
                                    .up = object,
                                    .undeclared = true };

    s->unknown++;

    if (av_json_is_blank(member, s->pack->absent)) {
        return;
    }

    meant = av_misspelt_meant(s, tree, object->value, &member->key);
    if (meant == NULL) {
        return;
    }

    av_misspelt_explain(verdict, object, meant);

    av_buf_text(&buf, AV_MISSPELT_KEY_MESSAGE " ");
    av_buf_add(&buf, av_name_str(meant));

    message = av_buf_finish(&buf);
    if (message.data == NULL) {
        verdict->no_memory = true;
        return;
    }

    failure = (av_failure_t){ .rule = s->pack->misspelt_key,
                              .message = message.data,
                              .quoted = message,
                              .path = &at,
                              .decisive = true };

    av_verdict_add_failure(&s->reporter, &failure);
}


av_inline bool
av_misspelt_may_have_keys(const av_key_tree_t *tree, const av_json_t *value)
{
    return (value->type & (AV_JSON_OBJECT | AV_JSON_ARRAY)) && tree != NULL;
}


av_hot static void
av_misspelt_search(av_misspelt_search_t *s, const av_key_tree_t *tree,
                   const av_json_t *value, const av_instance_path_t *up)
{
    uint32_t                 slot, left;
    const av_json_t         *item = value->items;
    const av_instance_path_t at = { .value = value, .up = up };

    if (value->type == AV_JSON_ARRAY) {
        for (left = value->len; left > 0; left--, item++) {
            if (av_misspelt_may_have_keys(tree->items, item)) {
                av_misspelt_search(s, tree->items, item, &at);
            }
        }

        return;
    }

    for (left = value->len; left > 0; left--, item++) {
        if (!av_key_tree_find(tree, &item->key, &slot)) {
            if (s->unknown < AV_MISSPELT_MAX_UNKNOWN) {
                av_misspelt_check_key(s, tree, &at, item);
            }

        } else if (av_misspelt_may_have_keys(tree->members[slot], item)) {
            av_misspelt_search(s, tree->members[slot], item, &at);
        }
    }
}


av_hot void
av_misspelt_validate(av_verdict_t *verdict, const av_route_match_t *match,
                     const av_json_t *body)
{
    const av_key_tree_t *const tree = match->operation->keys;
    av_misspelt_search_t       s = { .reporter = { .verdict = verdict,
                                                   .match = match },
                                     .pack = match->mount->pack };

    if (av_misspelt_may_have_keys(tree, body)
        && match->mount->levels[s.pack->misspelt_key->index] != AV_LEVEL_OFF)
    {
        av_misspelt_search(&s, tree, body, NULL);
    }
}
