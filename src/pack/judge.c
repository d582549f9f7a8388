/* The judge's way up to the body: the route, the token, the headers. */

#include "pack/headers.h"
#include "pack/judge.h"
#include "pack/params.h"
#include "pack/token.h"


static const av_route_match_t *
av_judge_match(const av_judge_t *judge, size_t i)
{
    return i < judge->routes.matches.count ? judge->routes.matches.items[i]
                                           : NULL;
}


static av_step_t
av_judge_done(const av_judge_t *judge)
{
    return judge->verdict.no_memory ? AV_STEP_NO_MEMORY : AV_STEP_DONE;
}


static bool
av_judge_takes_json(const av_judge_t *judge)
{
    size_t                  i;
    const av_route_match_t *match;

    for (i = 0; (match = av_judge_match(judge, i)) != NULL; i++) {
        if (match->operation->takes_json) {
            return true;
        }
    }

    return false;
}


av_hot static av_step_t
av_judge_want_body(av_judge_t *judge)
{
    return (judge->request.length != 0 && av_judge_takes_json(judge))
               ? AV_STEP_BODY
               : av_judge_body(judge, av_str(""), NULL);
}


av_hot static av_step_t
av_judge_head(av_judge_t *judge)
{
    size_t                    i;
    const av_finding_t       *leader;
    const av_route_match_t   *match;
    const av_request_t *const request = &judge->request;

    judge->stage = AV_STAGE_RULES;

    if (av_judge_takes_json(judge)) {
        if (request->length > (int64_t) judge->policy->max_body) {
            return av_judge_too_large(judge);
        }

        av_headers_judge_content(&judge->verdict, judge->mount, request);
    }

    av_headers_judge_override(&judge->verdict, judge->mount, request);

    for (i = 0; (match = av_judge_match(judge, i)) != NULL; i++) {
        av_params_judge(&judge->verdict, match, request);
    }

    /* a 422 is reported with the body's; any other status stands alone */

    leader = av_verdict_leader(&judge->verdict);

    if (judge->verdict.no_memory
        || (leader && leader->rule->status != AV_STATUS_INVALID))
    {
        return av_judge_done(judge);
    }

    return av_judge_want_body(judge);
}


static bool
av_judge_needs_token(const av_judge_t *judge)
{
    size_t                  i;
    const av_route_match_t *match;

    for (i = 0; (match = av_judge_match(judge, i)) != NULL; i++) {
        if (match->operation->grants.count > 0) {
            return (judge->policy->lookups & 1U << AV_LOOKUP_TOKEN) != 0;
        }
    }

    return false;
}


static av_step_t
av_judge_token(av_judge_t *judge)
{
    size_t                  i;
    const av_json_t        *reply;
    const av_lookup_t      *token;
    const av_header_t      *header;
    const av_route_match_t *match;

    reply = NULL;
    header = av_header_find(&judge->request, av_str("Authorization"), NULL);

    if (header != NULL && header->value.len > 0) {
        token = av_lookup_ask(&judge->lookups, AV_LOOKUP_TOKEN, av_str(""));
        if (token == NULL) {
            return AV_STEP_NO_MEMORY;
        }

        if (token->outcome == AV_OUTCOME_PENDING) {
            return AV_STEP_LOOKUPS;
        }

        if (token->outcome == AV_OUTCOME_FAILED) {
            av_verdict_own(&judge->verdict, judge->mount, AV_RULE_LOOKUP_FAILED,
                           "", NULL);
            return av_judge_done(judge);
        }

        reply = &token->reply;
    }

    for (i = 0; (match = av_judge_match(judge, i)) != NULL; i++) {
        av_token_judge(&judge->verdict, match, reply);
    }

    return judge->verdict.errors > 0 ? av_judge_done(judge)
                                     : av_judge_head(judge);
}


static av_step_t
av_judge_unknown(av_judge_t *judge)
{
    if (judge->routes.declarer != NULL) {
        judge->mount = judge->routes.declarer;
        av_headers_judge_override(&judge->verdict, judge->mount,
                                  &judge->request);
    }

    if (judge->policy->deny_unknown && judge->verdict.errors == 0) {
        av_verdict_own(&judge->verdict, judge->mount, AV_RULE_UNKNOWN, "",
                       NULL);
    }

    return (judge->verdict.findings || judge->verdict.no_memory)
               ? av_judge_done(judge)
               : AV_STEP_UNKNOWN;
}


av_hot av_step_t
av_judge_start(av_judge_t *judge, const av_policy_t *policy,
               const av_request_t *request)
{
    av_arena_init(&judge->arena, judge->memory, sizeof(judge->memory));

    judge->policy = policy;
    judge->request = *request;
    judge->mount = policy->mounts.items[0];
    judge->stage = AV_STAGE_TOKEN;
    judge->verdict = (av_verdict_t){ .arena = &judge->arena };
    judge->lookups = (av_lookups_t){ .arena = &judge->arena };

    if (!av_request_route(&judge->arena, policy, request, &judge->routes)) {
        return AV_STEP_NO_MEMORY;
    }

    if (judge->routes.matches.count == 0) {
        return av_judge_unknown(judge);
    }

    judge->mount = av_judge_match(judge, 0)->mount;

    return av_judge_needs_token(judge) ? av_judge_token(judge)
                                       : av_judge_head(judge);
}


av_step_t
av_judge_too_large(av_judge_t *judge)
{
    /* whatever else was found, this is the answer */

    judge->verdict = (av_verdict_t){ .arena = &judge->arena };

    av_verdict_own(&judge->verdict, judge->mount, AV_RULE_SIZE, "", NULL);

    return av_judge_done(judge);
}


av_step_t
av_judge_resume(av_judge_t *judge)
{
    if (judge->stage == AV_STAGE_TOKEN) {
        return av_judge_token(judge);
    }

    if (!judge->policy->pass_failed_lookups
        && av_lookups_have(&judge->lookups, AV_OUTCOME_FAILED))
    {
        av_verdict_own(&judge->verdict, judge->mount, AV_RULE_LOOKUP_FAILED, "",
                       NULL);
        return av_judge_done(judge);
    }

    return av_judge_want_body(judge);
}


const char *
av_judge_operation(const av_judge_t *judge)
{
    const av_route_match_t *const match = av_judge_match(judge, 0);

    return match ? match->operation->name : "";
}


/* The first pack's, unless the request is for another vendor's API. */
bool
av_judge_answer(const av_judge_t *judge, av_answer_t *answer)
{
    size_t                  i;
    const av_route_match_t *match;
    const av_mount_t *const first = judge->policy->mounts.items[0];
    const av_mount_t       *mount = judge->mount;

    for (i = 1; mount != first && !mount->pack->envelope.own; i++) {
        match = av_judge_match(judge, i);
        mount = match ? match->mount : first;
    }

    return av_answer(answer, &judge->verdict, &mount->pack->envelope);
}


av_hot void
av_judge_free(av_judge_t *judge)
{
    av_arena_free(&judge->arena);
}
