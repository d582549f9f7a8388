/*
 * The document that "x-state" is the schema of: the request beside the replies
 * of its look-ups. Building it is also what asks for them.
 *
 *     {"path": {...}, "body": ..., NAME: reply, ..., "merged": ...}
 *
 * A reply is an object, or false if it was not found; for a list of ids, an
 * array with one for each distinct id. NAME is missing if the look-up is off,
 * pending or failed, or if the request has no id for it.
 */

#ifndef AV_VALIDATOR_STATE_H
#define AV_VALIDATOR_STATE_H

#include "validator/lookup.h"
#include "validator/routing.h"


typedef struct {
    /* set by the caller */
    av_arena_t             *arena;
    av_lookups_t           *lookups;
    const av_route_match_t *match;
    const av_json_t        *body;  /* or NULL */
    const char *const      *kinds; /* the look-ups that are on */
    bool context_only; /* make only look-ups with "merge": "context" */

    av_json_t        document;
    bool             bound;   /* some look-up has replied */
    const av_json_t *context; /* "merged", if the merge is "context" */
} av_state_t;


/* Returns false without memory, or if lookups->too_many has been set. */
bool av_state_build(av_state_t *state);

#endif /* AV_VALIDATOR_STATE_H */
