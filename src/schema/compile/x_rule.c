/* Compiles "x-rule", which gives a schema's failures an id and a message. */

#include "core/spelling.h"
#include "schema/compile/compile.h"


#define AV_RULE_MAX_ID 80


/* Ids go into logs and metric labels unescaped, so few characters pass. */
static bool
av_rule_id(const av_node_t *node, av_arena_t *arena, av_rule_t *model)
{
    size_t n;

    model->id = av_node_text(node, arena);
    if (model->id == NULL) {
        return false;
    }

    n = strspn(model->id, "abcdefghijklmnopqrstuvwxyz0123456789.-_");

    if (n == 0 || n > AV_RULE_MAX_ID || model->id[n] != '\0') {
        return av_node_fail(node,
                            "invalid id \"%s\": use up to %d lower-case "
                            "letters, digits, \".\", \"-\" and \"_\"",
                            model->id, AV_RULE_MAX_ID);
    }

    return true;
}


static bool
av_rule_level(const av_node_t *node, av_rule_t *model)
{
    if (node == NULL) {
        return true;
    }

    if (json_is_string(node->json)
        && av_level_parse(av_str(json_string_value(node->json)), &model->level))
    {
        return true;
    }

    return av_node_fail(node, "must be \"enforce\", \"warn\" or \"off\"");
}


static bool
av_rule_status(const av_node_t *node, av_rule_t *model)
{
    size_t i;

    static const unsigned statuses[] = { 400, 403, 404, 409, 413, 415, 422 };

    if (node == NULL) {
        return true;
    }

    for (i = 0; i < av_count(statuses); i++) {
        if (json_integer_value(node->json) == statuses[i]) {
            model->status = statuses[i];
            return true;
        }
    }

    return av_node_fail(node, "must be 400, 403, 404, 409, 413, 415 or 422");
}


static bool
av_rule_text(const av_node_t *rule, const char *key, av_arena_t *arena,
             const char **text)
{
    const av_node_t *const node = av_node_get(rule, key);

    if (node == NULL) {
        return true;
    }

    *text = av_node_text(node, arena);

    return *text != NULL;
}


/* Warns of a slip such as "{feild}", which a client would be sent as it is. */
static void
av_rule_check_placeholders(const av_node_t *rule, av_str_t message)
{
    size_t   i;
    av_str_t word;

    static const char *const names[] = { "field", "expected", "found" };

    (void) av_str_cut(&message, '{');

    while (message.data != NULL) {
        word = av_str_cut(&message, '}');

        for (i = 0; i < av_count(names); i++) {
            if (av_is_near_miss(word, av_str(names[i]))) {
                (void) av_node_warn(rule, "misspelt placeholder",
                                    "\"{%.*s}\" stays as it is; did you mean "
                                    "\"{%s}\"?",
                                    (int) word.len, word.data, names[i]);
            }
        }

        (void) av_str_cut(&message, '{');
    }
}


static bool
av_rule_read(const av_node_t *node, av_arena_t *arena, av_rule_t *model,
             av_rule_use_t *use)
{
    const av_node_t *id;

    static const char *const keys[] = { "id",    "message", "level", "status",
                                        "field", "reason",  NULL };

    if (json_is_string(node->json)) {
        return av_rule_id(node, arena, model);
    }

    if (!av_node_expect_keys(node, keys)) {
        return false;
    }

    id = av_node_get(node, "id");
    if (id == NULL) {
        return av_node_fail(node, "a rule needs an \"id\"");
    }

    if (!av_rule_id(id, arena, model)) {
        return false;
    }

    if (!av_rule_level(av_node_get(node, "level"), model)) {
        return false;
    }

    if (!av_rule_status(av_node_get(node, "status"), model)) {
        return false;
    }

    if (!av_rule_text(node, "reason", arena, &model->reason)) {
        return false;
    }

    if (!av_rule_text(node, "message", arena, &use->message)) {
        return false;
    }

    if (use->message != NULL) {
        av_rule_check_placeholders(node, av_str(use->message));
    }

    return av_rule_text(node, "field", arena, &use->field);
}


/* The pack's rule with the model's id, which must agree with the model. */
static const av_rule_t *
av_rule_share(av_rule_table_t *rules, const av_node_t *node,
              const av_rule_t *model)
{
    av_rule_t *rule;

    rule = av_rule_intern(rules, model);
    if (rule == NULL) {
        (void) av_node_no_memory(node);
        return NULL;
    }

    if (rule->fixed || rule->level != model->level
        || rule->status != model->status) {
        (void) av_node_fail(node,
                            "\"%s\" is taken by a rule with another level or "
                            "status",
                            rule->id);
        return NULL;
    }

    if (rule->reason == NULL) {
        rule->reason = model->reason;
    }

    return rule;
}


const av_rule_use_t *
av_rule_use_compile(av_rule_table_t *rules, const av_node_t *node)
{
    av_arena_t *const arena = rules->arena;
    av_rule_use_t    *use;
    av_rule_t         model = { .id = "",
                                .level = AV_LEVEL_ENFORCE,
                                .status = AV_STATUS_INVALID };

    use = av_calloc(arena, sizeof(av_rule_use_t));
    if (use == NULL) {
        (void) av_node_no_memory(node);
        return NULL;
    }

    if (!av_rule_read(node, arena, &model, use)) {
        return NULL;
    }

    use->rule = av_rule_share(rules, node, &model);
    if (use->rule == NULL) {
        return NULL;
    }

    return use;
}


const av_rule_t *
av_cap_compile(av_rule_table_t *rules, const av_node_t *node)
{
    av_rule_t model = { .level = AV_LEVEL_WARN, .status = AV_STATUS_INVALID };

    if (!av_rule_id(node, rules->arena, &model)) {
        return NULL;
    }

    return av_rule_share(rules, node, &model);
}
