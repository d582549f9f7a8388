#include <stdio.h>

#include "validator/body_reader.h"
#include "validator/form_reader.h"
#include "validator/form_rules.h"
#include "validator/form_value.h"


static const av_engine_rule_t av_body_rules[] = {
    [AV_READ_SYNTAX] = AV_RULE_SYNTAX,
    [AV_READ_ENCODING] = AV_RULE_ENCODING,
    [AV_READ_DUPLICATE] = AV_RULE_DUPLICATE_KEY,
    [AV_READ_TOO_DEEP] = AV_RULE_DEPTH,
    [AV_READ_TOO_MANY] = AV_RULE_VALUES,
};


static bool
av_body_no_memory(const av_body_t *b)
{
    b->validator->verdict.no_memory = true;

    return false;
}


/* Finds each match's media type, and gives all of them one value, or NULL. */
av_hot static void
av_body_set_views(av_body_t *b, av_syntax_t syntax, const av_json_t *value)
{
    size_t                  i;
    const av_route_match_t *match;
    const av_list_t *const  matches = &b->validator->routes.matches;

    b->syntax = syntax;

    for (i = 0; i < matches->count; i++) {
        match = matches->items[i];

        b->views[i].value = value;
        b->views[i].media = av_body_type_media(match->operation,
                                               &b->validator->request, syntax);
    }
}


av_hot static av_read_status_t
av_body_parse_json(av_body_t *b, av_text_cursor_t *cursor)
{
    av_reader_t        reader;
    av_stream_t *const stream = b->validator->stream;

    if (stream != NULL && av_stream_finish_json(stream, b->text)) {
        b->read = stream->read;
        return stream->status;
    }

    av_reader_init(&reader, &b->arena, AV_JSON_MAX_VALUES);
    av_reader_feed_text(&reader, b->text, cursor);

    return av_reader_finish(&reader, b->text, &b->read);
}


av_hot static bool
av_body_read_json(av_body_t *b, av_text_cursor_t *cursor)
{
    char                   detail[160];
    const av_read_status_t status = av_body_parse_json(b, cursor);

    if (status == AV_READ_OK) {
        av_body_set_views(b, AV_SYNTAX_JSON, &b->read.root);
        return true;
    }

    if (status == AV_READ_NO_MEMORY) {
        return av_body_no_memory(b);
    }

    (void) snprintf(detail, sizeof(detail), "%s (line %zu, column %zu)",
                    b->read.cause, b->read.line, b->read.column);

    av_verdict_add(&b->validator->verdict, b->validator->mount,
                   av_body_rules[status], "", detail);

    return false;
}


/*
 * Reports a form that cannot be read. With a cause, it replaces the rule's own
 * message, which is about JSON. Returns false.
 */
static bool
av_body_refuse_form(const av_body_t *b, av_read_status_t status,
                    const char *cause)
{
    av_str_t            message;
    av_verdict_t *const verdict = &b->validator->verdict;
    av_buf_t            buf = { .arena = verdict->arena };

    if (status == AV_READ_NO_MEMORY) {
        return av_body_no_memory(b);
    }

    if (cause == NULL) {
        av_verdict_add(verdict, b->validator->mount, av_body_rules[status], "",
                       NULL);
        return false;
    }

    av_buf_text(&buf, "the body is not a valid form: ");
    av_buf_text(&buf, cause);

    message = av_buf_finish(&buf);
    if (message.data == NULL) {
        return av_body_no_memory(b);
    }

    av_verdict_add_message(verdict, b->validator->mount, av_body_rules[status],
                           "", message);

    return false;
}


/* Gives a form's fields the types that one match's schema asks for. */
static bool
av_body_type_form(av_body_t *b, const av_form_t *form, size_t index)
{
    bool                  ok;
    size_t                values;
    av_json_t            *value;
    av_typing_t           t;
    av_collector_t        c;
    av_validator_t *const validator = b->validator;
    av_body_view_t *const view = &b->views[index];
    av_reporter_t         reporter = { .verdict = &validator->verdict,
                                       .match =
                                           validator->routes.matches.items[index] };

    value = av_alloc(&b->arena, sizeof(av_json_t));
    if (value == NULL) {
        return av_body_no_memory(b);
    }

    /* the number of values is not known yet, but each takes two bytes */

    values = b->text->size / 2;

    if (values > AV_JSON_MAX_VALUES) {
        values = AV_JSON_MAX_VALUES;
    }

    c = av_verdict_collector(&reporter, validator->request.now, values,
                             b->text->size);

    t = (av_typing_t){ .arena = &b->arena,
                       .evaluator = &c.evaluator,
                       .origins = &b->origins,
                       .body = true };

    ok = av_form_value(&t, &form->fields, view->media, value);

    if (c.evaluator.status != AV_EVALUATOR_OK) {
        av_verdict_settle(&reporter, &c);
        return false;
    }

    if (!ok) {
        return av_body_refuse_form(b, t.status, t.cause);
    }

    view->value = value;

    b->read.has_upper_keys |= t.has_upper_keys;

    if (b->read.values < t.values) {
        b->read.values = t.values;
    }

    if (validator->stage == AV_STAGE_RULES) {
        av_form_rules_validate(&validator->verdict, reporter.match, view->media,
                               &form->fields);
    }

    return true;
}


