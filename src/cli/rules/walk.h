/*
 * Finds the faults that schemas can report, by going through them as eval.c
 * does, with a set of types in place of a value.
 */

#ifndef AV_CLI_RULES_WALK_H
#define AV_CLI_RULES_WALK_H

#include "cli/rules/catalog.h"


/* A schema, and what is known of the values that come to it. */
typedef struct {
    const av_schema_t   *schema;
    const av_rule_use_t *use;   /* inherited, or NULL */
    const char          *field; /* "" at the root */
    unsigned             types;
    unsigned             depth;
    bool                 stateful; /* so the root's keys name no field */
} av_visit_t;


/* Starts zeroed, but for the settings. */
typedef struct {
    /* settings */
    av_catalog_t *catalog;
    int64_t       repeats; /* the work that may go into finding more fields */

    av_list_t queue; /* av_visit_t */
} av_reach_t;


/* Asks for a visit, unless it has no schema. */
void av_reach_add(av_reach_t *reach, const av_visit_t *visit);

/* Makes the visits and all that they lead to, shallow ones first. */
void av_reach_run(av_reach_t *reach);

#endif /* AV_CLI_RULES_WALK_H */
