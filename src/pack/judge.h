/*
 * Takes one request from its first line to a verdict. The judge does no I/O:
 * it says what it needs next, and its caller comes back with that.
 *
 *     step = av_judge_start(&judge, policy, request);
 *
 *     while (step == AV_STEP_BODY || step == AV_STEP_LOOKUPS) {
 *         step = step == AV_STEP_BODY ? av_judge_body(&judge, text, NULL)
 *                                     : (av_lookup_reply() for each that is
 *                                        pending, av_judge_resume(&judge));
 *     }
 *
 *     av_judge_free(&judge);
 *
 * It keeps nothing of the body between calls, so a request that waits costs
 * little memory; after look-ups, it asks for the body again.
 */

#ifndef AV_PACK_JUDGE_H
#define AV_PACK_JUDGE_H

#include "pack/answer.h"
#include "pack/lookup.h"
#include "pack/request.h"


typedef enum {
    AV_STEP_UNKNOWN = 0, /* no pack declares the request; nothing is judged */
    AV_STEP_BODY,
    AV_STEP_LOOKUPS,
    AV_STEP_DONE, /* the verdict is in */
    AV_STEP_NO_MEMORY
} av_step_t;


typedef enum {
    AV_STAGE_TOKEN = 0,
    AV_STAGE_RULES, /* those that no state can change */
    AV_STAGE_STATE
} av_stage_t;


/* It points into itself, so it must not be moved once started. */
typedef struct {
    const av_policy_t *policy;
    av_request_t       request;
    av_routes_t        routes;
    const av_mount_t  *mount; /* the first that declares it, or the first */
    av_stage_t         stage;
    av_verdict_t       verdict;
    av_lookups_t       lookups;
    av_arena_t         arena;
    uint64_t           memory[32];
} av_judge_t;


av_step_t av_judge_start(av_judge_t *judge, const av_policy_t *policy,
                         const av_request_t *request);

/* If writable is set it is text.data, and the text may be overwritten. */
av_step_t av_judge_body(av_judge_t *judge, av_str_t text, char *writable);

/* In place of av_judge_body(), for a body that is too large to take. */
av_step_t av_judge_too_large(av_judge_t *judge);

/* Goes on once no look-up is pending. */
av_step_t av_judge_resume(av_judge_t *judge);

/* The name of the first operation that the request matches, or "". */
const char *av_judge_operation(const av_judge_t *judge);

/* Writes the verdict in the envelope that is due. */
bool av_judge_answer(const av_judge_t *judge, av_answer_t *answer);

void av_judge_free(av_judge_t *judge);

#endif /* AV_PACK_JUDGE_H */
