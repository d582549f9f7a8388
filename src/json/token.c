#include "json/token.h"


__attribute__((cold)) void
av_reader_fail(av_reader_t *r, size_t offset, av_read_status_t status,
               const char *cause)
{
    r->state = AV_READER_FAILED;
    r->status = status;
    r->cause = cause;
    r->error_offset = offset;
}


void
av_reader_no_memory(av_reader_t *r)
{
    av_reader_fail(r, 0, AV_READ_NO_MEMORY, "out of memory");
}


/* Takes the text that has been gathered. Its data is NULL after a failure. */
static av_str_t
av_token_take(av_reader_t *r)
{
    av_str_t text = { r->token.data, r->token.len };

    if (r->builder.discarding) {
        return av_str("");
    }

    if (text.data == r->token_memory) {
        text.data = av_memdup(r->arena, text.data, text.len);
    }

    if (text.data == NULL || r->token.failed) {
        av_reader_no_memory(r);
        return (av_str_t){ NULL, 0 };
    }

    return text;
}


static void
av_token_set_key(av_reader_t *r)
{
    const av_str_t key = av_token_take(r);

    if (key.data == NULL) {
        return;
    }

    r->builder.top->key = av_name(key);
    r->state = AV_READER_COLON;

    if (r->string.size != r->string.len) {
        av_builder_locate_key_at_object(&r->builder);
    }
}


/* Returns the head of the string's summary, or NULL without memory. */
static const char *
av_token_summarize(av_reader_t *r)
{
    av_long_string_t *summary;

    if (r->origin == NULL) {
        r->origin = av_calloc(r->arena, sizeof(av_json_origin_t));
    }

    summary = av_alloc(r->arena, sizeof(av_long_string_t));

    if (r->origin == NULL || summary == NULL) {
        return NULL;
    }

    summary->origin = r->origin;
    summary->offset = r->token_offset + 1;
    summary->size = r->string.size;
    summary->len = r->string.len;
    summary->chars = r->string.chars;
    summary->base64 = av_base64_is_valid(&r->string.base64);
    summary->fetched = NULL;

    return memcpy(summary->head, r->token.data, AV_JSON_HEAD);
}


static void
av_token_set_string(av_reader_t *r)
{
    av_json_t *const value = r->builder.top;

    value->type = AV_JSON_STRING;
    value->len = (uint32_t) r->string.len;

    if (r->string.chars != r->string.len) {
        value->flags |= AV_JSON_NON_ASCII;
    }

    if (r->string.len > AV_JSON_HEAD && !r->builder.discarding) {
        value->flags |= AV_JSON_LONG;
        value->text = av_token_summarize(r);

    } else {
        value->text = av_token_take(r).data;
    }

    if (value->text == NULL) {
        av_reader_no_memory(r);
        return;
    }

    r->state = AV_READER_COMMA;
}


static void
av_token_check_string(av_reader_t *r)
{
    const size_t offset = r->token_offset + 1 + r->string.size;

    switch (r->string.status) {

    case AV_STRING_CONTROL:
        av_reader_fail(r, offset, AV_READ_SYNTAX,
                       "a control character in a string");
        break;

    case AV_STRING_BAD_ESCAPE:
        av_reader_fail(r, offset, AV_READ_SYNTAX, "a malformed escape");
        break;

    case AV_STRING_LONE_SURROGATE:
        av_reader_fail(r, offset, AV_READ_SYNTAX,
                       "an escape is a lone surrogate");
        break;

    case AV_STRING_BAD_UTF8:
        av_reader_fail(r, offset, AV_READ_ENCODING, "invalid UTF-8");
        break;

    default:
        break;
    }
}


static const char *
av_token_read_string(av_reader_t *r, const char *p, const char *end)
{
    p = av_string_read(&r->string, p, end);

    if (r->string.status != AV_STRING_CLOSED) {
        av_token_check_string(r);

    } else if (r->state == AV_READER_IN_KEY) {
        av_token_set_key(r);

    } else {
        av_token_set_string(r);
    }

    return p;
}


