/*
 * The interface of a named check: a test written in C, for what JSON Schema
 * cannot express. A schema applies one with "x-check".
 */

#ifndef AV_CHECKS_CHECK_H
#define AV_CHECKS_CHECK_H

#include "document/source.h"


/* One run of a check: the caller sets "now", and the check may set the rest. */
typedef struct {
    int64_t now;      /* seconds since 1970 */
    size_t  expected; /* for "{expected}" in the message */
    size_t  found;    /* for "{found}" */
    size_t  work;     /* steps beyond one pass, charged to the work limit */
    bool    no_memory;
} av_check_env_t;


typedef struct {
    const char *name;
    const char *id;      /* the rule id, unless "x-rule" gives one */
    const char *message; /* the message, unless "x-rule" gives one */
    unsigned    types;   /* AV_JSON_* types to check; all others are valid */

    /*
     * At load, reads the "x-check" object into conf_size zeroed bytes. Returns
     * false after av_node_fail(). NULL for a check without settings.
     */
    size_t conf_size;
    bool (*configure)(void *conf, const av_node_t *node, av_arena_t *arena);

    /* Whether the value is valid. Must take time linear in its size. */
    bool (*run)(const void *conf, const av_json_t *value, av_check_env_t *env);
} av_check_t;


/* A check with the settings that one "x-check" gave it. */
typedef struct {
    const av_check_t *check;
    const void       *conf;
} av_check_call_t;

#endif /* AV_CHECKS_CHECK_H */
