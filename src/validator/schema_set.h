/*
 * The schemas that describe one value, found before the value has a type. There
 * may be several, since its parent may have "allOf", "anyOf" and the like.
 */

#ifndef AV_VALIDATOR_SCHEMA_SET_H
#define AV_VALIDATOR_SCHEMA_SET_H

#include "schema/evaluate/is_valid.h"


/* Schemas past this many do not affect typing, but are still validated. */
#define AV_SCHEMA_SET_MAX 32


typedef struct {
    const av_schema_t *schema;
    bool               certain; /* else it applies only in some branch */
} av_schema_entry_t;


typedef struct {
    unsigned allowed;   /* types that all certain schemas allow */
    unsigned suggested; /* types that some other schema names */
    unsigned checked;   /* types that some keyword applies to */
    bool     disputed;  /* those other schemas name different types */

    /* for the set of a member */
    bool named;    /* "properties" or "required" has its key */
    bool siblings; /* there is a "properties", with or without its key */

    size_t            count;
    av_schema_entry_t entries[AV_SCHEMA_SET_MAX];
} av_schema_set_t;


/* Starts a set with a schema that is certain, or with none if that is NULL. */
void av_schema_set_init(av_schema_set_t *set, const av_schema_t *schema);

void av_schema_set_add(av_schema_set_t *set, const av_schema_t *schema,
                       bool certain);

/* These find the set of a child, and charge the evaluator for the search. */
void av_schema_set_member(av_evaluator_t *ev, const av_schema_set_t *parent,
                          const av_name_t *key, av_schema_set_t *set);
void av_schema_set_item(av_evaluator_t *ev, const av_schema_set_t *parent,
                        size_t index, av_schema_set_t *set);

/* The types that the schemas ask for by name; 0 if they name none. */
unsigned av_schema_set_types(const av_schema_set_t *set);

/* Whether a value passes the schemas that av_schema_set_types() goes by. */
bool av_schema_set_accepts(av_evaluator_t *ev, const av_schema_set_t *set,
                           const av_json_t *value);

#endif /* AV_VALIDATOR_SCHEMA_SET_H */
