/*
 * Builds the same values from YAML as jansson does from JSON. libyaml does the
 * syntax and hands over events; types, aliases and merge keys are done here.
 */

#include <inttypes.h>
#include <stdio.h>
#include <yaml.h>

#include "document/file.h"
#include "document/yaml_scalar.h"


#define AV_YAML_MAX_DEPTH 1000

/* How many values aliases may add to a file. Long strings count as several. */
#define AV_YAML_MAX_EXPANSION 1000000
#define AV_YAML_VALUE_BYTES   64


typedef struct {
    json_t       *json;
    json_t       *literal; /* the same with scalars as written, if it differs */
    size_t        size;    /* in values, with aliases expanded */
    size_t        depth;   /* likewise; 0 for a scalar */
    av_position_t position;
    bool          merge_key;
} av_yaml_value_t;


typedef struct {
    av_file_t       *file;
    av_diagnostic_t *cause;
    yaml_parser_t    parser;
    yaml_event_t     event;     /* the latest */
    json_t          *owned;     /* an array that keeps every value alive */
    json_t          *anchors;   /* by name, an index in "anchored" */
    av_list_t        anchored;  /* av_yaml_value_t */
    size_t           expansion; /* the values that aliases have added */
    size_t           depth;
    bool             in_annotation; /* below a key that checks nothing */
} av_yaml_t;


static bool av_yaml_value(av_yaml_t *y, av_yaml_value_t *value);


static av_position_t
av_yaml_position(yaml_mark_t mark)
{
    return (av_position_t){ (uint32_t) mark.line + 1,
                            (uint32_t) mark.column + 1 };
}


static bool
av_yaml_fail(const av_yaml_t *y, av_position_t at, const char *cause)
{
    (void) av_file_fail(
        y->cause, "invalid YAML at line %" PRIu32 ", column %" PRIu32 ": %s",
        at.line, at.column, cause);

    return false;
}


static bool
av_yaml_no_memory(const av_yaml_t *y)
{
    (void) av_node_no_memory(&y->file->root);

    return false;
}


/* Reads the next event. */
static bool
av_yaml_next(av_yaml_t *y)
{
    char                       cause[256];
    av_position_t              at = { 1, 1 };
    const yaml_parser_t *const parser = &y->parser;

    yaml_event_delete(&y->event);

    if (yaml_parser_parse(&y->parser, &y->event)) {
        return true;
    }

    if (parser->problem == NULL) {
        return av_yaml_no_memory(y);
    }

    if (parser->error == YAML_READER_ERROR) {
        av_position_advance(
            &at, (av_str_t){ y->file->text.data, parser->problem_offset });
        return av_yaml_fail(y, at, parser->problem);
    }

    at = av_yaml_position(parser->problem_mark);

    if (parser->context == NULL) {
        return av_yaml_fail(y, at, parser->problem);
    }

    (void) snprintf(cause, sizeof(cause), "%s %s from line %zu",
                    parser->problem, parser->context,
                    parser->context_mark.line + 1);

    return av_yaml_fail(y, at, cause);
}


/* Takes over a new reference, which is NULL if memory ran out. */
static bool
av_yaml_own(const av_yaml_t *y, json_t **slot, json_t *json)
{
    if (json_array_append_new(y->owned, json) != 0) {
        return av_yaml_no_memory(y);
    }

    *slot = json;

    return true;
}


/* Whether a scalar's text decides its type. If not, it is a string. */
static bool
av_yaml_is_untyped(const yaml_event_t *event)
{
    size_t            i;
    const char *const tag = (const char *) event->data.scalar.tag;

    static const char *const tags[] = { YAML_NULL_TAG, YAML_BOOL_TAG,
                                        YAML_INT_TAG, YAML_FLOAT_TAG };

    if (tag == NULL) {
        return event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
    }

    for (i = 0; i < av_count(tags); i++) {
        if (strcmp(tag, tags[i]) == 0) {
            return true;
        }
    }

    return false;
}


static bool
av_yaml_scalar(av_yaml_t *y, av_yaml_value_t *value)
{
    const av_str_t text = { (const char *) y->event.data.scalar.value,
                            y->event.data.scalar.length };

    value->size += text.len / AV_YAML_VALUE_BYTES;

    if (!av_yaml_is_untyped(&y->event)) {
        return av_yaml_own(y, &value->json,
                           json_stringn_nocheck(text.data, text.len));
    }

    value->merge_key = av_str_equal(text, av_str("<<"));

    if (!av_yaml_own(y, &value->json,
                     av_yaml_resolve(&y->file->root.source->arena, text)))
    {
        return false;
    }

    if (json_is_string(value->json)) {
        return true;
    }

    return av_yaml_own(y, &value->literal,
                       json_stringn_nocheck(text.data, text.len));
}