static av_read_status_t
av_body_parse_form(av_body_t *b, av_syntax_t syntax, av_form_t *form)
{
    av_form_reader_t   reader;
    av_stream_t *const stream = b->validator->stream;

    if (stream != NULL && av_stream_finish_form(stream, b->text, form)) {
        return stream->status;
    }

    av_form_reader_init(&reader, &b->arena, syntax,
                        av_body_type_label(&b->validator->request));
    av_form_reader_feed_text(&reader, b->text);

    return av_form_reader_finish(&reader, b->text, form);
}


static bool
av_body_read_form(av_body_t *b, av_syntax_t syntax)
{
    size_t                 i;
    av_form_t              form;
    const av_read_status_t status = av_body_parse_form(b, syntax, &form);

    if (status != AV_READ_OK) {
        return av_body_refuse_form(b, status, form.cause);
    }

    if (form.files != NULL && !av_list_push(&b->arena, &b->origins, form.files))
    {
        return av_body_no_memory(b);
    }

    av_body_set_views(b, syntax, NULL);

    for (i = 0; i < b->validator->routes.matches.count; i++) {
        if (b->views[i].media != NULL && !av_body_type_form(b, &form, i)) {
            return false;
        }
    }

    return true;
}


static bool
av_body_view_is_valid(const av_body_t *b, const av_body_view_t *view)
{
    av_evaluator_t ev = {
        .budget = av_evaluator_budget(b->read.values, b->text->size),
        .env = { .now = b->validator->request.now },
    };

    if (view->media == NULL || view->media->schema == NULL) {
        return true;
    }

    if (!av_is_valid(&ev, view->media->schema, view->value)) {
        return false;
    }

    return ev.status == AV_EVALUATOR_OK;
}


static bool
av_body_is_valid(const av_body_t *b)
{
    size_t i;

    for (i = 0; i < b->validator->routes.matches.count; i++) {
        if (!av_body_view_is_valid(b, &b->views[i])) {
            return false;
        }
    }

    return true;
}


/* Reads an empty body as a form with no fields or, if invalid, as no body. */
static bool
av_body_read_empty_form(av_body_t *b)
{
    if (!av_body_read_form(b, AV_SYNTAX_FORM)) {
        return false;
    }

    if (!av_body_is_valid(b)) {
        av_body_set_views(b, AV_SYNTAX_OTHER, NULL);
    }

    return true;
}


/* Reads a body that is not JSON by its Content-Type, or by the operation. */
__attribute__((noinline)) static bool
av_body_read_other(av_body_t *b, av_text_cursor_t *cursor)
{
    bool                 like_json;
    const av_body_type_t type = b->validator->body_type;
    const av_str_t       label = av_body_type_label(&b->validator->request);

    if (!av_body_starts_like_json(b->text, &like_json)) {
        return av_body_no_memory(b);
    }

    if (like_json && type.takes_json) {
        return av_body_read_json(b, cursor);
    }

    if (type.syntax == AV_SYNTAX_OTHER) {
        av_body_set_views(b, AV_SYNTAX_OTHER, NULL);
        return true;
    }

    if (!av_body_read_form(b, type.syntax)) {
        return false;
    }

    /*
     * Read as a form, JSON is one unknown field, which many schemas allow. A
     * backend that goes by the Content-Type would then read unchecked values.
     */

    if (like_json && av_media_syntax(label) == AV_SYNTAX_JSON
        && av_body_is_valid(b))
    {
        return av_body_read_json(b, cursor);
    }

    return true;
}


av_hot bool
av_body_read(av_body_t *b, av_text_cursor_t *cursor)
{
    const av_validator_t *const validator = b->validator;
    const av_syntax_t           syntax = validator->body_type.syntax;

    b->views = av_alloc(&b->arena, validator->routes.matches.count
                                       * sizeof(av_body_view_t));
    if (b->views == NULL) {
        return av_body_no_memory(b);
    }

    if (b->text->size > 0) {
        if (syntax == AV_SYNTAX_JSON) {
            return av_body_read_json(b, cursor);
        }

        return av_body_read_other(b, cursor);
    }

    if (syntax == AV_SYNTAX_FORM
        && av_media_is_form(av_body_type_label(&validator->request)))
    {
        return av_body_read_empty_form(b);
    }

    av_body_set_views(b, AV_SYNTAX_OTHER, NULL);

    return true;
}


av_hot bool
av_body_fetch_failed(const av_body_t *b)
{
    if (b->read.origin != NULL && b->read.origin->failed) {
        return true;
    }

    return b->origins.count > 0 && av_typing_fetch_failed(&b->origins);
}
