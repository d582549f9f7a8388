#include "validator/form_reader.h"


static bool
av_form_reader_fail(av_form_reader_t *r, av_read_status_t status,
                    const char *cause)
{
    r->status = status;
    r->form.cause = cause;

    return false;
}


static bool
av_form_reader_no_memory(av_form_reader_t *r)
{
    return av_form_reader_fail(r, AV_READ_NO_MEMORY, NULL);
}


/* A field named "_charset_" says how the form's other fields are encoded. */
static bool
av_form_reader_check_charset(av_form_reader_t *r, const av_pair_t *field)
{
    av_str_t name;

    if (!av_str_equal(field->name, av_str("_charset_"))) {
        return true;
    }

    if (!av_raw_decode(r->arena, &field->value, &name)) {
        return av_form_reader_no_memory(r);
    }

    if (field->value.summary != NULL || !av_media_charset_name_is_safe(name)) {
        return av_form_reader_fail(r, AV_READ_ENCODING,
                                   "_charset_ must be utf-8");
    }

    return true;
}


static bool
av_form_reader_add(av_form_reader_t *r, const av_pair_t *field)
{
    av_pair_t *copy;

    if (r->form.fields.count == AV_JSON_MAX_VALUES) {
        return av_form_reader_fail(r, AV_READ_TOO_MANY, NULL);
    }

    copy = av_memdup(r->arena, field, sizeof(av_pair_t));

    if (copy == NULL || !av_list_push(r->arena, &r->form.fields, copy)) {
        return av_form_reader_no_memory(r);
    }

    return av_form_reader_check_charset(r, field);
}


static bool
av_form_reader_field(void *data, av_str_t name, av_str_t value)
{
    av_form_reader_t *const r = data;
    const av_pair_t         field = { .name = name,
                                      .value = { .bytes = value,
                                                 .escapes = AV_ESCAPES_FORM,
                                                 .utf8_only = r->utf8_only } };

    return av_form_reader_add(r, &field);
}


/* A part is a file if it has a file's name, or a type that is not text. */
static bool
av_form_reader_is_file(const av_part_t *part)
{
    av_str_t type = part->type;

    if (part->is_file) {
        return true;
    }

    if (type.len == 0 || av_str_take_nocase(&type, av_str("text/"))) {
        return false;
    }

    return av_media_syntax(type) == AV_SYNTAX_OTHER;
}


static bool
av_form_reader_copy(const av_form_reader_t *r, av_str_t text, av_str_t *copy)
{
    *copy = (av_str_t){ av_memdup(r->arena, text.data, text.len), text.len };

    return copy->data != NULL;
}


static bool
av_form_reader_begin_part(void *data, const av_part_t *part, size_t offset)
{
    av_form_reader_t *const r = data;
    av_raw_t *const         raw = &r->field.value;

    /* some backends would decode these, and others would not */

    if (!part->is_file && part->encoded) {
        return av_form_reader_fail(
            r, AV_READ_ENCODING,
            "a field must not have a Content-Transfer-Encoding");
    }

    if (!part->is_file && !av_media_charset_is_safe(part->type)) {
        return av_form_reader_fail(r, AV_READ_ENCODING,
                                   "the charset of a field must be utf-8");
    }

    *raw = (av_raw_t){
        .file = av_form_reader_is_file(part),
        .json = av_media_syntax(part->type) == AV_SYNTAX_JSON,
    };

    if (!raw->file && !av_media_charset_is_legacy(part->type)) {
        raw->utf8_only = r->utf8_only;
    }

    r->unnamed = part->unnamed;
    r->upload.offset = offset;
    r->upload.len = 0;
    r->upload.base64 = (av_base64_t){ 0 };

    if (!av_form_reader_copy(r, part->name, &r->field.name)
        || !av_form_reader_copy(r, part->type, &r->field.type))
    {
        return av_form_reader_no_memory(r);
    }

    return true;
}


static bool
av_form_reader_content(void *data, av_str_t piece)
{
    av_form_reader_t *const r = data;

    av_upload_add(&r->upload, piece);

    return true;
}