/* An alias shares its anchor's value, so only what reads it expands it. */
static bool
av_yaml_alias(av_yaml_t *y, av_yaml_value_t *value)
{
    const av_position_t at = value->position;
    const json_t *const index =
        json_object_get(y->anchors, (const char *) y->event.data.alias.anchor);

    if (index == NULL) {
        return av_yaml_fail(y, at, "this alias follows no complete anchor");
    }

    *value = *(av_yaml_value_t *) y->anchored.items[json_integer_value(index)];
    value->position = at;

    y->expansion += value->size;

    if (y->expansion > AV_YAML_MAX_EXPANSION) {
        return av_yaml_fail(y, at, "aliases expand to over a million values");
    }

    if (y->depth + value->depth > AV_YAML_MAX_DEPTH) {
        return av_yaml_fail(y, at, "this alias nests values too deeply");
    }

    return true;
}


/* Reads the value that starts at the latest event, as a part of another. */
static bool
av_yaml_child(av_yaml_t *y, av_yaml_value_t *parent, av_yaml_value_t *child)
{
    if (y->depth == AV_YAML_MAX_DEPTH) {
        return av_yaml_fail(y, parent->position, "it is nested too deeply");
    }

    y->depth++;

    if (!av_yaml_value(y, child)) {
        return false;
    }

    y->depth--;

    parent->size += child->size;

    if (parent->depth <= child->depth) {
        parent->depth = child->depth + 1;
    }

    return true;
}


/* Appends an item to a sequence and, once they differ, to its literal form. */
static bool
av_yaml_append(const av_yaml_t *y, av_yaml_value_t *sequence,
               const av_yaml_value_t *item)
{
    json_t *literal = item->json;

    if (json_is_number(item->json) || json_is_boolean(item->json)) {
        literal = item->literal;

        if (sequence->literal == NULL
            && (!av_yaml_own(y, &sequence->literal, json_array())
                || json_array_extend(sequence->literal, sequence->json) != 0))
        {
            return false;
        }
    }

    if (sequence->literal && json_array_append(sequence->literal, literal) != 0)
    {
        return false;
    }

    if (json_array_append(sequence->json, item->json) != 0) {
        return false;
    }

    return av_file_mark(y->file, item->json, item->position);
}


static bool
av_yaml_sequence(av_yaml_t *y, av_yaml_value_t *sequence)
{
    av_yaml_value_t item;

    if (!av_yaml_own(y, &sequence->json, json_array())) {
        return false;
    }

    while (av_yaml_next(y)) {
        if (y->event.type == YAML_SEQUENCE_END_EVENT) {
            return true;
        }

        if (!av_yaml_child(y, sequence, &item)) {
            return false;
        }

        if (!av_yaml_append(y, sequence, &item)) {
            return av_yaml_no_memory(y);
        }
    }

    return false;
}


/* Not json_object_update_missing(), which hides a lack of memory. */
static bool
av_yaml_add_missing(const av_yaml_t *y, json_t *to, json_t *from,
                    av_position_t at)
{
    json_t     *value;
    const char *key;

    if (!json_is_object(from)) {
        return av_yaml_fail(y, at,
                            "\"<<\" takes a mapping or a list of mappings");
    }

    json_object_foreach(from, key, value)
    {
        if (json_object_get(to, key) == NULL
            && json_object_set_nocheck(to, key, value) != 0)
        {
            return av_yaml_no_memory(y);
        }
    }

    return true;
}


/* Reads the value of a "<<" into *merged, where an earlier member wins. */
static bool
av_yaml_merge(av_yaml_t *y, av_yaml_value_t *mapping, json_t **merged)
{
    size_t          i;
    av_yaml_value_t value;

    if (!av_yaml_child(y, mapping, &value)) {
        return false;
    }

    if (*merged == NULL && !av_yaml_own(y, merged, json_object())) {
        return false;
    }

    if (!json_is_array(value.json)) {
        return av_yaml_add_missing(y, *merged, value.json, value.position);
    }

    for (i = 0; i < json_array_size(value.json); i++) {
        if (!av_yaml_add_missing(y, *merged, json_array_get(value.json, i),
                                 value.position))
        {
            return false;
        }
    }

    return true;
}


