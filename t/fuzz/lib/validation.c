/* Validates a request and checks invariants of its verdict and response. */

#include <stdio.h>
#include <stdlib.h>

#include "../../unit/lib/pieces.h"
#include "fuzz.h"
#include "builtin/builtin.h"


typedef struct {
    av_str_t all;
    av_str_t rest;
} fuzz_replies_t;


void
fuzz_require(bool holds, const char *claim)
{
    if (!holds) {
        fprintf(stderr, "this does not hold: %s\n", claim);
        abort();
    }
}


av_policy_t
fuzz_policy(av_arena_t *arena, const av_pack_t *pack,
            const char *const *lookups, bool strict)
{
    av_policy_t policy = { .max_body = AV_POLICY_MAX_BODY,
                           .lookups = lookups,
                           .pass_failed_lookups = !strict,
                           .deny_unknown = strict };

    fuzz_require(av_policy_mount(arena, &policy, pack, (av_str_t){ NULL, 0 }),
                 "a pack mounts");

    if (strict) {
        (void) av_policy_set_level(&policy, av_str("*"), AV_LEVEL_ENFORCE);
    }

    return policy;
}


static unsigned
fuzz_fetch(void *data, const av_lookup_t *lookup, av_str_t *reply)
{
    size_t                i;
    fuzz_replies_t *const replies = data;

    for (i = 0; i < lookup->id.len; i++) {
        fuzz_require(av_is_alnum(lookup->id.data[i])
                         || lookup->id.data[i] == '_'
                         || lookup->id.data[i] == '-',
                     "an id is safe in a URI");
    }

    if (replies->rest.data == NULL) {
        replies->rest = replies->all;
    }

    *reply = av_str_cut(&replies->rest, FUZZ_SEPARATOR);

    if (av_str_equal(*reply, av_str("404"))) {
        return 404;
    }

    return av_str_equal(*reply, av_str("500")) ? 500 : 200;
}


static void
fuzz_check_verdict(const av_verdict_t *verdict, bool built_in)
{
    size_t                errors, warnings;
    const av_violation_t *violation, *other;

    errors = 0;
    warnings = 0;

    for (violation = verdict->violations; violation;
         violation = violation->next) {
        errors += violation->level == AV_LEVEL_ENFORCE;
        warnings += violation->level == AV_LEVEL_WARN;

        for (other = violation->next; other; other = other->next) {
            fuzz_require(!av_str_equal(violation->field, other->field),
                         "a field has one violation");
        }

        if (built_in) {
            fuzz_require(violation->rule->index != AV_RULE_WORK,
                         "a built-in pack keeps to the budget");
            fuzz_require(!strstr(violation->log_field.data, FUZZ_SECRET),
                         "no submitted value is logged");
        }
    }

    fuzz_require(errors == verdict->errors && warnings == verdict->warnings,
                 "the violations are counted");
    fuzz_require(errors <= AV_VERDICT_MAX && warnings <= AV_VERDICT_MAX,
                 "there are at most 50 errors and 50 warnings");
}


/* A mutation may put the secret into a key, which a response does name. */
static bool
fuzz_secret_is_in_a_key(const av_verdict_t *verdict)
{
    const av_violation_t *violation;

    for (violation = verdict->violations; violation;
         violation = violation->next) {
        if (strstr(violation->field.data, FUZZ_SECRET)
            && strchr(violation->log_field.data, '*'))
        {
            return true;
        }
    }

    return false;
}


static void
fuzz_check_response(const av_validator_t *validator, bool built_in)
{
    json_t       *body;
    size_t        listed;
    av_response_t response;

    fuzz_require(av_validator_response(validator, &response),
                 "there is a response");
    fuzz_require((response.status == 200) == (validator->verdict.errors == 0),
                 "the status is 200 just if there is no error");

    body = json_loadb(response.body.data, response.body.len,
                      JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL
                          | JSON_DECODE_INT_AS_REAL,
                      NULL);

    fuzz_require(json_is_object(body), "the response is a JSON object");

    listed = json_array_size(json_object_get(body, "errors"))
             + json_array_size(json_object_get(body, "invalid_parameters"));

    json_decref(body);

    if (built_in) {
        fuzz_require(listed == validator->verdict.errors,
                     "each error is listed");
        fuzz_require(!strstr(response.body.data, FUZZ_SECRET)
                         || fuzz_secret_is_in_a_key(&validator->verdict),
                     "no submitted value is in the response");
    }
}


void
fuzz_validate(const av_policy_t *policy, drive_t *drive, av_str_t replies,
              bool built_in)
{
    av_step_t      step;
    av_validator_t validator;
    fuzz_replies_t backend = { replies, replies };

    drive->cuts = pieces_seed(drive->body) % 16;
    drive->fetch = fuzz_fetch;
    drive->data = &backend;

    step = drive_run(drive, &validator, policy);

    drive->data = NULL;

    fuzz_require(step != AV_STEP_NO_MEMORY, "memory suffices");
    fuzz_require(drive->rounds <= 3, "look-ups take three rounds at most");
    fuzz_require(policy->pass_failed_lookups || validator.verdict.errors > 0
                     || !av_lookups_have(&validator.lookups, AV_OUTCOME_FAILED),
                 "a failed look-up does not pass");

    if (step == AV_STEP_DONE) {
        fuzz_check_verdict(&validator.verdict, built_in);
        fuzz_check_response(&validator, built_in);
    }

    av_validator_free(&validator);
}


void
fuzz_validate_built_in(av_str_t input, const char *const *lookups)
{
    size_t          i;
    drive_t         drive;
    av_diagnostic_t error;
    av_arena_t      arena = { 0 };
    av_policy_t     policy;
    const bool      strict = input.len % 2 == 0;
    const av_str_t  head = av_str_cut(&input, FUZZ_SEPARATOR);
    const av_str_t  body = av_str_cut(&input, FUZZ_SEPARATOR);

    static const char *const names[] = { "alpaca", "alpaca-2021", "lead" };
    static const av_pack_t  *packs[av_count(names)];

    for (i = 0; i < av_count(names); i++) {
        if (packs[i] == NULL) {
            packs[i] = av_pack_open(av_str(names[i]), names[i], NULL, &error);
            fuzz_require(packs[i] != NULL, error.text);
        }

        policy = fuzz_policy(&arena, packs[i], lookups, strict);

        drive_init(&drive, head, body);
        fuzz_validate(&policy, &drive, input, true);
    }

    av_arena_free(&arena);
}
