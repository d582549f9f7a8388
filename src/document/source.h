/*
 * A pack's files while it loads. A source is the set of open files; a node is a
 * value in one of them, and knows its file and JSON pointer for error messages.
 *
 * The first error is kept and fails the whole load. So a function that runs out
 * of memory may return NULL as if for "not found": source->failed tells which.
 */

#ifndef AV_DOCUMENT_SOURCE_H
#define AV_DOCUMENT_SOURCE_H

#include <jansson.h>

#include "json/value.h"


#define AV_DIAGNOSTIC_SIZE 1024


/* Why a pack did not load: the file, the JSON pointer and the cause. */
typedef struct {
    char text[AV_DIAGNOSTIC_SIZE];
} av_diagnostic_t;


/* A file compiled into the program. A table of them ends with a NULL name. */
typedef struct {
    const char *name;
    const char *start;
    const char *end;
} av_embedded_t;


/* Zero it, then set "error" and "embedded". Freeing its arena releases it. */
typedef struct {
    av_diagnostic_t     *error;
    const av_embedded_t *embedded; /* where files come from; NULL for disk */
    av_arena_t           arena;    /* owns the nodes and their JSON */
    av_list_t            files;    /* the root node of each */
    bool                 failed;
} av_source_t;


typedef struct av_node_s av_node_t;

struct av_node_s {
    json_t          *json;
    av_source_t     *source;
    const char      *file;
    const av_node_t *up;    /* the parent; NULL in the root of a file */
    av_str_t         key;   /* in an object; NUL-terminated */
    size_t           index; /* in an array */
};


/* source.c: reading files */

/* The root of a file, or NULL after an error. Each file is read only once. */
const av_node_t *av_source_open(av_source_t *source, const char *file);

/* Frees the value along with the source. On failure, frees it at once. */
bool av_source_add_cleanup(av_source_t *source, json_t *json);


/* node.c: errors, children and type checks */

/* Both record an error, unless there is one already, and return false. */
bool av_node_fail(const av_node_t *node, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
bool av_node_no_memory(const av_node_t *node);

/* These accept NULL, and return NULL if there is no such child. */
const av_node_t *av_node_get(const av_node_t *node, const char *key);
const av_node_t *av_node_first(const av_node_t *node);
const av_node_t *av_node_next(const av_node_t *child);

/*
 * Fails unless the node is NULL or of the type. JSON_TRUE stands for any
 * boolean, and JSON_REAL for any number.
 */
bool av_node_expect(const av_node_t *node, json_type type);

/* Fails unless the node is NULL or an object with only these keys. */
bool av_node_expect_keys(const av_node_t *node, const char *const *keys);


/* ref.c: references */

/* The node that the value of a "$ref" points to, or NULL after an error. */
const av_node_t *av_node_resolve(const av_node_t *ref);

/* Follows "$ref" until it reaches a node without one. Accepts NULL. */
const av_node_t *av_node_follow(const av_node_t *node);


/* copy.c: copies that outlive the source; NULL or false after an error */

const char *av_node_text(const av_node_t *node, av_arena_t *arena);
bool av_node_value(const av_node_t *node, av_arena_t *arena, av_json_t *value);


/* Whether the node is this string. Accepts NULL, as do the two below. */
static inline bool
av_node_is(const av_node_t *node, const char *text)
{
    if (node == NULL || !json_is_string(node->json)) {
        return false;
    }

    return strcmp(json_string_value(node->json), text) == 0;
}


/* Whether an object has a member that is true. */
static inline bool
av_node_flag(const av_node_t *node, const char *key)
{
    return node != NULL && json_is_true(json_object_get(node->json, key));
}


/* The number of items or members. */
static inline size_t
av_node_size(const av_node_t *node)
{
    if (node == NULL) {
        return 0;
    }

    return json_array_size(node->json) + json_object_size(node->json);
}

#endif /* AV_DOCUMENT_SOURCE_H */
