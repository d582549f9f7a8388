#include "json/scan.h"
#include "validator/request.h"
#include "validator/scalar.h"
#include "validator/upload.h"


av_hot bool
av_scalar_string(av_typing_t *t, av_str_t bytes, bool utf8_only,
                 av_json_t *value)
{
    if (utf8_only && bytes.len > 0
        && av_scan->utf8(bytes.data, bytes.data + bytes.len)
               != bytes.data + bytes.len)
    {
        return av_typing_fail(t, AV_READ_ENCODING, "a field is not UTF-8");
    }

    if (!av_request_string(t->arena, bytes, value)) {
        return av_typing_no_memory(t);
    }

    return true;
}


/* Sets *value to what the text spells, if that has one of the types. */
static bool
av_scalar_spells(av_str_t text, unsigned types, av_json_t *value)
{
    av_decimal_t number;

    if ((types & AV_JSON_NUMBER) && av_decimal_parse(&number, text)) {
        *value = av_json_string(text);
        value->type = AV_JSON_NUMBER;

    } else if ((types & AV_JSON_TRUE)
               && av_str_equal_nocase(text, av_str("true"))) {
        *value = (av_json_t){ .type = AV_JSON_TRUE };

    } else if ((types & AV_JSON_FALSE)
               && av_str_equal_nocase(text, av_str("false")))
    {
        *value = (av_json_t){ .type = AV_JSON_FALSE };

    } else if ((types & AV_JSON_NULL) && text.len == 0) {
        *value = (av_json_t){ .type = AV_JSON_NULL };

    } else {
        return false;
    }

    return true;
}


av_hot bool
av_scalar_value(av_typing_t *t, const av_raw_t *raw, const av_schema_set_t *set,
                av_json_t *value)
{
    av_str_t       text;
    av_json_t      other;
    const unsigned types = av_schema_set_types(set);

    if (raw->summary != NULL) {
        *value = (av_json_t){ .text = raw->summary->head,
                              .len = (uint32_t) raw->summary->len,
                              .type = AV_JSON_STRING,
                              .flags = AV_JSON_LONG };
        return true;
    }

    if (!av_raw_decode(t->arena, raw, &text)) {
        return av_typing_no_memory(t);
    }

    if (!av_scalar_string(t, text, raw->utf8_only, value)) {
        return false;
    }

    if (!av_scalar_spells(text, types, &other)) {
        return true;
    }

    if (!(types & AV_JSON_STRING)
        || !av_schema_set_accepts(t->evaluator, set, value))
    {
        *value = other;
    }

    return true;
}


/* The levels of containers in a value. */
static size_t
av_scalar_depth(const av_json_t *value)
{
    size_t i, depth, deepest;

    if (!(value->type & AV_CONTAINERS)) {
        return 0;
    }

    deepest = 0;

    for (i = 0; i < value->len; i++) {
        depth = av_scalar_depth(&value->items[i]);

        if (depth > deepest) {
            deepest = depth;
        }
    }

    return deepest + 1;
}


bool
av_scalar_json(av_typing_t *t, const av_raw_t *raw, av_json_t *value)
{
    av_read_t read = { .max_values = AV_JSON_MAX_VALUES + 1 - t->values };

    if (!av_raw_decode(t->arena, raw, &read.text)) {
        return av_typing_no_memory(t);
    }

    if (raw->summary != NULL && !av_upload_fetch(raw->summary, &read.text)) {
        return av_typing_no_memory(t);
    }

    /* this may be one of several attempts, each of which keeps its memory */

    t->evaluator->budget -= (int64_t) read.text.len / 2;

    if (read.text.len == 0) {
        return av_typing_fail(t, AV_READ_SYNTAX, "a JSON field is empty");
    }

    switch (av_json_read(t->arena, &read)) {

    case AV_READ_OK:
        break;

    case AV_READ_SYNTAX:
        return av_typing_fail(t, AV_READ_SYNTAX, "a field is not valid JSON");

    case AV_READ_ENCODING:
        return av_typing_fail(t, AV_READ_ENCODING,
                              "a JSON field is not plain UTF-8");

    case AV_READ_DUPLICATE:
        return av_typing_fail(t, AV_READ_DUPLICATE,
                              "an object in a JSON field has a key twice");

    case AV_READ_TOO_DEEP:
        return av_typing_fail(t, AV_READ_TOO_DEEP, NULL);

    case AV_READ_TOO_MANY:
        return av_typing_fail(t, AV_READ_TOO_MANY, NULL);

    default:
        return av_typing_no_memory(t);
    }

    if (t->depth + av_scalar_depth(&read.root) > AV_JSON_MAX_DEPTH) {
        return av_typing_fail(t, AV_READ_TOO_DEEP, NULL);
    }

    if (read.origin != NULL && !av_list_push(t->arena, t->origins, read.origin))
    {
        return av_typing_no_memory(t);
    }

    /* the caller has counted the root */

    t->values += read.values - 1;
    t->evaluator->budget -= AV_TYPING_STEPS * (int64_t) read.values;
    t->has_upper_keys |= read.has_upper_keys;

    *value = read.root;

    return true;
}
