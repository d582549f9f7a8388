/* Finds a node's children, and checks its type. */

#include <stdlib.h>

#include "document/file.h"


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

    /* a value that a translation shares leads back into the file */

    if (up->origin != NULL && up->origin->json == up->json) {
        up = up->origin;
    }

    *node = (av_node_t){ .json = json,
                         .source = up->source,
                         .file = up->file,
                         .up = up,
                         .index = index,
                         .translated = up->translated };

    if (up->translated) {
        node->origin = av_source_find_origin(up->source, json);
    }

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


const av_node_t *
av_node_unless_null(const av_node_t *node)
{
    if (node == NULL || !json_is_null(node->json)) {
        return node;
    }

    (void) av_node_warn(node, "null value", "it is null, and is passed over");

    return NULL;
}


const av_node_t *
av_node_optional(const av_node_t *node, const char *key)
{
    return av_node_unless_null(av_node_get(node, key));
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
    bool               ok = true;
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
            ok = av_node_fail(member, "unknown key \"%s\"", member->key.data);
        }
    }

    return ok;
}
