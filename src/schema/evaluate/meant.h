/*
 * Guesses which branch of a failed "oneOf" or "anyOf" an object was meant for.
 * That branch's failures tell a client more than "no branch matches" does.
 */

#ifndef AV_SCHEMA_EVALUATE_MEANT_H
#define AV_SCHEMA_EVALUATE_MEANT_H

#include "schema/evaluate/evaluator.h"


/* At most one is set. */
typedef struct {
    const av_schema_t *branch;
    const av_name_t   *tag; /* a member whose value every branch refuses */
} av_meant_t;


/*
 * The branch is the one that stands out: by a member whose value it lists and
 * another branch refuses; else by a constant member; else by naming the most of
 * the object's keys; else by missing none that it requires.
 */
av_meant_t av_meant_branch(av_evaluator_t *ev, const av_keyword_t *keyword,
                           const av_json_t *object);

#endif /* AV_SCHEMA_EVALUATE_MEANT_H */
