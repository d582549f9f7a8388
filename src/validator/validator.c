/* The steps before the body: the route, the token, headers and parameters. */

#include "validator/headers.h"
#include "validator/validator.h"
#include "validator/params.h"
#include "validator/scopes.h"


static const av_route_match_t *
av_validator_match(const av_validator_t *validator, size_t i)
{
    if (i >= validator->routes.matches.count) {
        return NULL;
    }

    return validator->routes.matches.items[i];
}


static av_step_t
av_validator_done(const av_validator_t *validator)
{
    return validator->verdict.no_memory ? AV_STEP_NO_MEMORY : AV_STEP_DONE;
}


av_hot static av_step_t
av_validator_want_body(av_validator_t *validator)
{
    const av_text_t none = av_text(av_str(""));

    if (validator->request.length != 0
        && av_body_type_is_read(validator->body_type))
    {
        return AV_STEP_BODY;
    }

    return av_validator_body(validator, &none);
}


av_hot static av_step_t
av_validator_head(av_validator_t *validator)
{
    size_t                    i;
    const av_violation_t     *primary;
    const av_route_match_t   *match;
    const av_request_t *const request = &validator->request;

    validator->stage = AV_STAGE_RULES;
    validator->body_type = av_body_type_find(&validator->routes, request);

    if (av_body_type_is_read(validator->body_type)
        && request->length > (int64_t) validator->policy->max_body)
    {
        return av_validator_too_large(validator);
    }

    av_headers_validate_content(&validator->verdict, &validator->routes,
                                validator->body_type, request);

    av_headers_validate_override(&validator->verdict, &validator->routes,
                                 validator->mount, request);

    for (i = 0; (match = av_validator_match(validator, i)) != NULL; i++) {
        av_params_validate(&validator->verdict, match, request);
    }

    /* a 422 goes on to collect the body's errors; any other status ends it */

    primary = av_verdict_primary_error(&validator->verdict);

    if (validator->verdict.no_memory
        || (primary && primary->rule->status != AV_STATUS_INVALID))
    {
        return av_validator_done(validator);
    }

    return av_validator_want_body(validator);
}


static bool
av_validator_needs_token(const av_validator_t *validator)
{
    size_t                  i;
    const av_route_match_t *match;

    for (i = 0; (match = av_validator_match(validator, i)) != NULL; i++) {
        if (match->operation->security.count > 0) {
            return av_lookup_kind_is_listed(validator->policy->lookups,
                                            AV_LOOKUP_TOKEN);
        }
    }

    return false;
}


static av_step_t
av_validator_after_token(av_validator_t *validator)
{
    if (validator->verdict.errors > 0) {
        return av_validator_done(validator);
    }

    return av_validator_head(validator);
}


static av_step_t
av_validator_token(av_validator_t *validator)
{
    size_t                  i;
    const av_json_t        *reply;
    const av_lookup_t      *token;
    const av_header_t      *header;
    const av_route_match_t *match;

    reply = NULL;
    header = av_header_find(&validator->request, av_str("Authorization"), NULL);

    if (header != NULL && header->value.len > 0) {
        token = av_lookup_ask(&validator->lookups, AV_LOOKUP_TOKEN, av_str(""));
        if (token == NULL) {
            return AV_STEP_NO_MEMORY;
        }

        if (token->outcome == AV_OUTCOME_PENDING) {
            return AV_STEP_LOOKUPS;
        }

        if (token->outcome == AV_OUTCOME_FAILED) {
            av_verdict_add(&validator->verdict, validator->mount,
                           AV_RULE_LOOKUP_FAILED, "", NULL);
            return av_validator_after_token(validator);
        }

        reply = &token->reply;
    }

    for (i = 0; (match = av_validator_match(validator, i)) != NULL; i++) {
        av_scopes_validate(&validator->verdict, match, reply);
    }

    return av_validator_after_token(validator);
}


static av_step_t
av_validator_unknown(av_validator_t *validator)
{
    if (validator->routes.declarer != NULL) {
        av_headers_validate_override(&validator->verdict, &validator->routes,
                                     validator->mount, &validator->request);
    }

    if (validator->policy->deny_unknown && validator->verdict.errors == 0) {
        av_verdict_add(&validator->verdict, validator->mount, AV_RULE_UNKNOWN,
                       "", NULL);
    }

    if (validator->verdict.violations == NULL && !validator->verdict.no_memory)
    {
        return AV_STEP_UNKNOWN;
    }

    return av_validator_done(validator);
}


