/* Validates the body: against its schema, then against the backend's state. */

#include "schema/evaluate/key_case.h"
#include "validator/body_reader.h"
#include "validator/json_as_form.h"
#include "validator/misspelt.h"
#include "validator/state.h"


/* Builds a match's "x-state" document, which queues the look-ups it needs. */
static bool
av_body_state(av_body_t *b, size_t index, av_state_t *state)
{
    av_validator_t *const         validator = b->validator;
    const av_route_match_t *const match =
        validator->routes.matches.items[index];

    *state = (av_state_t){ .arena = &b->arena,
                           .lookups = &validator->lookups,
                           .match = match,
                           .body = b->views[index].value,
                           .kinds = validator->policy->lookups,
                           .context_only = validator->stage == AV_STAGE_RULES };

    if (state->kinds == NULL || match->operation->lookups.count == 0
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


/*
 * Whether the schema declares a property name with a capital letter for any
 * object in this body. Also true if that cannot be told.
 */
static bool
av_body_meets_capitals(const av_body_t *b, const av_state_t *state,
                       const av_schema_t *schema)
{
    const av_operation_t *const operation = state->match->operation;

    /* operation->keys describes operation->body only, not other schemas */

    if (b->validator->stage == AV_STAGE_STATE || schema != operation->body) {
        return true;
    }

    return av_key_tree_meets_capitals(operation->keys, state->body);
}


/* Sets body.key-case up for this body. False if it is off, or cannot fail. */
static bool
av_body_key_case(const av_body_t *b, const av_state_t *state,
                 const av_schema_t *schema, av_key_case_t *key_case)
{
    const av_mount_t *const mount = state->match->mount;

    *key_case = mount->pack->key_case;

    if (mount->levels[key_case->rule->index] == AV_LEVEL_OFF) {
        return false;
    }

    /* names that this body cannot meet need not make all of its keys suspect */

    if (key_case->has_upper_names) {
        key_case->has_upper_names = av_body_meets_capitals(b, state, schema);
    }

    /* the state has look-up replies in it, whose keys may have capitals */

    if (b->validator->stage == AV_STAGE_STATE) {
        return true;
    }

    return key_case->has_upper_names || b->read.has_upper_keys;
}


/* Adds a value's failures under a schema to the verdict. */
av_hot static void
av_body_collect(const av_body_t *b, const av_state_t *state,
                const av_schema_t *schema, const av_json_t *value)
{
    av_collector_t           c;
    av_key_case_t            key_case;
    av_validator_t *const    validator = b->validator;
    const bool               stateful = validator->stage == AV_STAGE_STATE;
    const av_instance_path_t root = { .value = value };
    av_reporter_t            reporter = { .verdict = &validator->verdict,
                                          .match = state->match,
                                          .wrapped = stateful };

    if (schema == NULL) {
        return;
    }

    c = av_verdict_collector(&reporter, validator->request.now,
                             b->read.values + validator->lookups.values,
                             b->text->size);

    if (!stateful) {
        c.context = state->context;
    }

    if (av_body_key_case(b, state, schema, &key_case)) {
        av_collect_with_key_case(&c, &key_case, schema, &root);

    } else {
        av_collect_failures(&c, schema, &root, NULL);
    }

    av_verdict_settle(&reporter, &c);

    if (state->body != NULL
        && (stateful || schema == state->match->operation->body))
    {
        av_misspelt_validate(&validator->verdict, state->match, state->body);
    }
}


/* Reports a body that is missing, or that this operation cannot check. */
static void
av_body_report_unread(const av_body_t *b, const av_route_match_t *match)
{
    av_validator_t *const validator = b->validator;
    av_verdict_t *const   verdict = &validator->verdict;
    bool                  sent = b->text->size > 0;

    if (!av_body_type_is_read(validator->body_type)) {
        sent = validator->request.length != 0;
    }

    if (sent && match->operation->content.count > 0) {
        av_verdict_add(verdict, match->mount, AV_RULE_UNCHECKED, "", NULL);
        return;
    }

    if (!match->operation->needs_body) {
        return;
    }

    if (match->operation->fallback->syntax == AV_SYNTAX_JSON) {
        av_verdict_add(verdict, match->mount, AV_RULE_NO_BODY, "", NULL);
        return;
    }

    av_verdict_add_message(verdict, match->mount, AV_RULE_NO_BODY, "",
                           av_str("the request needs a body"));
}


static void
av_body_evaluate(const av_body_t *b, const av_body_view_t *view,
                 const av_state_t *state)
{
    if (b->validator->stage == AV_STAGE_STATE) {
        if (state->bound) {
            av_body_collect(b, state, state->match->operation->state,
                            &state->document);
        }

    } else if (view->media != NULL) {
        av_body_collect(b, state, view->media->schema, view->value);

    } else {
        av_body_report_unread(b, state->match);
    }
}


/* Runs the current stage for every match, unless look-ups are pending. */
av_hot static av_step_t
av_body_stage(av_body_t *b)
{
    size_t                 i;
    av_state_t            *states;
    const av_list_t *const matches = &b->validator->routes.matches;

    states = av_alloc(&b->arena, matches->count * sizeof(av_state_t));
    if (states == NULL) {
        return AV_STEP_NO_MEMORY;
    }

    for (i = 0; i < matches->count; i++) {
        if (!av_body_state(b, i, &states[i])) {
            return AV_STEP_DONE;
        }
    }

    if (av_lookups_have(&b->validator->lookups, AV_OUTCOME_PENDING)) {
        return AV_STEP_LOOKUPS;
    }

    for (i = 0; i < matches->count; i++) {
        av_body_evaluate(b, &b->views[i], &states[i]);
    }

    return AV_STEP_DONE;
}


/* Applies request.form (json_as_form.h). False if it must stop. */
av_hot static bool
av_body_check_form(const av_body_t *b)
{
    av_validator_t *const    validator = b->validator;
    const av_stream_t *const stream = validator->stream;

    if (b->syntax != AV_SYNTAX_JSON
        || !av_as_form_is_labelled(&validator->request)) {
        return true;
    }

    /* this spares reading a large body back from its file */

    if (stream != NULL && stream->finished && !stream->has_ampersand) {
        return true;
    }

    return av_as_form_validate(&validator->verdict, &validator->routes,
                               b->text);
}


av_hot static av_step_t
av_body_run(av_body_t *b, av_text_cursor_t *cursor)
{
    av_step_t             step;
    av_validator_t *const validator = b->validator;

    if (!av_body_read(b, cursor)) {
        return AV_STEP_DONE;
    }

    if (validator->stage == AV_STAGE_RULES) {
        if (!av_body_check_form(b)) {
            return AV_STEP_DONE;
        }

        step = av_body_stage(b);

        if (step != AV_STEP_DONE || validator->verdict.errors > 0
            || validator->policy->lookups == NULL)
        {
            return step;
        }

        validator->stage = AV_STAGE_STATE;
    }

    return av_body_stage(b);
}


static av_stream_t *
av_body_start_stream(av_validator_t *validator, av_str_t first)
{
    av_stream_t *const stream =
        av_stream_create(&validator->arena, validator->body_type.syntax,
                         av_body_type_label(&validator->request));

    if (stream == NULL) {
        return NULL;
    }

    if (stream->syntax == AV_SYNTAX_JSON) {
        stream->may_be_form = av_as_form_is_labelled(&validator->request);

    } else if (first.len == 0 || first.data[0] != '-') {
        /* only a boundary's "-" rules out that it will be read as JSON */
        av_stream_release(stream);
    }

    return stream;
}


bool
av_validator_feed(av_validator_t *validator, av_str_t piece)
{
    const av_syntax_t syntax = validator->body_type.syntax;

    /* a URL-encoded form would all be held, so it waits until it is whole */

    if (syntax != AV_SYNTAX_JSON && syntax != AV_SYNTAX_MULTIPART) {
        return true;
    }

    if (validator->stream == NULL) {
        validator->stream = av_body_start_stream(validator, piece);

        if (validator->stream == NULL) {
            validator->verdict.no_memory = true;
            return false;
        }
    }

    return av_stream_feed(validator->stream, piece);
}


av_hot av_step_t
av_validator_body(av_validator_t *validator, const av_text_t *text)
{
    uint64_t         memory[1024]; /* enough for the values of an application */
    av_step_t        step;
    av_text_cursor_t cursor;
    av_body_t        b = { .validator = validator, .text = text };
    av_stream_t *const stream = validator->stream;

    if (text->size > validator->policy->max_body) {
        return av_validator_too_large(validator);
    }

    av_arena_init(&b.arena, memory, sizeof(memory));

    step = av_body_run(&b, &cursor);

    if (av_body_fetch_failed(&b)) {
        validator->verdict.no_memory = true;
    }

    av_arena_free(&b.arena);

    /* keep streamed values across look-ups, unless they have grown too big */

    if (stream != NULL
        && (step != AV_STEP_LOOKUPS
            || stream->arena.size > AV_STREAM_MAX_MEMORY))
    {
        av_stream_release(stream);
    }

    if (validator->verdict.no_memory) {
        return AV_STEP_NO_MEMORY;
    }

    return step;
}
