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

    label = av_messages_add(c, member, &messages->labels, sizeof(av_label_t));
    if (label == NULL) {
        return false;
    }

    label->field = av_strdup(c->arena, member->key);
    if (label->field == NULL) {
        return av_node_no_memory(member);
    }

    label->text = av_node_text(member, c->arena);

    return label->text != NULL;
}


static bool
av_messages_load_texts(const av_compiler_t *c, const av_node_t *node,
                       av_list_t *list)
{
    const char      *text;
    const av_node_t *item;

    if (!av_node_expect(node, JSON_ARRAY)) {
        return false;
    }

    for (item = av_node_first(node); item; item = av_node_next(item)) {
        text = av_node_text(item, c->arena);
        if (text == NULL) {
            return false;
        }

        if (!av_list_push(c->arena, list, (void *) text)) {
            return av_node_no_memory(item);
        }
    }

    return true;
}


static bool
av_messages_load_hint(av_messages_t *messages, av_compiler_t *c,
                      const av_node_t *node)
{
    av_hint_t             *hint;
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

    hint = av_messages_add(c, node, &messages->hints, sizeof(av_hint_t));
    if (hint == NULL) {
        return false;
    }

    hint->when = av_compile(c, when);
    hint->message = av_node_text(message, c->arena);

    if (hint->when == NULL || hint->message == NULL
        || !av_messages_load_texts(c, rules, &hint->rules))
    {
        return false;
    }

    return av_messages_load_texts(c, av_node_get(node, "fields"),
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


bool
av_hint_has_rule(const av_hint_t *hint, const av_rule_t *rule)
{
    size_t      i;
    const char *id;

    for (i = 0; i < hint->rules.count; i++) {
        id = hint->rules.items[i];

        if (id[0] == rule->id[0] && strcmp(id, rule->id) == 0) {
            return true;
        }
    }

    return false;
}
