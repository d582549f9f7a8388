#include "openapi/caps.h"
#include "schema/compile/compile.h"


static bool
av_caps_load_rule(av_rule_table_t *rules, const av_node_t *node,
                  const av_rule_t **rule)
{
    if (node == NULL) {
        return true;
    }

    *rule = av_cap_compile(rules, node);

    return *rule != NULL;
}


static bool
av_caps_load_fields(av_rule_table_t *rules, const av_node_t *node,
                    av_list_t *list)
{
    const char      *field;
    av_field_cap_t  *cap;
    const av_node_t *member;

    node = av_node_follow(node);

    if (!av_node_expect(node, JSON_OBJECT)) {
        return false;
    }

    for (member = av_node_first(node); member; member = av_node_next(member)) {
        if (member->key.len == 0) {
            return av_node_fail(member, "a field needs a name");
        }

        cap = av_alloc(rules->arena, sizeof(av_field_cap_t));
        if (cap == NULL || !av_list_push(rules->arena, list, cap)) {
            return av_node_no_memory(member);
        }

        field = av_strdup(rules->arena, member->key);
        if (field == NULL) {
            return av_node_no_memory(member);
        }

        cap->field = av_field_pattern(field);

        if (!av_caps_load_rule(rules, member, &cap->rule)) {
            return false;
        }
    }

    return true;
}


bool
av_caps_load(av_caps_t *caps, av_rule_table_t *rules, const av_node_t *node)
{
    static const char *const keys[] = { "operation", "lookups", "fields",
                                        "state", NULL };

    if (!av_node_expect_keys(node, keys)) {
        return false;
    }

    if (!av_caps_load_rule(rules, av_node_get(node, "operation"),
                           &caps->operation)) {
        return false;
    }

    if (!av_caps_load_rule(rules, av_node_get(node, "lookups"), &caps->lookups))
    {
        return false;
    }

    if (!av_caps_load_fields(rules, av_node_get(node, "fields"), &caps->fields))
    {
        return false;
    }

    return av_caps_load_fields(rules, av_node_get(node, "state"), &caps->state);
}
