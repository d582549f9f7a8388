/* Validates the body: against its schema, then against the backend's state. */

#include <stdio.h>

#include "json/reader.h"
#include "schema/evaluate/key_case.h"
#include "validator/validator.h"
#include "validator/form.h"
#include "validator/misspelt.h"
#include "validator/state.h"


/* One parse and validation of the body. It is repeated after look-ups. */
typedef struct {
    av_validator_t  *validator;
    av_arena_t       arena;
    const av_text_t *text;
    av_read_t        read;
    const av_json_t *body; /* NULL if there is none */
} av_body_validation_t;


/* The cursor holds a body of one piece, which the values then point into. */
av_hot static av_read_status_t
av_body_parse(av_body_validation_t *b, av_text_cursor_t *cursor)
{
    av_reader_t        reader;
    av_stream_t *const stream = b->validator->stream;

    if (stream != NULL && av_stream_finish(stream, b->text)) {
        b->read = stream->read;
        return stream->status;
    }

    av_reader_init(&reader, &b->arena, AV_JSON_MAX_VALUES);
    av_reader_feed_text(&reader, b->text, cursor);

    return av_reader_finish(&reader, b->text, &b->read);
}


/* Sets b->body, or else adds to the verdict why it cannot. */
av_hot static bool
av_body_read(av_body_validation_t *b, av_text_cursor_t *cursor)
{
    char                  detail[160];
    av_read_status_t      status;
    av_validator_t *const validator = b->validator;

    static const av_engine_rule_t rules[] = {
        [AV_READ_SYNTAX] = AV_RULE_SYNTAX,
        [AV_READ_ENCODING] = AV_RULE_ENCODING,
        [AV_READ_DUPLICATE] = AV_RULE_DUPLICATE_KEY,
        [AV_READ_TOO_DEEP] = AV_RULE_DEPTH,
        [AV_READ_TOO_MANY] = AV_RULE_VALUES,
    };

    status = av_body_parse(b, cursor);

    if (status == AV_READ_OK) {
        b->body = &b->read.root;
        return true;
    }

    if (status == AV_READ_NO_MEMORY) {
        validator->verdict.no_memory = true;
        return false;
    }

    (void) snprintf(detail, sizeof(detail), "%s (line %zu, column %zu)",
                    b->read.cause, b->read.line, b->read.column);

    av_verdict_add(&validator->verdict, validator->mount, rules[status], "",
                   detail);

    return false;
}


/* Builds a match's state, and so asks for its look-ups. */
static bool
av_body_state(av_body_validation_t *b, const av_route_match_t *match,
              av_state_t *state)
{
    av_validator_t *const validator = b->validator;

    *state = (av_state_t){ .arena = &b->arena,
                           .lookups = &validator->lookups,
                           .match = match,
                           .body = b->body,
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


/* Whether body.key-case is on, and could fail. */
static bool
av_body_needs_key_case(const av_body_validation_t *b,
                       const av_route_match_t     *match)
{
    const av_mount_t *const    mount = match->mount;
    const av_key_case_t *const key_case = &mount->pack->key_case;

    if (mount->levels[key_case->rule->index] == AV_LEVEL_OFF) {
        return false;
    }

    /* the state has look-up replies in it, whose keys may have capitals */

    if (b->validator->stage == AV_STAGE_STATE) {
        return true;
    }

    if (b->read.has_upper_keys) {
        return true;
    }

    return key_case->has_upper_names
           && av_key_tree_meets_capitals(match->operation->keys, b->body);
}


/* Adds a value's failures under a schema to the verdict. */
static void
av_body_collect(const av_body_validation_t *b, const av_state_t *state,
                const av_schema_t *schema, const av_json_t *value)
{
    av_collector_t           c;
    av_validator_t *const    validator = b->validator;
    const av_mount_t *const  mount = state->match->mount;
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

    if (av_body_needs_key_case(b, state->match)) {
        av_collect_with_key_case(&c, &mount->pack->key_case, schema, &root);

    } else {
        av_collect_failures(&c, schema, &root, NULL);
    }

    av_verdict_settle(&reporter, &c);

    if (b->body != NULL) {
        av_misspelt_validate(&validator->verdict, state->match, b->body);
    }
}


static void
av_body_evaluate(const av_body_validation_t *b, const av_state_t *state)
{
    const av_operation_t *const operation = state->match->operation;

    if (b->validator->stage == AV_STAGE_STATE) {
        if (state->bound) {
            av_body_collect(b, state, operation->state, &state->document);
        }

    } else if (b->body != NULL) {
        av_body_collect(b, state, operation->body, b->body);

    } else if (operation->needs_body) {
        av_verdict_add(&b->validator->verdict, state->match->mount,
                       AV_RULE_NO_BODY, "", NULL);
    }
}


/* Runs the current stage for every match, unless look-ups are pending. */
av_hot static av_step_t
av_body_stage(av_body_validation_t *b)
{
    size_t                 i;
    av_state_t            *states;
    const av_list_t *const matches = &b->validator->routes.matches;

    states = av_alloc(&b->arena, matches->count * sizeof(av_state_t));
    if (states == NULL) {
        return AV_STEP_NO_MEMORY;
    }

    for (i = 0; i < matches->count; i++) {
        if (!av_body_state(b, matches->items[i], &states[i])) {
            return AV_STEP_DONE;
        }
    }

    if (av_lookups_have(&b->validator->lookups, AV_OUTCOME_PENDING)) {
        return AV_STEP_LOOKUPS;
    }

    for (i = 0; i < matches->count; i++) {
        av_body_evaluate(b, &states[i]);
    }

    return AV_STEP_DONE;
}


/* Returns false if the verdict has become final. */
av_hot static bool
av_body_check_form(const av_body_validation_t *b)
{
    av_validator_t *const    validator = b->validator;
    const av_stream_t *const stream = validator->stream;

    if (b->text->size == 0 || !av_form_is_labelled(&validator->request)) {
        return true;
    }

    /* this spares reading a large body back from its file */

    if (stream != NULL && stream->finished && !stream->has_ampersand) {
        return true;
    }

    return av_form_validate(&validator->verdict, &validator->routes, b->text);
}


av_hot static av_step_t
av_body_run(av_body_validation_t *b, av_text_cursor_t *cursor)
{
    av_step_t             step;
    av_validator_t *const validator = b->validator;

    if (b->text->size > 0 && !av_body_read(b, cursor)) {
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


bool
av_validator_feed(av_validator_t *validator, av_str_t piece)
{
    if (validator->stream == NULL) {
        validator->stream = av_stream_create(&validator->arena);

        if (validator->stream == NULL) {
            validator->verdict.no_memory = true;
            return false;
        }

        validator->stream->may_be_form =
            av_form_is_labelled(&validator->request);
    }

    return av_stream_feed(validator->stream, piece);
}


av_hot av_step_t
av_validator_body(av_validator_t *validator, const av_text_t *text)
{
    uint64_t         memory[1024]; /* enough for the values of an application */
    av_step_t        step;
    av_text_cursor_t cursor;
    av_body_validation_t b = { .validator = validator, .text = text };
    av_stream_t *const   stream = validator->stream;

    if (text->size > validator->policy->max_body) {
        return av_validator_too_large(validator);
    }

    av_arena_init(&b.arena, memory, sizeof(memory));

    step = av_body_run(&b, &cursor);

    if (b.read.origin != NULL && b.read.origin->failed) {
        validator->verdict.no_memory = true;
    }

    av_arena_free(&b.arena);

    /* a stream's values wait for look-ups, unless long strings were fetched */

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
