#include "media/multipart.h"
#include "media/urlencoded.h"
#include "validator/form_reader.h"
#include "validator/upload.h"


typedef struct {
    av_arena_t      *arena;
    const av_text_t *body;
    av_form_t       *form;
    av_read_status_t status;    /* why a callback has stopped the parser */
    bool             utf8_only; /* unless a part has a charset of its own */

    /* the part that is being read */
    av_pair_t   field;
    bool        unnamed;
    av_buf_t    text;   /* if it is no file */
    av_upload_t upload; /* if it is */
} av_form_reader_t;


static bool
av_form_reader_fail(av_form_reader_t *r, av_read_status_t status,
                    const char *cause)
{
    r->status = status;
    r->form->cause = cause;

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

    if (!av_media_charset_name_is_safe(name)) {
        return av_form_reader_fail(r, AV_READ_ENCODING,
                                   "_charset_ must be utf-8");
    }

    return true;
}


static bool
av_form_reader_add(av_form_reader_t *r, const av_pair_t *field)
{
    av_pair_t *copy;

    if (r->form->fields.count == AV_JSON_MAX_VALUES) {
        return av_form_reader_fail(r, AV_READ_TOO_MANY, NULL);
    }

    copy = av_memdup(r->arena, field, sizeof(av_pair_t));

    if (copy == NULL || !av_list_push(r->arena, &r->form->fields, copy)) {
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
    r->text.len = 0;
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

    if (r->field.value.file) {
        av_upload_add(&r->upload, piece);
        return true;
    }

    av_buf_add(&r->text, piece);

    if (r->text.failed) {
        return av_form_reader_no_memory(r);
    }

    return true;
}


static bool
av_form_reader_end_part(void *data)
{
    bool                    ok;
    av_form_reader_t *const r = data;
    av_raw_t *const         raw = &r->field.value;

    /* a browser sends this for a file input that was left blank */

    if (r->unnamed && r->upload.len == 0) {
        return true;
    }

    if (raw->file) {
        ok = av_upload_finish(&r->upload, r->form->files, raw);

    } else {
        ok = av_form_reader_copy(r, (av_str_t){ r->text.data, r->text.len },
                                 &raw->bytes);
    }

    if (!ok) {
        return av_form_reader_no_memory(r);
    }

    return av_form_reader_add(r, &r->field);
}


static av_parse_status_t
av_form_read_multipart(av_form_reader_t *r, av_text_cursor_t *cursor,
                       av_str_t label)
{
    av_str_t          piece;
    av_multipart_t    parser;
    av_parse_status_t status;

    static const av_multipart_handler_t handler = {
        av_form_reader_begin_part,
        av_form_reader_content,
        av_form_reader_end_part,
    };

    r->form->files = av_upload_origin(r->arena, r->body);
    if (r->form->files == NULL) {
        return AV_PARSE_NO_MEMORY;
    }

    status = av_multipart_start(&parser, label, &handler, r);

    while (status == AV_PARSE_OK && av_text_next(cursor, &piece)) {
        status = av_multipart_feed(&parser, piece);
    }

    if (status == AV_PARSE_OK) {
        status = av_multipart_finish(&parser);
    }

    if (status == AV_PARSE_MALFORMED) {
        r->form->cause = parser.cause;
    }

    return status;
}


static av_parse_status_t
av_form_read_urlencoded(av_form_reader_t *r, av_text_cursor_t *cursor)
{
    av_str_t          piece;
    av_parse_status_t status = AV_PARSE_OK;
    av_urlencoded_t   parser = { .arena = r->arena,
                                 .field = av_form_reader_field,
                                 .data = r };

    while (status == AV_PARSE_OK && av_text_next(cursor, &piece)) {
        status = av_urlencoded_feed(&parser, piece);
    }

    if (status == AV_PARSE_OK) {
        status = av_urlencoded_finish(&parser);
    }

    if (status == AV_PARSE_MALFORMED) {
        r->form->cause = parser.cause;
    }

    return status;
}


av_read_status_t
av_form_read(av_arena_t *arena, const av_text_t *body, av_syntax_t syntax,
             av_str_t label, av_form_t *form)
{
    av_text_cursor_t  cursor;
    av_parse_status_t status;
    av_form_reader_t  r = { .arena = arena,
                            .body = body,
                            .form = form,
                            .utf8_only = !av_media_charset_is_legacy(label),
                            .text = { .arena = arena } };

    av_text_open(&cursor, body, 0, body->size);

    if (syntax == AV_SYNTAX_MULTIPART) {
        status = av_form_read_multipart(&r, &cursor, label);

    } else {
        status = av_form_read_urlencoded(&r, &cursor);
    }

    if (cursor.failed || status == AV_PARSE_NO_MEMORY) {
        return AV_READ_NO_MEMORY;
    }

    if (status == AV_PARSE_MALFORMED) {
        return AV_READ_SYNTAX;
    }

    return r.status;
}