static bool
av_form_reader_end_part(void *data)
{
    av_form_reader_t *const r = data;

    /* a browser sends this for a file input that was left blank */

    if (r->unnamed && r->upload.len == 0) {
        return true;
    }

    if (!av_upload_finish(&r->upload, r->form.files, &r->field.value)) {
        return av_form_reader_no_memory(r);
    }

    return av_form_reader_add(r, &r->field);
}


/* Records a parser's failure. A callback that stops it has recorded its own. */
static void
av_form_reader_settle(av_form_reader_t *r, av_parse_status_t status)
{
    if (status == AV_PARSE_NO_MEMORY) {
        (void) av_form_reader_no_memory(r);

    } else if (status == AV_PARSE_MALFORMED && r->syntax == AV_SYNTAX_MULTIPART)
    {
        (void) av_form_reader_fail(r, AV_READ_SYNTAX, r->multipart.cause);

    } else if (status == AV_PARSE_MALFORMED) {
        (void) av_form_reader_fail(r, AV_READ_SYNTAX, r->urlencoded.cause);
    }
}


void
av_form_reader_init(av_form_reader_t *r, av_arena_t *arena, av_syntax_t syntax,
                    av_str_t label)
{
    static const av_multipart_handler_t handler = {
        av_form_reader_begin_part,
        av_form_reader_content,
        av_form_reader_end_part,
    };

    memset(r, 0, offsetof(av_form_reader_t, upload));

    r->arena = arena;
    r->syntax = syntax;
    r->utf8_only = !av_media_charset_is_legacy(label);

    if (syntax != AV_SYNTAX_MULTIPART) {
        r->urlencoded = (av_urlencoded_t){ .arena = arena,
                                           .field = av_form_reader_field,
                                           .data = r };
        return;
    }

    r->form.files = av_upload_origin(arena);
    if (r->form.files == NULL) {
        (void) av_form_reader_no_memory(r);
        return;
    }

    av_form_reader_settle(
        r, av_multipart_start(&r->multipart, label, &handler, r));
}


bool
av_form_reader_feed(av_form_reader_t *r, av_str_t piece)
{
    if (r->status != AV_READ_OK) {
        return false;
    }

    r->size += piece.len;

    if (r->syntax == AV_SYNTAX_MULTIPART) {
        av_form_reader_settle(r, av_multipart_feed(&r->multipart, piece));

    } else {
        av_form_reader_settle(r, av_urlencoded_feed(&r->urlencoded, piece));
    }

    return r->status == AV_READ_OK;
}


void
av_form_reader_feed_text(av_form_reader_t *r, const av_text_t *body)
{
    av_str_t         piece;
    av_text_cursor_t cursor;

    av_text_open(&cursor, body, 0, body->size);

    while (av_text_next(&cursor, &piece)) {
        if (!av_form_reader_feed(r, piece)) {
            return;
        }
    }

    if (cursor.failed) {
        (void) av_form_reader_no_memory(r);
    }
}


/* Of a long part only a summary was kept, but typing needs all of a field. */
static void
av_form_reader_fetch_fields(av_form_reader_t *r)
{
    size_t     i;
    av_pair_t *field;

    for (i = 0; i < r->form.fields.count && r->status == AV_READ_OK; i++) {
        field = r->form.fields.items[i];

        if (field->value.file || field->value.summary == NULL) {
            continue;
        }

        if (!av_upload_fetch(field->value.summary, &field->value.bytes)) {
            (void) av_form_reader_no_memory(r);
        }

        field->value.summary = NULL;
    }
}


static void
av_form_reader_end(av_form_reader_t *r)
{
    if (r->syntax != AV_SYNTAX_MULTIPART) {
        av_form_reader_settle(r, av_urlencoded_finish(&r->urlencoded));
        return;
    }

    av_form_reader_settle(r, av_multipart_finish(&r->multipart));
    av_form_reader_fetch_fields(r);
}


av_read_status_t
av_form_reader_finish(av_form_reader_t *r, const av_text_t *body,
                      av_form_t *form)
{
    if (r->form.files != NULL) {
        av_upload_set_body(r->form.files, body);
    }

    if (r->status == AV_READ_OK && !r->finished) {
        av_form_reader_end(r);
    }

    r->finished = true;

    *form = r->form;

    return r->status;
}
