#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "document/file.h"


typedef struct {
    uintptr_t     address;
    av_position_t position;
} av_mark_t;


av_file_t *
av_node_file(const av_node_t *node)
{
    return (av_file_t *) av_node_root(node);
}


bool
av_file_fail(av_diagnostic_t *cause, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    (void) vsnprintf(cause->text, sizeof(cause->text), format, args);
    va_end(args);

    return false;
}


bool
av_file_mark(av_file_t *file, const void *address, av_position_t position)
{
    const av_mark_t mark = { (uintptr_t) address, position };

    av_buf_add(&file->marks, (av_str_t){ (const char *) &mark, sizeof(mark) });

    return !file->marks.failed;
}


static int
av_mark_compare(const void *one, const void *two)
{
    const av_mark_t *const a = one, *const b = two;

    if (a->address < b->address) {
        return -1;
    }

    return a->address > b->address;
}


static const av_mark_t *
av_file_find_mark(const av_file_t *file, const av_node_t *node)
{
    av_mark_t wanted = { .address = (uintptr_t) node->key.data };

    if (node->key.data == NULL) {
        if (json_is_boolean(node->json) || json_is_null(node->json)) {
            /* jansson has one value for every true, false and null */
            return NULL;
        }

        wanted.address = (uintptr_t) node->json;
    }

    return bsearch(&wanted, file->marks.data,
                   file->marks.len / sizeof(av_mark_t), sizeof(av_mark_t),
                   av_mark_compare);
}


av_position_t
av_node_position(const av_node_t *node)
{
    const av_mark_t    *mark;
    av_file_t *const    file = av_node_file(node);
    const av_position_t unknown = { 0, 0 };

    if (node->up == NULL) {
        return unknown;
    }

    if (!file->marked) {
        file->marked = true;

        /* without memory, some places stay unknown */
        (void) av_parse_json_marks(file);
    }

    if (file->marks.len == 0) {
        return unknown;
    }

    if (!file->marks_sorted) {
        qsort(file->marks.data, file->marks.len / sizeof(av_mark_t),
              sizeof(av_mark_t), av_mark_compare);
        file->marks_sorted = true;
    }

    for (/* void */; node->up != NULL; node = node->up) {
        mark = av_file_find_mark(file, node);
        if (mark != NULL) {
            return mark->position;
        }
    }

    return unknown;
}


void
av_position_advance(av_position_t *position, av_str_t text)
{
    size_t i;

    for (i = 0; i < text.len; i++) {
        if (text.data[i] == '\n') {
            *position = (av_position_t){ position->line + 1, 1 };

        } else if (!av_is_continuation(text.data[i])) {
            position->column++;
        }
    }
}


bool
av_file_set_literal(av_file_t *file, const json_t *json, json_t *literal)
{
    const uintptr_t key = (uintptr_t) json;

    if (!json_is_number(json) && !json_is_array(json)) {
        /* jansson has one value for every true, false and null */
        return true;
    }

    return json_object_setn_nocheck(file->literals, (const char *) &key,
                                    sizeof(key), literal)
           == 0;
}


json_t *
av_file_literal(const av_file_t *file, const json_t *json)
{
    const uintptr_t key = (uintptr_t) json;

    return json_object_getn(file->literals, (const char *) &key, sizeof(key));
}
