/*
 * Rules: the ids that errors carry and that operators set levels by, and the
 * "x-rule" keyword that gives them.
 */

#ifndef AV_SCHEMA_RULE_H
#define AV_SCHEMA_RULE_H

#include "document/source.h"
#include "json/map.h"


#define AV_STATUS_INVALID 422


typedef enum {
    AV_LEVEL_OFF = 0,
    AV_LEVEL_WARN,
    AV_LEVEL_ENFORCE
} av_level_t;


/* A rule of the engine or of a pack. */
typedef struct {
    const char *id;
    size_t      index; /* in its pack's list */
    av_level_t  level; /* the default */
    unsigned    status;
    bool        fixed;  /* no directive changes its level */
    const char *reason; /* why it is not enforced, or NULL */
} av_rule_t;


/* One "x-rule", or a keyword's default for one. Uses may share a rule. */
typedef struct {
    const av_rule_t *rule;
    const char      *message; /* NULL: the failing keyword's own */
    const char      *field;   /* NULL: wherever the keyword fails */
    av_str_t quoted; /* the part of the message that has no placeholders */
} av_rule_use_t;


/* A pack's rules while it loads. */
typedef struct {
    av_arena_t *arena;  /* the pack's */
    av_list_t  *all;    /* av_rule_t, by index */
    av_map_t    shared; /* by id: those that an "x-rule" gets by giving it */
} av_rule_table_t;


/* "off", "warn" or "enforce". */
const char *av_level_name(av_level_t level);

/* The reverse; false for any other name. */
bool av_level_parse(av_str_t name, av_level_t *level);

/*
 * Adds a copy of a rule, or returns NULL without memory. An "x-rule" with the
 * same id is a separate rule, with its own level and status.
 */
av_rule_t *av_rule_add(const av_rule_table_t *table, const av_rule_t *model);

/* Lets an "x-rule" get a rule by its id, which must be new. */
bool av_rule_make_shared(av_rule_table_t *table, av_rule_t *rule);

/* The shared rule with the model's id, which is added if there is none. */
av_rule_t *av_rule_intern(av_rule_table_t *table, const av_rule_t *model);

#endif /* AV_SCHEMA_RULE_H */
