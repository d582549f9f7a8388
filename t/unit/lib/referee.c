#include <jansson.h>
#include <stdlib.h>

#include "formats/format.h"
#include "json/reader.h"
#include "pieces.h"
#include "referee.h"


#define REFEREE_FLAGS                                                          \
    (JSON_DECODE_ANY | JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL)


static bool referee_same(const av_json_t *ours, json_t *theirs, size_t *count);


static bool
referee_same_number(const av_json_t *ours, const json_t *theirs)
{
    bool    same;
    json_t *number;

    if (ours->type != AV_JSON_NUMBER) {
        return false;
    }

    number = json_loadb(ours->text, ours->len, REFEREE_FLAGS, NULL);
    same = json_is_number(number) && json_equal(number, theirs);

    json_decref(number);

    return same;
}


/* A string without AV_JSON_NON_ASCII must be ASCII: its length is in bytes. */
static bool
referee_same_string(const av_json_t *ours, const json_t *theirs)
{
    const av_str_t text = { json_string_value(theirs),
                            json_string_length(theirs) };

    if (ours->type != AV_JSON_STRING || !av_str_equal(av_json_text(ours), text))
    {
        return false;
    }

    if (av_json_chars(ours) != av_str_chars(text)) {
        return false;
    }

    if ((ours->flags & AV_JSON_LONG)
        && av_json_summary(ours)->base64 != av_format_base64(text))
    {
        return false;
    }

    return (ours->flags & AV_JSON_NON_ASCII) || av_str_chars(text) == text.len;
}


static bool
referee_same_items(const av_json_t *ours, const json_t *theirs, size_t *count)
{
    size_t i;

    if (ours->type != AV_JSON_ARRAY || ours->len != json_array_size(theirs)) {
        return false;
    }

    for (i = 0; i < ours->len; i++) {
        if (!referee_same(&ours->items[i], json_array_get(theirs, i), count)) {
            return false;
        }
    }

    return true;
}


/* Each member must be in its place, and be found there by its key. */
static bool
referee_same_members(const av_json_t *ours, json_t *theirs, size_t *count)
{
    json_t          *value;
    const char      *key;
    const av_json_t *member = ours->items;

    if (ours->type != AV_JSON_OBJECT || ours->len != json_object_size(theirs)) {
        return false;
    }

    json_object_foreach(theirs, key, value) {
        if (av_json_get(ours, av_str(key)) != member
            || !referee_same(member++, value, count))
        {
            return false;
        }
    }

    return true;
}


static bool
referee_same(const av_json_t *ours, json_t *theirs, size_t *count)
{
    ++*count;

    switch (json_typeof(theirs)) {
    case JSON_NULL:
        return ours->type == AV_JSON_NULL;
    case JSON_FALSE:
        return ours->type == AV_JSON_FALSE;
    case JSON_TRUE:
        return ours->type == AV_JSON_TRUE;
    case JSON_STRING:
        return referee_same_string(ours, theirs);
    case JSON_ARRAY:
        return referee_same_items(ours, theirs, count);
    case JSON_OBJECT:
        return referee_same_members(ours, theirs, count);
    default:
        return referee_same_number(ours, theirs);
    }
}


static size_t
referee_depth(json_t *value)
{
    size_t      i, depth, most;
    json_t     *child;
    const char *key;

    most = 0;

    json_array_foreach(value, i, child) {
        depth = referee_depth(child);
        most = depth > most ? depth : most;
    }

    json_object_foreach(value, key, child) {
        depth = referee_depth(child);
        most = depth > most ? depth : most;
    }

    return most + (json_is_array(value) || json_is_object(value));
}


static const char *
referee_refusal(const av_read_t *read, av_read_status_t status, json_t *theirs)
{
    if (status == AV_READ_NO_MEMORY || read->cause == NULL || read->line == 0
        || read->column == 0 || read->line + read->column > read->text.len + 2)
    {
        return "a refusal has no cause, or no place in the text";
    }

    if (theirs == NULL || status == AV_READ_TOO_MANY
        || (status == AV_READ_TOO_DEEP
            && referee_depth(theirs) > AV_JSON_MAX_DEPTH))
    {
        return NULL;
    }

    return "it refuses what jansson takes";
}


static const char *
referee_acceptance(const av_read_t *read, json_t *theirs,
                   const json_error_t *error)
{
    size_t count = 0;

    if (theirs == NULL) {
        /* valid JSON that jansson cannot represent */

        if (json_error_code(error) == json_error_numeric_overflow
            || json_error_code(error) == json_error_null_byte_in_key)
        {
            return NULL;
        }

        return "it takes what jansson refuses";
    }

    if (!referee_same(&read->root, theirs, &count)) {
        return "its values are not jansson's";
    }

    return count == read->values ? NULL : "it miscounts the values";
}


static bool
referee_feed(void *reader, av_str_t piece)
{
    return av_reader_feed(reader, piece, false);
}


static av_read_status_t
referee_read_pieces(av_arena_t *arena, av_read_t *read)
{
    av_reader_t     reader;
    const av_text_t text = pieces_text(read->text);

    av_reader_init(&reader, arena, read->max_values);

    (void) pieces_feed(read->text, pieces_seed(read->text), referee_feed,
                       &reader);

    return av_reader_finish(&reader, &text, read);
}


static const char *
referee_read(av_str_t text, json_t *theirs, const json_error_t *error,
             bool *accepted)
{
    char            *copy;
    av_read_t        whole, cut;
    av_arena_t       arena = { 0 };
    const char      *objection;
    av_read_status_t status;

    /* with no byte to spare, so that a sanitizer sees any overrun */

    copy = malloc(text.len > 0 ? text.len : 1);
    if (copy == NULL) {
        abort();
    }

    whole =
        (av_read_t){ .text = { memcpy(copy, text.data, text.len), text.len },
                     .max_values = AV_JSON_MAX_VALUES };
    cut = whole;

    status = av_json_read(&arena, &whole);

    *accepted = status == AV_READ_OK;

    if (referee_read_pieces(&arena, &cut) != status
        || (!*accepted && strcmp(cut.cause, whole.cause) != 0)
        || cut.line != whole.line || cut.column != whole.column)
    {
        objection = "cutting the text changes its verdict";

    } else if (!*accepted) {
        objection = referee_refusal(&whole, status, theirs);

    } else {
        objection = referee_acceptance(&whole, theirs, error);
    }

    if (objection == NULL && *accepted) {
        objection = referee_acceptance(&cut, theirs, error);
    }

    av_arena_free(&arena);
    free(copy);

    return objection;
}


const char *
referee_objection(av_str_t text, bool *accepted)
{
    json_t      *theirs;
    const char  *objection;
    json_error_t error = { 0 };

    /* jansson overlooks a NUL byte after a number or a word; RFC 8259 does not
     */

    theirs = memchr(text.data, '\0', text.len) == NULL
                 ? json_loadb(text.data, text.len, REFEREE_FLAGS, &error)
                 : NULL;

    objection = referee_read(text, theirs, &error, accepted);

    json_decref(theirs);

    return objection;
}
