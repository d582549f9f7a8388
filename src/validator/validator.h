/*
 * Takes one request from its first line to a verdict. The validator does no
 * I/O: it says what it needs next, and its caller comes back with that.
 *
 *     step = av_validator_start(&validator, policy, request);
 *
 *     AV_STEP_BODY:     av_validator_feed() each piece, if it is large;
 *                       step = av_validator_body(&validator, text);
 *
 *     AV_STEP_LOOKUPS:  av_lookup_reply() for each that is pending;
 *                       step = av_validator_resume(&validator);
 *
 *     av_validator_free(&validator);
 *
 * After look-ups it asks for the body again, so that a request which waits for
 * them need not hold a large tree of values.
 */

#ifndef AV_VALIDATOR_VALIDATOR_H
#define AV_VALIDATOR_VALIDATOR_H

#include "validator/body_type.h"
#include "validator/lookup.h"
#include "validator/response.h"
#include "validator/routing.h"
#include "validator/stream.h"


typedef enum {
    AV_STEP_UNKNOWN =
        0, /* no pack declares the request; nothing is validated */
    AV_STEP_BODY,
    AV_STEP_LOOKUPS,
    AV_STEP_DONE, /* the verdict is in */
    AV_STEP_NO_MEMORY
} av_step_t;


typedef enum {
    AV_STAGE_TOKEN = 0,
    AV_STAGE_RULES, /* the rules on the request itself */
    AV_STAGE_STATE
} av_stage_t;


/* It points into itself, so it must not be moved once started. */
typedef struct {
    const av_policy_t *policy;
    av_request_t       request;
    av_routes_t        routes;
    const av_mount_t  *mount; /* the first with the path, else the first */
    av_stage_t         stage;
    av_body_type_t     body_type; /* from AV_STAGE_RULES on */
    av_verdict_t       verdict;
    av_lookups_t       lookups;
    av_stream_t       *stream; /* once it has been fed; else NULL */
    av_arena_t         arena;
    uint64_t           memory[32];
} av_validator_t;


av_step_t av_validator_start(av_validator_t     *validator,
                             const av_policy_t  *policy,
                             const av_request_t *request);

/*
 * Reads the next piece of a body that is still arriving; it need not last.
 * Returns false once the body is known to be malformed. av_validator_body() may
 * then be called with as much of it as there is.
 */
bool av_validator_feed(av_validator_t *validator, av_str_t piece);

/* Validates the body, whether or not it has been fed. */
av_step_t av_validator_body(av_validator_t *validator, const av_text_t *text);

/* In place of av_validator_body(), for a body that is too large to take. */
av_step_t av_validator_too_large(av_validator_t *validator);

/* The same for one that the server has refused: no cap can let it pass. */
av_step_t av_validator_cut_off(av_validator_t *validator);

/* Goes on once no look-up is pending. */
av_step_t av_validator_resume(av_validator_t *validator);

/* The name of the first operation that the request matches, or "". */
const char *av_validator_operation(const av_validator_t *validator);

/* Writes the verdict in the envelope of the pack that it is for. */
bool av_validator_response(const av_validator_t *validator,
                           av_response_t        *response);

void av_validator_free(av_validator_t *validator);

#endif /* AV_VALIDATOR_VALIDATOR_H */
