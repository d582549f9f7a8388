/*
 * Finds the failures that schemas can report. It follows subschemas as
 * schema/walk.h describes them, with a set of types in place of a value.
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
    bool                 stateful; /* the root's keys are no part of a field */
    bool                 key_case; /* body.key-case applies */
    bool silent; /* no failure is reported from here, as inside "not" */
} av_visit_t;


/* Starts zeroed, but for the settings. */
typedef struct {
    /* settings */
    av_catalog_t    *catalog;
    const av_rule_t *key_case; /* NULL if the pack has it off */
    int64_t repeats; /* the work that may go into finding more fields */

    av_list_t queue; /* av_visit_t */
} av_rules_walk_t;


/* Asks for a visit, unless it has no schema. */
void av_rules_walk_add(av_rules_walk_t *w, const av_visit_t *visit);

/* Makes the visits and all that they lead to, shallow ones first. */
void av_rules_walk_run(av_rules_walk_t *w);

#endif /* AV_CLI_RULES_WALK_H */