/* Whether a "type" allows strings, and no number or boolean. */
static bool
av_yaml_wants_text(const json_t *type)
{
    size_t        i;
    const json_t *item;

    if (json_is_string(type)) {
        return strcmp(json_string_value(type), "string") == 0;
    }

    json_array_foreach(type, i, item)
    {
        if (json_is_string(item) && !av_yaml_wants_text(item)
            && strcmp(json_string_value(item), "null") != 0)
        {
            return false;
        }
    }

    return i > 0;
}


/* Replaces a member by its literal form, if it has one. */
static bool
av_yaml_use_literal(const av_yaml_t *y, json_t *object, const char *key)
{
    json_t *const literal =
        av_file_literal(y->file, json_object_get(object, key));

    if (literal != NULL && json_object_set_nocheck(object, key, literal) != 0) {
        return av_yaml_no_memory(y);
    }

    return true;
}


/*
 * Where a schema can only mean text, an unquoted number keeps its own: 07 in
 * the "enum" of a string is "07", and 1099 in "required" is the key "1099".
 */
static bool
av_yaml_keep_text(const av_yaml_t *y, json_t *object)
{
    size_t i;

    static const char *const values[] = { "enum",    "const",    "default",
                                          "example", "examples", "pattern" };

    if (json_is_array(json_object_get(object, "required"))
        && !av_yaml_use_literal(y, object, "required"))
    {
        return false;
    }

    if (!av_yaml_wants_text(json_object_get(object, "type"))) {
        return true;
    }

    for (i = 0; i < av_count(values); i++) {
        if (!av_yaml_use_literal(y, object, values[i])) {
            return false;
        }
    }

    return true;
}


static bool
av_yaml_is_annotation(const char *key)
{
    size_t i;

    static const char *const keys[] = { "description", "example",   "examples",
                                        "info",        "responses", "summary",
                                        "tags",        "title" };

    for (i = 0; i < av_count(keys); i++) {
        if (strcmp(key, keys[i]) == 0) {
            return true;
        }
    }

    return false;
}


/* A repeated key is a mistake, unless no check can be lost by it. */
static bool
av_yaml_repeated_key(const av_yaml_t *y, const av_yaml_value_t *key,
                     const json_t *before, const json_t *after)
{
    char cause[256];

    (void) snprintf(cause, sizeof(cause), "duplicate key \"%s\"",
                    json_string_value(key->json));

    if (!y->in_annotation && !json_equal(before, after)) {
        return av_yaml_fail(y, key->position, cause);
    }

    av_file_warn(y->file, key->position, "duplicate key", cause);

    return true;
}


/* Reads the value of a member, and adds it under a key that is a string. */
static bool
av_yaml_member(av_yaml_t *y, av_yaml_value_t *mapping,
               const av_yaml_value_t *key)
{
    void             *iter;
    const json_t     *before;
    av_yaml_value_t   value;
    const bool        in_annotation = y->in_annotation;
    const char *const name = json_string_value(key->json);

    y->in_annotation = in_annotation || av_yaml_is_annotation(name);

    if (!av_yaml_child(y, mapping, &value)) {
        return false;
    }

    before = json_object_get(mapping->json, name);

    if (before != NULL && !av_yaml_repeated_key(y, key, before, value.json)) {
        return false;
    }

    y->in_annotation = in_annotation;

    if (json_object_set_nocheck(mapping->json, name, value.json) != 0) {
        return av_yaml_no_memory(y);
    }

    iter = json_object_iter_at(mapping->json, name);

    if (!av_file_mark(y->file, json_object_iter_key(iter), key->position)) {
        return av_yaml_no_memory(y);
    }

    return true;
}


/* Reads a key as a string, and then the first event of its value. */
static bool
av_yaml_key(av_yaml_t *y, av_yaml_value_t *mapping, av_yaml_value_t *key)
{
    if (!av_yaml_child(y, mapping, key)) {
        return false;
    }

    if (key->literal != NULL) {
        key->json = key->literal;
    }

    if (!json_is_string(key->json)
        || strlen(json_string_value(key->json))
               != json_string_length(key->json))
    {
        return av_yaml_fail(y, key->position,
                            "a key must be a scalar without NUL");
    }

    return av_yaml_next(y);
}


/* A mapping's own members win over the merged, wherever the "<<" stands. */
static bool
av_yaml_end_mapping(const av_yaml_t *y, const av_yaml_value_t *mapping,
                    json_t *merged)
{
    if (merged != NULL
        && !av_yaml_add_missing(y, mapping->json, merged, mapping->position))
    {
        return false;
    }

    return av_yaml_keep_text(y, mapping->json);
}


