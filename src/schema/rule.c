#include "schema/rule.h"


static const char *const av_level_names[] = {
    [AV_LEVEL_OFF] = "off",
    [AV_LEVEL_WARN] = "warn",
    [AV_LEVEL_ENFORCE] = "enforce",
};


const char *
av_level_name(av_level_t level)
{
    return av_level_names[level];
}


bool
av_level_parse(av_str_t name, av_level_t *level)
{
    size_t i;

    for (i = 0; i < av_count(av_level_names); i++) {
        if (av_str_equal(name, av_str(av_level_names[i]))) {
            *level = (av_level_t) i;
            return true;
        }
    }

    return false;
}


av_rule_t *
av_rule_add(const av_rule_table_t *table, const av_rule_t *model)
{
    av_rule_t *rule;

    rule = av_memdup(table->arena, model, sizeof(av_rule_t));
    if (rule == NULL) {
        return NULL;
    }

    rule->index = table->all->count;

    if (!av_list_push(table->arena, table->all, rule)) {
        return NULL;
    }

    return rule;
}


bool
av_rule_make_shared(av_rule_table_t *table, av_rule_t *rule)
{
    const av_map_key_t key = { .text = av_str(rule->id) };

    return av_map_put(table->arena, &table->shared, key, rule);
}


av_rule_t *
av_rule_intern(av_rule_table_t *table, const av_rule_t *model)
{
    av_rule_t *rule;

    rule =
        av_map_get(&table->shared, (av_map_key_t){ .text = av_str(model->id) });
    if (rule != NULL) {
        return rule;
    }

    rule = av_rule_add(table, model);
    if (rule == NULL || !av_rule_make_shared(table, rule)) {
        return NULL;
    }

    return rule;
}
