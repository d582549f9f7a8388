/*
 * The files of a pack while it loads, and places in them. Every error names
 * its file and JSON pointer. The first error stays, and fails the load, so a
 * function here that finds no memory may answer as if it found nothing.
 */

#ifndef AV_DOCUMENT_SOURCE_H
#define AV_DOCUMENT_SOURCE_H

#include <jansson.h>

#include "json/value.h"


#define AV_DIAGNOSTIC_SIZE 1024


typedef struct {
    char text[AV_DIAGNOSTIC_SIZE];
} av_diagnostic_t;


/* A file compiled into the program. A table of them ends with a NULL name. */
typedef struct {
    const char *name;
    const char *start;
    const char *end;
} av_embedded_t;


/* Starts zeroed, but for error and embedded; av_arena_free() ends it. */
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
    const av_node_t *up;    /* NULL in the root of a file */
    av_str_t         key;   /* in an object; terminated */
    size_t           index; /* in an array */
};


/* The root of a file, which is read once however often it is asked for. */
const av_node_t *av_source_open(av_source_t *source, const char *file);

/* Has the source free a value when it ends. On failure, frees it at once. */
bool av_source_add_cleanup(av_source_t *source, json_t *json);

/* Records an error, unless there is one already. Both return false. */
bool av_node_fail(const av_node_t *node, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
bool av_node_no_memory(const av_node_t *node);

/* These take NULL, and return NULL where there is no such child. */
const av_node_t *av_node_get(const av_node_t *node, const char *key);
const av_node_t *av_node_first(const av_node_t *node);
const av_node_t *av_node_next(const av_node_t *child);

/* What the value of a "$ref" points to. */
const av_node_t *av_node_resolve(const av_node_t *ref);

/* The node itself, or what its chain of "$ref" ends in. Takes NULL. */
const av_node_t *av_node_follow(const av_node_t *node);

/* Fails unless the node is NULL or of the type; JSON_TRUE is any boolean. */
bool av_node_expect(const av_node_t *node, json_type type);

/* Fails unless the node is NULL or an object with only these keys. */
bool av_node_expect_keys(const av_node_t *node, const char *const *keys);

/* Copies of a string, or of any value, in an arena. They fail the load. */
const char *av_node_text(const av_node_t *node, av_arena_t *arena);
bool av_node_value(const av_node_t *node, av_arena_t *arena, av_json_t *value);


static inline bool
av_node_is(const av_node_t *node, const char *text)
{
    return node != NULL && json_is_string(node->json)
           && strcmp(json_string_value(node->json), text) == 0;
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
    return node ? json_array_size(node->json) + json_object_size(node->json)
                : 0;
}

#endif /* AV_DOCUMENT_SOURCE_H */
