#include "schema/walk.h"


typedef struct {
    av_target_t target;
    av_role_t   role;
    bool        has_names;
} av_applicator_t;


/* By the kind of keyword. Assertions have no row, and so AV_TARGET_NONE. */
static const av_applicator_t av_applicator_table[AV_KEYWORD_KINDS] = {
    [AV_KEYWORD_REQUIRED] = { AV_TARGET_PROPERTY, AV_ROLE_CONSTRAINT, true },
    [AV_KEYWORD_PROPERTIES] = { AV_TARGET_PROPERTY, AV_ROLE_CONSTRAINT, true },
    [AV_KEYWORD_PATTERN_PROPERTIES] = { AV_TARGET_ANY_PROPERTY,
                                        AV_ROLE_CONSTRAINT, false },
    [AV_KEYWORD_ADDITIONAL_PROPERTIES] = { AV_TARGET_ANY_PROPERTY,
                                           AV_ROLE_CONSTRAINT, false },
    [AV_KEYWORD_PROPERTY_NAMES] = { AV_TARGET_KEY, AV_ROLE_SUMMARY, false },
    [AV_KEYWORD_UNEVALUATED_PROPERTIES] = { AV_TARGET_ANY_PROPERTY,
                                            AV_ROLE_CONSTRAINT, false },
    [AV_KEYWORD_PREFIX_ITEMS] = { AV_TARGET_ITEM, AV_ROLE_CONSTRAINT, false },
    [AV_KEYWORD_ITEMS] = { AV_TARGET_ITEM, AV_ROLE_CONSTRAINT, false },
    [AV_KEYWORD_MIN_CONTAINS] = { AV_TARGET_ITEM, AV_ROLE_SUMMARY, false },
    [AV_KEYWORD_MAX_CONTAINS] = { AV_TARGET_ITEM, AV_ROLE_CONDITION, false },
    [AV_KEYWORD_UNEVALUATED_ITEMS] = { AV_TARGET_ITEM, AV_ROLE_CONSTRAINT,
                                       false },

    [AV_KEYWORD_ALL_OF] = { AV_TARGET_VALUE, AV_ROLE_CONSTRAINT, false },
    [AV_KEYWORD_FIELD_RULE] = { AV_TARGET_VALUE, AV_ROLE_SUMMARY, false },
    [AV_KEYWORD_DEPENDENT_SCHEMAS] = { AV_TARGET_VALUE, AV_ROLE_CONSEQUENCE,
                                       true },
    [AV_KEYWORD_ANY_OF] = { AV_TARGET_VALUE, AV_ROLE_BRANCH, false },
    [AV_KEYWORD_ONE_OF] = { AV_TARGET_VALUE, AV_ROLE_BRANCH, false },
    [AV_KEYWORD_DISCRIMINATOR] = { AV_TARGET_VALUE, AV_ROLE_BRANCH, false },
    [AV_KEYWORD_TRACKED] = { AV_TARGET_VALUE, AV_ROLE_CONSTRAINT, false },
    [AV_KEYWORD_NOT] = { AV_TARGET_VALUE, AV_ROLE_CONDITION, false },
    [AV_KEYWORD_IF] = { AV_TARGET_VALUE, AV_ROLE_CONSEQUENCE, false },
};


av_target_t
av_keyword_target(const av_keyword_t *keyword)
{
    return av_applicator_table[keyword->kind].target;
}


av_role_t
av_keyword_role(const av_keyword_t *keyword, size_t index)
{
    if (keyword->kind == AV_KEYWORD_IF && index == AV_IF) {
        return AV_ROLE_CONDITION;
    }

    return av_applicator_table[keyword->kind].role;
}


bool
av_keyword_has_names(const av_keyword_t *keyword)
{
    return av_applicator_table[keyword->kind].has_names;
}


bool
av_walk_next(av_walk_t *walk)
{
    size_t i;

    while (walk->next_keyword < walk->schema->count) {
        walk->keyword = &walk->schema->keywords[walk->next_keyword];

        if (walk->next_sub == walk->keyword->count) {
            walk->next_keyword++;
            walk->next_sub = 0;
            continue;
        }

        i = walk->next_sub++;
        walk->sub = &walk->keyword->subschemas[i];

        if (walk->sub->schema != NULL) {
            walk->target = av_keyword_target(walk->keyword);
            walk->role = av_keyword_role(walk->keyword, i);
            return true;
        }
    }

    return false;
}


bool
av_walk_covers_item(const av_walk_t *walk, size_t index)
{
    if (walk->keyword->kind == AV_KEYWORD_PREFIX_ITEMS) {
        return index == (size_t) (walk->sub - walk->keyword->subschemas);
    }

    if (walk->keyword->kind == AV_KEYWORD_ITEMS
        || walk->keyword->kind == AV_KEYWORD_UNEVALUATED_ITEMS)
    {
        return index >= walk->keyword->limit;
    }

    return walk->target == AV_TARGET_ITEM;
}


bool
av_walk_list_names(av_arena_t *arena, const av_list_t *schemas,
                   av_list_t *names)
{
    size_t              i, j;
    const av_schema_t  *schema;
    const av_keyword_t *keyword;

    for (i = 0; i < schemas->count; i++) {
        schema = schemas->items[i];

        for (keyword = schema->keywords;
             keyword < schema->keywords + schema->count; keyword++)
        {
            if (!av_keyword_has_names(keyword)) {
                continue;
            }

            for (j = 0; j < keyword->count; j++) {
                if (!av_list_push(arena, names, &keyword->subschemas[j].name)) {
                    return false;
                }
            }
        }
    }

    return true;
}
