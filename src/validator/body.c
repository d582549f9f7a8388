/* The judge's way from the body on: its rules, then those that need state. */

#include <stdio.h>

#include "json/reader.h"
#include "validator/validator.h"
#include "validator/form.h"
#include "validator/state.h"
#include "schema/plan.h"


/* One reading of the body. */
typedef struct {
    av_validator_t  *validator;
    av_arena_t       arena;
    av_read_t        read;
    const av_json_t *body; /* NULL if there is none */
} av_body_validation_t;


static bool
av_body_read(av_body_validation_t *h)
{
    char                  detail[160];
    av_read_status_t      status;
    av_validator_t *const validator = h->validator;

    static const av_engine_rule_t rules[] = {
        [AV_READ_SYNTAX] = AV_RULE_SYNTAX,
        [AV_READ_ENCODING] = AV_RULE_ENCODING,
        [AV_READ_DUPLICATE] = AV_RULE_DUPLICATE_KEY,
        [AV_READ_TOO_DEEP] = AV_RULE_DEPTH,
        [AV_READ_TOO_MANY] = AV_RULE_VALUES,
    };

    status = av_json_read(&h->arena, &h->read);

    if (status == AV_READ_OK) {
        h->body = &h->read.root;
        return true;
    }

    if (status == AV_READ_NO_MEMORY) {
        validator->verdict.no_memory = true;
        return false;
    }

    (void) snprintf(detail, sizeof(detail), "%s (line %zu, column %zu)",
                    h->read.cause, h->read.line, h->read.column);

    av_verdict_add(&validator->verdict, validator->mount, rules[status], "",
                   detail);

    return false;
}


/* Builds a match's state, and so asks for its look-ups. */
static bool
av_body_state(av_body_validation_t *h, const av_route_match_t *match,
              av_state_t *state)
{
    av_validator_t *const validator = h->validator;

    *state = (av_state_t){ .arena = &h->arena,
                           .lookups = &validator->lookups,
                           .match = match,
                           .body = h->body,
                           .kinds = validator->policy->lookups,
                           .context_only = validator->stage == AV_STAGE_RULES };

    if (state->kinds == 0 || match->operation->lookups.count == 0
        || av_state_build(state))
    {
        return true;
    }

    if (validator->lookups.too_many) {
        av_verdict_add(&validator->verdict, match->mount, AV_RULE_LOOKUPS, "",
                       NULL);

    } else {
        validator->verdict.no_memory = true;
    }

    return false;
}


static void
av_body_evaluate(av_body_validation_t *h, const av_state_t *state)
{
    av_collector_t              e;
    av_validator_t *const       validator = h->validator;
    const av_operation_t *const operation = state->match->operation;
    const av_pack_t *const      pack = state->match->mount->pack;
    const bool                  stateful = validator->stage == AV_STAGE_STATE;
    const av_schema_t *const    schema =
        stateful ? operation->state : operation->body;
    const av_instance_path_t root = { .value = stateful ? &state->document
                                                        : h->body };
    av_reporter_t reporter = { &validator->verdict, state->match->mount,
                               stateful };

    if (!stateful && h->body == NULL && operation->needs_body) {
        av_verdict_add(&validator->verdict, reporter.mount, AV_RULE_NO_BODY, "",
                       NULL);
    }

    if (schema == NULL || root.value == NULL || (stateful && !state->bound)) {
        return;
    }

    e = av_verdict_collector(&reporter, validator->request.now,
                             h->read.values + validator->lookups.values,
                             h->read.text.len);
    e.context = stateful ? NULL : state->context;
    e.keys_are_sound =
        !pack->key_case
        || !(stateful || pack->has_upper_names || h->read.has_upper_keys);

    av_collect_failures(&e, schema, &root, NULL);

    av_verdict_settle(&reporter, &e);
}


/* Runs the stage in hand for every match, unless it must wait for look-ups. */
av_hot static av_step_t
av_body_stage(av_body_validation_t *h)
{
    size_t                 i;
    av_state_t            *states;
    const av_list_t *const matches = &h->validator->routes.matches;

    states = av_alloc(&h->arena, matches->count * sizeof(av_state_t));
    if (states == NULL) {
        return AV_STEP_NO_MEMORY;
    }

    for (i = 0; i < matches->count; i++) {
        if (!av_body_state(h, matches->items[i], &states[i])) {
            return AV_STEP_DONE;
        }
    }

    if (av_lookups_have(&h->validator->lookups, AV_OUTCOME_PENDING)) {
        return AV_STEP_LOOKUPS;
    }

    for (i = 0; i < matches->count; i++) {
        av_body_evaluate(h, &states[i]);
    }

    return AV_STEP_DONE;
}


static av_step_t
av_body_run(av_body_validation_t *h)
{
    av_step_t                     step;
    av_validator_t *const         validator = h->validator;
    const av_route_match_t *const match = validator->routes.matches.items[0];

    av_plan_prefetch(match->operation->body);

    if (h->read.text.len > 0 && !av_body_read(h)) {
        return AV_STEP_DONE;
    }

    if (validator->stage == AV_STAGE_RULES) {
        if (!av_form_validate(&validator->verdict, &validator->routes,
                              &validator->request, h->read.text))
        {
            return AV_STEP_DONE;
        }

        step = av_body_stage(h);

        if (step != AV_STEP_DONE || validator->verdict.errors > 0
            || validator->policy->lookups == 0)
        {
            return step;
        }

        validator->stage = AV_STAGE_STATE;
    }

    return av_body_stage(h);
}


av_hot av_step_t
av_validator_body(av_validator_t *validator, av_str_t text, char *writable)
{
    uint64_t  memory[1024]; /* enough for the values of an application */
    av_step_t step;
    av_body_validation_t h = { .validator = validator,
                               .read = { .text = text,
                                         .max_values = AV_JSON_MAX_VALUES } };

    (void) writable; /* the text is searched for form fields once parsed */

    if (text.len > validator->policy->max_body) {
        return av_validator_too_large(validator);
    }

    av_arena_init(&h.arena, memory, sizeof(memory));

    step = av_body_run(&h);

    av_arena_free(&h.arena);

    return validator->verdict.no_memory ? AV_STEP_NO_MEMORY : step;
}
