/*
 * Rules: the ids that errors carry and that operators set levels by, and the
 * "x-rule" keyword that gives them.
 */

#ifndef AV_SCHEMA_RULE_H
#define AV_SCHEMA_RULE_H

#include "document/source.h"


#define AV_STATUS_INVALID 422


typedef enum {
    AV_LEVEL_OFF = 0,
    AV_LEVEL_WARN,
    AV_LEVEL_ENFORCE
} av_level_t;


/* A pack has one for each id. */
typedef struct {
    const char *id;
    size_t      index; /* in its pack's list */
    av_level_t  level; /* the default */
    unsigned    status;
    bool        fixed;  /* no directive changes its level */
    const char *reason; /* why it is not enforced, or NULL */
} av_rule_t;


/* One use of a rule. */
typedef struct {
    const av_rule_t *rule;
    const char      *message; /* NULL: the failing keyword's own */
    const char      *field;   /* NULL: wherever the keyword fails */
} av_rule_use_t;


const char *av_level_name(av_level_t level);

bool av_level_parse(av_str_t name, av_level_t *level);

/* The listed rule with the model's id, which is added if there is none. */
av_rule_t *av_rule_intern(av_arena_t *arena, av_list_t *rules,
                          const av_rule_t *model);

/* Compiles the value of an "x-rule". */
const av_rule_use_t *av_rule_use_compile(av_arena_t *arena, av_list_t *rules,
                                         const av_node_t *node);

#endif /* AV_SCHEMA_RULE_H */
