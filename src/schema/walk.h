/*
 * Walks the subschemas of a compiled schema, and says what each applies to and
 * what depends on it. Code that goes through schemas without evaluating them
 * asks here, so it needs no change for a new keyword.
 */

#ifndef AV_SCHEMA_WALK_H
#define AV_SCHEMA_WALK_H

#include "schema/schema.h"


/* What a keyword's subschemas apply to. */
typedef enum {
    AV_TARGET_NONE = 0,     /* the keyword is an assertion */
    AV_TARGET_VALUE,        /* the same value as the keyword: "in place" */
    AV_TARGET_PROPERTY,     /* the member that the subschema names */
    AV_TARGET_ANY_PROPERTY, /* the members that av_keyword_selects() picks */
    AV_TARGET_KEY,          /* each key, as a string */
    AV_TARGET_ITEM          /* the items that av_walk_covers_item() picks */
} av_target_t;


/* What follows from a subschema's result. */
typedef enum {
    AV_ROLE_CONSTRAINT = 0, /* it must pass, and its failures are reported */
    AV_ROLE_CONSEQUENCE,    /* likewise, but only if a condition holds */
    AV_ROLE_BRANCH,         /* it is one of several alternatives */
    AV_ROLE_SUMMARY,        /* only the keyword's own failure is reported */
    AV_ROLE_CONDITION /* likewise, and passing it may do harm, as in "not" */
} av_role_t;


/* Starts as { .schema = schema }; av_walk_next() sets the rest. */
typedef struct {
    const av_schema_t *schema;

    av_keyword_t   *keyword;
    av_subschema_t *sub;
    av_target_t     target;
    av_role_t       role;

    size_t next_keyword;
    size_t next_sub;
} av_walk_t;


/* Moves to the next subschema that has a schema; false after the last. */
bool av_walk_next(av_walk_t *walk);

/* Whether the walk's subschema applies to the item at an index. */
bool av_walk_covers_item(const av_walk_t *walk, size_t index);

av_target_t av_keyword_target(const av_keyword_t *keyword);

/* The role of a keyword's subschema, by its index. */
av_role_t av_keyword_role(const av_keyword_t *keyword, size_t index);

/* Whether each of a keyword's subschemas has the name of a member. */
bool av_keyword_has_names(const av_keyword_t *keyword);

/*
 * Appends the av_name_t of every member that some schemas name, with repeats.
 * Returns false without memory.
 */
bool av_walk_list_names(av_arena_t *arena, const av_list_t *schemas,
                        av_list_t *names);

#endif /* AV_SCHEMA_WALK_H */