static bool
av_yaml_mapping(av_yaml_t *y, av_yaml_value_t *mapping)
{
    bool            ok;
    json_t         *merged = NULL;
    av_yaml_value_t key;

    ok = av_yaml_own(y, &mapping->json, json_object());

    while (ok && av_yaml_next(y)) {
        if (y->event.type == YAML_MAPPING_END_EVENT) {
            return av_yaml_end_mapping(y, mapping, merged);
        }

        if (!av_yaml_key(y, mapping, &key)) {
            return false;
        }

        if (key.merge_key) {
            ok = av_yaml_merge(y, mapping, &merged);

        } else {
            ok = av_yaml_member(y, mapping, &key);
        }
    }

    return false;
}


/* Copies the latest event's anchor name: "" if none, NULL without memory. */
static const char *
av_yaml_anchor_name(const av_yaml_t *y)
{
    const yaml_char_t *name;

    if (y->event.type == YAML_SCALAR_EVENT) {
        name = y->event.data.scalar.anchor;

    } else if (y->event.type == YAML_SEQUENCE_START_EVENT) {
        name = y->event.data.sequence_start.anchor;

    } else {
        name = y->event.data.mapping_start.anchor;
    }

    if (name == NULL) {
        return "";
    }

    return av_strdup(&y->file->root.source->arena, av_str((const char *) name));
}


/* Remembers a complete value's literal form, and its anchor if it has one. */
static bool
av_yaml_remember(av_yaml_t *y, const av_yaml_value_t *value, const char *anchor)
{
    av_yaml_value_t  *copy;
    av_arena_t *const arena = &y->file->root.source->arena;
    const json_int_t  index = (json_int_t) y->anchored.count;

    if (value->literal != NULL
        && !av_file_set_literal(y->file, value->json, value->literal))
    {
        return false;
    }

    if (*anchor == '\0') {
        return true;
    }

    copy = av_memdup(arena, value, sizeof(av_yaml_value_t));
    if (copy == NULL || !av_list_push(arena, &y->anchored, copy)) {
        return false;
    }

    return json_object_set_new(y->anchors, anchor, json_integer(index)) == 0;
}


/* Reads the value that starts at the latest event. */
static bool
av_yaml_value(av_yaml_t *y, av_yaml_value_t *value)
{
    bool        ok;
    const char *anchor;

    *value = (av_yaml_value_t){
        .size = 1,
        .position = av_yaml_position(y->event.start_mark),
    };

    if (y->event.type == YAML_ALIAS_EVENT) {
        return av_yaml_alias(y, value);
    }

    anchor = av_yaml_anchor_name(y);
    if (anchor == NULL) {
        return av_yaml_no_memory(y);
    }

    if (y->event.type == YAML_SCALAR_EVENT) {
        ok = av_yaml_scalar(y, value);

    } else if (y->event.type == YAML_SEQUENCE_START_EVENT) {
        ok = av_yaml_sequence(y, value);

    } else {
        ok = av_yaml_mapping(y, value);
    }

    if (!ok) {
        return false;
    }

    if (!av_yaml_remember(y, value, anchor)) {
        return av_yaml_no_memory(y);
    }

    return true;
}


/* Reads the one document of a file. A stray "---" makes an empty one. */
static bool
av_yaml_stream(av_yaml_t *y, json_t **root)
{
    av_yaml_value_t value;

    *root = json_null();

    while (av_yaml_next(y)) {
        if (y->event.type == YAML_STREAM_END_EVENT) {
            return true;
        }

        if (y->event.type != YAML_DOCUMENT_START_EVENT) {
            continue;
        }

        if (!av_yaml_next(y) || !av_yaml_value(y, &value)) {
            return false;
        }

        if (json_is_null(value.json)) {
            continue;
        }

        if (!json_is_null(*root)) {
            return av_yaml_fail(y, value.position,
                                "a file may hold only one document");
        }

        *root = value.json;
    }

    return false;
}


bool
av_parse_yaml(av_file_t *file, av_diagnostic_t *cause)
{
    json_t   *root;
    av_yaml_t y = { .file = file, .cause = cause };

    y.owned = av_source_keep(file->root.source, json_array());
    y.anchors = av_source_keep(file->root.source, json_object());
    file->literals = av_source_keep(file->root.source, json_object());

    if (y.owned == NULL || y.anchors == NULL || file->literals == NULL
        || !yaml_parser_initialize(&y.parser))
    {
        return av_yaml_no_memory(&y);
    }

    yaml_parser_set_input_string(
        &y.parser, (const unsigned char *) file->text.data, file->text.len);

    file->marked = true;

    if (av_yaml_stream(&y, &root)) {
        file->root.json = root;
    }

    yaml_event_delete(&y.event);
    yaml_parser_delete(&y.parser);

    return file->root.json != NULL;
}