av_hot static bool
av_validator_choose_twins(av_validator_t *validator)
{
    size_t            i;
    av_route_match_t *match;

    for (i = 0; i < validator->routes.matches.count; i++) {
        match = validator->routes.matches.items[i];

        if (match->operation->twin != NULL
            && !av_params_choose_twin(&validator->arena, match,
                                      &validator->request))
        {
            return false;
        }
    }

    return true;
}


av_hot av_step_t
av_validator_start(av_validator_t *validator, const av_policy_t *policy,
                   const av_request_t *request)
{
    av_arena_init(&validator->arena, validator->memory,
                  sizeof(validator->memory));

    validator->policy = policy;
    validator->request = *request;
    validator->mount = policy->mounts.items[0];
    validator->stage = AV_STAGE_TOKEN;
    validator->stream = NULL;
    validator->verdict = (av_verdict_t){ .arena = &validator->arena,
                                         .routes = &validator->routes };
    validator->lookups = (av_lookups_t){ .arena = &validator->arena };

    if (!av_routes_find(&validator->arena, policy, request, &validator->routes)
        || !av_validator_choose_twins(validator))
    {
        return AV_STEP_NO_MEMORY;
    }

    if (validator->routes.matches.count > 0) {
        validator->mount = av_validator_match(validator, 0)->mount;

    } else if (validator->routes.declarer != NULL) {
        validator->mount = validator->routes.declarer;
    }

    if (validator->routes.injects) {
        av_verdict_add(&validator->verdict, validator->mount, AV_RULE_PATH, "",
                       NULL);
    }

    if (validator->routes.matches.count == 0) {
        return av_validator_unknown(validator);
    }

    if (av_validator_needs_token(validator)) {
        return av_validator_token(validator);
    }

    return av_validator_head(validator);
}


av_step_t
av_validator_too_large(av_validator_t *validator)
{
    av_verdict_t *const verdict = &validator->verdict;

    av_verdict_add(verdict, validator->mount, AV_RULE_SIZE, "", NULL);

    if (verdict->errors > 0) {
        return av_validator_cut_off(validator);
    }

    return av_validator_done(validator);
}


av_step_t
av_validator_cut_off(av_validator_t *validator)
{
    /* whatever else was found, this is the answer, and no cap applies */

    validator->verdict = (av_verdict_t){ .arena = &validator->arena };

    av_verdict_add(&validator->verdict, validator->mount, AV_RULE_SIZE, "",
                   NULL);

    return av_validator_done(validator);
}


av_step_t
av_validator_resume(av_validator_t *validator)
{
    if (validator->stage == AV_STAGE_TOKEN) {
        return av_validator_token(validator);
    }

    if (!validator->policy->pass_failed_lookups
        && av_lookups_have(&validator->lookups, AV_OUTCOME_FAILED))
    {
        av_verdict_add(&validator->verdict, validator->mount,
                       av_lookups_failure(&validator->lookups), "", NULL);

        /* under a cap, only the rules that needed the look-up are skipped */

        if (validator->verdict.errors > 0) {
            return av_validator_done(validator);
        }
    }

    return av_validator_want_body(validator);
}


const char *
av_validator_operation(const av_validator_t *validator)
{
    const av_route_match_t *const match = av_validator_match(validator, 0);

    return match ? match->operation->name : "";
}


/*
 * The first pack gives the envelope. If it does not declare the request, one
 * that does and has an envelope of its own takes its place, so that one server
 * can stand in front of two vendors.
 */
static const av_envelope_t *
av_validator_envelope(const av_validator_t *validator)
{
    size_t                  i;
    const av_route_match_t *match;
    const av_mount_t *const first = validator->policy->mounts.items[0];

    if (validator->mount == first || validator->mount->pack->envelope.custom) {
        return &validator->mount->pack->envelope;
    }

    for (i = 0; (match = av_validator_match(validator, i)) != NULL; i++) {
        if (match->mount->pack->envelope.custom) {
            return &match->mount->pack->envelope;
        }
    }

    return &first->pack->envelope;
}


bool
av_validator_response(const av_validator_t *validator, av_response_t *response)
{
    return av_response_write(response, &validator->verdict,
                             av_validator_envelope(validator),
                             validator->policy->list_warnings);
}


av_hot void
av_validator_free(av_validator_t *validator)
{
    av_arena_free(&validator->arena);
}
