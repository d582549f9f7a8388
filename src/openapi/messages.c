#include "openapi/messages.h"


/* Appends a zeroed item to a list. */
static void *
av_messages_add(const av_compiler_t *c, const av_node_t *node, av_list_t *list,
                size_t size)
{
    void *const item = av_compile_alloc(c, node, size);

    if (item == NULL || !av_list_push(c->arena, list, item)) {
        (void) av_node_no_memory(node);
        return NULL;
    }

    return item;
}


static bool
av_messages_load_label(av_messages_t *messages, const av_compiler_t *c,
                       const av_node_t *member)
{
    av_label_t *label;
    const char *field;

    label = av_messages_add(c, member, &messages->labels, sizeof(av_label_t));
    if (label == NULL) {
        return false;
    }

    field = av_strdup(c->arena, member->key);
    if (field == NULL) {
        return av_node_no_memory(member);
    }

    label->field = av_field_pattern(field);
    label->text = av_node_text(member, c->arena);

    return label->text != NULL;
}


/* Appends a hint to those of the rule that a node names. */
static bool
av_messages_add_hint(av_messages_t *messages, const av_compiler_t *c,
                     const av_node_t *rule, av_hint_t *hint)
{
    av_list_t        *hints;
    av_map_key_t      key;
    const char *const id = av_node_text(rule, c->arena);

    if (id == NULL) {
        return false;
    }

    key = (av_map_key_t){ .text = av_str(id) };
    hints = av_map_get(&messages->hints, key);

    if (hints == NULL) {
        hints = av_calloc(c->arena, sizeof(av_list_t));

        if (hints == NULL
            || !av_map_put(c->arena, &messages->hints, key, hints)) {
            return av_node_no_memory(rule);
        }
    }

    if (hints->count > 0 && hints->items[hints->count - 1] == hint) {
        return true;
    }

    if (!av_list_push(c->arena, hints, hint)) {
        return av_node_no_memory(rule);
    }

    return true;
}


static bool
av_messages_load_fields(const av_compiler_t *c, const av_node_t *node,
                        av_list_t *fields)
{
    const char         *text;
    const av_node_t    *item;
    av_field_pattern_t *field;

    if (!av_node_expect(node, JSON_ARRAY)) {
        return false;
    }

    for (item = av_node_first(node); item; item = av_node_next(item)) {
        text = av_node_text(item, c->arena);
        field = av_messages_add(c, item, fields, sizeof(av_field_pattern_t));

        if (text == NULL || field == NULL) {
            return false;
        }

        *field = av_field_pattern(text);
    }

    return true;
}


static bool
av_messages_load_hint(av_messages_t *messages, av_compiler_t *c,
                      const av_node_t *node)
{
    av_hint_t             *hint;
    const av_node_t       *rule;
    const av_node_t *const rules = av_node_get(node, "rules");
    const av_node_t *const when = av_node_get(node, "if");
    const av_node_t *const message = av_node_get(node, "message");

    static const char *const keys[] = { "rules", "fields", "if", "message",
                                        NULL };

    if (!av_node_expect_keys(node, keys)) {
        return false;
    }

    if (rules == NULL || when == NULL || message == NULL) {
        return av_node_fail(node,
                            "a hint needs \"rules\", \"if\" and \"message\"");
    }

    hint = av_compile_alloc(c, node, sizeof(av_hint_t));
    if (hint == NULL) {
        return false;
    }

    hint->when = av_compile(c, when);
    hint->message = av_node_text(message, c->arena);

    if (hint->when == NULL || hint->message == NULL
        || !av_node_expect(rules, JSON_ARRAY))
    {
        return false;
    }

    for (rule = av_node_first(rules); rule; rule = av_node_next(rule)) {
        if (!av_messages_add_hint(messages, c, rule, hint)) {
            return false;
        }
    }

    return av_messages_load_fields(c, av_node_get(node, "fields"),
                                   &hint->fields);
}


bool
av_messages_load(av_messages_t *messages, av_compiler_t *c,
                 const av_node_t *node)
{
    const av_node_t       *item;
    const av_node_t *const labels = av_node_get(node, "labels");
    const av_node_t *const hints = av_node_get(node, "hints");

    static const char *const keys[] = { "labels", "hints", NULL };

    if (!av_node_expect_keys(node, keys) || !av_node_expect(labels, JSON_OBJECT)
        || !av_node_expect(hints, JSON_ARRAY))
    {
        return false;
    }

    messages->enabled = node != NULL;

    for (item = av_node_first(labels); item; item = av_node_next(item)) {
        if (!av_messages_load_label(messages, c, item)) {
            return false;
        }
    }

    for (item = av_node_first(hints); item; item = av_node_next(item)) {
        if (!av_messages_load_hint(messages, c, item)) {
            return false;
        }
    }

    return true;
}


av_list_t
av_messages_hints(const av_messages_t *messages, const av_rule_t *rule)
{
    const av_list_t *const hints = av_map_get(
        &messages->hints, (av_map_key_t){ .text = av_str(rule->id) });

    if (hints == NULL) {
        return (av_list_t){ NULL, 0 };
    }

    return *hints;
}
