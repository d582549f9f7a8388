/* Finds a node's children, checks its type, and reports errors at it. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "document/source.h"


/* Appends at an offset and returns the new one. It allocates nothing. */
static size_t
av_node_print(av_diagnostic_t *error, size_t at, const char *text)
{
    while (*text != '\0' && at < AV_DIAGNOSTIC_SIZE - 1) {
        error->text[at++] = *text++;
    }

    error->text[at] = '\0';

    return at;
}


static size_t
av_node_print_pointer(const av_node_t *node, size_t at)
{
    char                   piece[24];
    size_t                 i;
    av_diagnostic_t *const error = node->source->error;

    if (node->up == NULL) {
        return at;
    }

    at = av_node_print(error, av_node_print_pointer(node->up, at), "/");

    if (node->key.data == NULL) {
        (void) snprintf(piece, sizeof(piece), "%zu", node->index);
        return av_node_print(error, at, piece);
    }

    for (i = 0; i < node->key.len; i++) {
        const char c[] = { node->key.data[i], '\0' };

        if (*c == '/') {
            at = av_node_print(error, at, "~1");

        } else if (*c == '~') {
            at = av_node_print(error, at, "~0");

        } else {
            at = av_node_print(error, at, c);
        }
    }

    return at;
}


bool
av_node_fail(const av_node_t *node, const char *format, ...)
{
    size_t                 at;
    va_list                args;
    av_diagnostic_t *const error = node->source->error;

    if (node->source->failed) {
        return false;
    }

    node->source->failed = true;

    at = av_node_print(error, 0, "\"");
    at = av_node_print(error, at, node->file);
    at = av_node_print(error, at, node->up ? "\" at " : "\"");
    at = av_node_print_pointer(node, at);

    /* truncate a long file name and pointer, to leave room for the cause */

    if (at > AV_DIAGNOSTIC_SIZE / 2) {
        at = av_node_print(error, AV_DIAGNOSTIC_SIZE / 2, "...");
    }

    at = av_node_print(error, at, ": ");

    va_start(args, format);
    (void) vsnprintf(error->text + at, AV_DIAGNOSTIC_SIZE - at, format, args);
    va_end(args);

    return false;
}


bool
av_node_no_memory(const av_node_t *node)
{
    return av_node_fail(node, "out of memory");
}


/* The member at a jansson iterator, or else the item at an index. */
static const av_node_t *
av_node_child(const av_node_t *up, void *iter, size_t index)
{
    json_t    *json;
    av_node_t *node;

    if (iter != NULL) {
        json = json_object_iter_value(iter);

    } else {
        json = json_array_get(up->json, index);
    }

    if (json == NULL) {
        return NULL;
    }

    node = av_alloc(&up->source->arena, sizeof(av_node_t));
    if (node == NULL) {
        (void) av_node_no_memory(up);
        return NULL;
    }

    *node = (av_node_t){ json, up->source, up->file, up, { NULL, 0 }, index };

    if (iter != NULL) {
        node->key = av_str(json_object_iter_key(iter));
    }

    return node;
}


const av_node_t *
av_node_get(const av_node_t *node, const char *key)
{
    char         *end;
    unsigned long index;

    if (node == NULL) {
        return NULL;
    }

    if (!json_is_array(node->json)) {
        return av_node_child(node, json_object_iter_at(node->json, key), 0);
    }

    index = strtoul(key, &end, 10);

    if (!av_is_digit(*key) || *end != '\0') {
        return NULL;
    }

    return av_node_child(node, NULL, index);
}


const av_node_t *
av_node_first(const av_node_t *node)
{
    if (node == NULL) {
        return NULL;
    }

    return av_node_child(node, json_object_iter(node->json), 0);
}


const av_node_t *
av_node_next(const av_node_t *child)
{
    void *iter;

    if (child == NULL) {
        return NULL;
    }

    iter = json_object_iter_next(child->up->json,
                                 json_object_key_to_iter(child->key.data));

    return av_node_child(child->up, iter, child->index + 1);
}


bool
av_node_expect(const av_node_t *node, json_type type)
{
    static const char *const names[] = {
        [JSON_OBJECT] = "an object", [JSON_ARRAY] = "an array",
        [JSON_STRING] = "a string",  [JSON_INTEGER] = "an integer",
        [JSON_REAL] = "a number",    [JSON_TRUE] = "true or false",
        [JSON_FALSE] = "false",      [JSON_NULL] = "null",
    };

    if (node == NULL || json_typeof(node->json) == type
        || (type == JSON_TRUE && json_is_false(node->json))
        || (type == JSON_REAL && json_is_integer(node->json)))
    {
        return true;
    }

    return av_node_fail(node, "must be %s", names[type]);
}


bool
av_node_expect_keys(const av_node_t *node, const char *const *keys)
{
    const av_node_t   *member;
    const char *const *key;

    if (!av_node_expect(node, JSON_OBJECT)) {
        return false;
    }

    for (member = av_node_first(node); member; member = av_node_next(member)) {
        for (key = keys; *key && !av_str_equal(av_str(*key), member->key);
             key++) {
            /* void */
        }

        if (*key == NULL) {
            return av_node_fail(member, "unknown key \"%s\"", member->key.data);
        }
    }

    return true;
}
