/* What a named check is: a rule in C that "x-check" switches on. */

#ifndef AV_CHECKS_CHECK_H
#define AV_CHECKS_CHECK_H

#include "document/source.h"


/* What a check may use and set beside its value. */
typedef struct {
    int64_t now;      /* seconds since 1970 */
    size_t  expected; /* for "{expected}" in the message */
    size_t  found;    /* for "{found}" */
    size_t  work;     /* steps taken beyond the value's own text or list */
    bool    no_memory;
} av_check_env_t;


typedef struct {
    const char *name;
    const char *id;      /* of its rule, where the pack gives none */
    const char *message; /* likewise */
    unsigned    types;   /* it passes values of other types */

    /* Reads the object that names the check into a zeroed conf. May be NULL. */
    size_t conf_size;
    bool (*configure)(void *conf, const av_node_t *node, av_arena_t *arena);

    /* Takes time linear in the value. */
    bool (*run)(const void *conf, const av_json_t *value, av_check_env_t *env);
} av_check_t;


typedef struct {
    const av_check_t *check;
    const void       *conf;
} av_check_call_t;

#endif /* AV_CHECKS_CHECK_H */
