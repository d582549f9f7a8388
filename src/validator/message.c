#include "validator/field.h"
#include "validator/message.h"


typedef struct {
    av_buf_t            buf;
    const av_subject_t *subject;
    const av_label_t *label; /* of the field or an object around it; or NULL */
    av_field_match_t  match; /* of the label's field */
} av_message_t;


static bool
av_hint_has_field(const av_hint_t *hint, av_str_t field)
{
    size_t                    i;
    const av_field_pattern_t *pattern;

    for (i = 0; i < hint->fields.count; i++) {
        pattern = hint->fields.items[i];

        if (av_field_match(*pattern, field).matches) {
            return true;
        }
    }

    return hint->fields.count == 0;
}


/* A hint sees only the head of a long string, since the rest may be on disk. */
static av_json_t
av_hint_value(const av_json_t *value)
{
    av_str_t head;

    if (value->type != AV_JSON_STRING || value->len <= AV_JSON_HEAD) {
        return *value;
    }

    head = av_json_head(value);

    /* leave out the last character, which may be incomplete */

    do {
        head.len--;
    } while (head.len > 0 && av_is_continuation(head.data[head.len]));

    return av_json_string(head);
}


/* The message of the first hint that fits, or NULL. */
static const char *
av_message_hint(av_message_t *m)
{
    size_t                    i;
    av_json_t                 value;
    const av_hint_t          *hint;
    const av_subject_t *const subject = m->subject;
    const av_list_t           hints =
        av_messages_hints(subject->messages, subject->failure->rule);
    av_evaluator_t ev = { .budget = av_evaluator_budget(1, AV_JSON_HEAD),
                          .env = { .now = subject->now } };

    if (subject->failure->below.len > 0) {
        /* the field is missing, or is not the value that failed */
        return NULL;
    }

    value = av_hint_value(subject->failure->path->value);

    for (i = 0; i < hints.count && ev.status == AV_EVALUATOR_OK; i++) {
        hint = hints.items[i];

        if (av_hint_has_field(hint, subject->field)
            && av_is_valid(&ev, hint->when, &value)
            && ev.status == AV_EVALUATOR_OK)
        {
            return hint->message;
        }
    }

    if (ev.status == AV_EVALUATOR_NO_MEMORY) {
        m->buf.failed = true;
    }

    return NULL;
}


/* The advice to add or drop quotes, for a value of the wrong type; or "". */
static const char *
av_message_quotes(const av_failure_t *failure)
{
    av_decimal_t              number;
    const av_json_t *const    value = failure->path->value;
    const av_keyword_t *const keyword = failure->keyword;

    if (keyword == NULL || keyword->kind != AV_KEYWORD_TYPE
        || failure->message != keyword->derived->message)
    {
        return "";
    }

    /* the keyword's types are the ones that it refuses */

    if (value->type == AV_JSON_NUMBER && !(keyword->types & AV_JSON_STRING)) {
        return ", in quotes";
    }

    if (value->type != AV_JSON_STRING) {
        return "";
    }

    if (!(keyword->types & AV_JSON_BOOLEAN)) {
        return ", without quotes";
    }

    if (!(keyword->types & AV_JSON_NUMBER)
        && av_decimal_parse(&number, av_json_head(value)))
    {
        return ", without quotes";
    }

    return "";
}


static void
av_message_find_label(av_message_t *m)
{
    size_t                 i;
    const av_label_t      *label;
    const av_list_t *const labels = &m->subject->messages->labels;

    for (i = 0; i < labels->count; i++) {
        label = labels->items[i];
        m->match = av_field_match(label->field, m->subject->field);

        if (m->match.matches) {
            m->label = label;
            return;
        }
    }
}


/* As in "trusted contact" or "beneficiary 2". */
static void
av_message_add_label(av_message_t *m)
{
    av_buf_text(&m->buf, m->label->text);

    if (m->match.position > 0) {
        av_buf_text(&m->buf, " ");
        av_buf_number(&m->buf, m->match.position);
    }
}


static void
av_message_add_field(av_message_t *m)
{
    const av_subject_t *const subject = m->subject;

    if (m->label != NULL && m->match.whole && m->match.position > 0) {
        av_message_add_label(m);
        return;
    }

    av_field_add_bare(&m->buf, subject->failure, subject->wrapped,
                      !subject->messages->enabled);
}


/* Moves *text past a prefix, if it starts with that one. */
av_inline bool
av_message_takes(av_str_t *text, const char *prefix)
{
    const size_t len = strlen(prefix);

    if (text->len < len || memcmp(text->data, prefix, len) != 0) {
        return false;
    }

    *text = (av_str_t){ text->data + len, text->len - len };

    return true;
}


/* Fills the placeholder that the text after a "{" names. False if none. */
static bool
av_message_add_placeholder(av_message_t *m, av_str_t *text)
{
    const av_failure_t *const failure = m->subject->failure;

    if (av_message_takes(text, "field}")) {
        av_message_add_field(m);

    } else if (av_message_takes(text, "expected}")) {
        av_buf_number(&m->buf, failure->expected);

    } else if (av_message_takes(text, "found}")) {
        av_buf_number(&m->buf, failure->found);

    } else {
        return false;
    }

    return true;
}


/* Appends a message and fills its placeholders, except within "quoted". */
static void
av_message_fill(av_message_t *m, av_str_t text, av_str_t quoted)
{
    bool is_quoted;

    av_buf_add(&m->buf, av_str_cut(&text, '{'));

    while (text.data != NULL) {
        is_quoted = quoted.len > 0 && text.data > quoted.data
                    && text.data <= quoted.data + quoted.len;

        if (is_quoted || !av_message_add_placeholder(m, &text)) {
            av_buf_text(&m->buf, "{");
        }

        av_buf_add(&m->buf, av_str_cut(&text, '{'));
    }
}


av_str_t
av_message_write(av_arena_t *arena, const av_subject_t *subject)
{
    const char               *hint;
    const av_failure_t *const failure = subject->failure;
    av_message_t m = { .buf = { .arena = arena }, .subject = subject };

    av_message_find_label(&m);

    if (m.label != NULL && !m.match.whole) {
        av_message_add_label(&m);
        av_buf_text(&m.buf, ": ");
    }

    hint = av_message_hint(&m);

    if (hint != NULL) {
        av_message_fill(&m, av_str(hint), (av_str_t){ NULL, 0 });
        return av_buf_finish(&m.buf);
    }

    av_message_fill(&m, av_str(failure->message), failure->quoted);

    if (subject->messages->enabled) {
        av_buf_text(&m.buf, av_message_quotes(failure));
    }

    return av_buf_finish(&m.buf);
}