av_hot static void
av_token_set_number(av_reader_t *r, av_str_t text)
{
    if (text.data == NULL) {
        return;
    }

    r->builder.top->type = AV_JSON_NUMBER;
    r->builder.top->text = text.data;
    r->builder.top->len = (uint32_t) text.len;

    r->state = AV_READER_COMMA;
}


av_hot static const char *
av_token_read_number(av_reader_t *r, const char *p, const char *end)
{
    const av_str_t    text = av_span(p, av_number_read(&r->number, p, end));
    const char *const stop = p + text.len;

    if (stop < end && !av_number_is_complete(r->number)) {
        av_reader_fail(r, av_reader_offset(r, stop), AV_READ_SYNTAX,
                       "expected a digit");
        return stop;
    }

    if (stop < end && r->borrow && r->token.len == 0) {
        av_token_set_number(r, text);
        return stop;
    }

    if (!r->builder.discarding) {
        av_buf_add(&r->token, text);
    }

    if (stop < end) {
        av_token_set_number(r, av_token_take(r));
    }

    return stop;
}


av_hot static const char *
av_token_read_word(av_reader_t *r, const char *p, const char *end)
{
    for (/* void */; p < end; p++) {
        if (*p != *r->word.data) {
            av_reader_fail(r, r->token_offset, AV_READ_SYNTAX,
                           "expected a value");
            break;
        }

        r->word.data++;

        if (--r->word.len == 0) {
            r->state = AV_READER_COMMA;
            return p + 1;
        }
    }

    return p;
}


static void
av_token_start_string(av_reader_t *r, bool key)
{
    r->state = AV_READER_IN_STRING;
    r->string = (av_string_reader_t){ .text = &r->token, .keep = AV_JSON_HEAD };

    if (key) {
        r->state = AV_READER_IN_KEY;
        r->string.keep = SIZE_MAX;
    }

    if (r->builder.discarding) {
        r->string.keep = 0;
    }
}


av_hot const char *
av_token_start(av_reader_t *r, const char *p, bool key)
{
    r->token_offset = av_reader_offset(r, p);
    r->token = (av_buf_t){ .arena = r->arena,
                           .data = r->token_memory,
                           .size = sizeof(r->token_memory) };

    if (*p == '"') {
        av_token_start_string(r, key);
        return p + 1;
    }

    if (*p == '-' || av_is_digit(*p)) {
        r->state = AV_READER_IN_NUMBER;
        r->number = AV_NUMBER_START;
        return p;
    }

    /* any other byte is read as the start of "null", and fails there */

    r->state = AV_READER_IN_WORD;
    r->word = av_str("null");
    r->builder.top->type = AV_JSON_NULL;

    if (*p == 't') {
        r->word = av_str("true");
        r->builder.top->type = AV_JSON_TRUE;

    } else if (*p == 'f') {
        r->word = av_str("false");
        r->builder.top->type = AV_JSON_FALSE;
    }

    return p;
}


av_hot const char *
av_token_read(av_reader_t *r, const char *p, const char *end)
{
    switch (r->state) {

    case AV_READER_IN_WORD:
        return av_token_read_word(r, p, end);

    case AV_READER_IN_NUMBER:
        return av_token_read_number(r, p, end);

    default:
        return av_token_read_string(r, p, end);
    }
}


void
av_token_end(av_reader_t *r)
{
    switch (r->state) {

    case AV_READER_IN_WORD:
        av_reader_fail(r, r->token_offset, AV_READ_SYNTAX, "expected a value");
        break;

    case AV_READER_IN_NUMBER:
        if (av_number_is_complete(r->number)) {
            av_token_set_number(r, av_token_take(r));
        }

        break;

    default:
        av_string_cut(&r->string);
        av_token_check_string(r);
    }
}
