/*
 * An operation's "x-cap". A cap is a rule that starts at "warn", and that holds
 * down every failure in its part of the operation to its own level. It lets a
 * pack start checking an operation or a field without refusing anything new.
 */

#ifndef AV_OPENAPI_CAPS_H
#define AV_OPENAPI_CAPS_H

#include "openapi/field_pattern.h"
#include "schema/rule.h"


/* A cap on a field, and on all that is inside it. */
typedef struct {
    av_field_pattern_t field;
    const av_rule_t   *rule;
} av_field_cap_t;


/* All zeros caps nothing. */
typedef struct {
    const av_rule_t *operation; /* on every failure; or NULL */
    const av_rule_t *lookups;   /* on failed look-ups and "x-state"; or NULL */
    av_list_t        fields;    /* av_field_cap_t: in the body or a parameter */
    av_list_t        state;     /* av_field_cap_t: in what "x-state" sees */
} av_caps_t;


/* Reads "x-cap"; the node may be NULL. False after av_node_fail(). */
bool av_caps_load(av_caps_t *caps, av_rule_table_t *rules,
                  const av_node_t *node);

#endif /* AV_OPENAPI_CAPS_H */
