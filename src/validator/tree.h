/*
 * Arranges raw values as their names say: "a[b][0]=c" puts c two levels below
 * a. Whether "0" is an index or a key is left for the schema to decide.
 */

#ifndef AV_VALIDATOR_TREE_H
#define AV_VALIDATOR_TREE_H

#include "openapi/operation.h"
#include "validator/raw.h"


typedef enum {
    AV_TREE_EMPTY = 0,
    AV_TREE_LEAF,     /* a=1 */
    AV_TREE_REPEATED, /* a=1&a=2; the children are leaves */
    AV_TREE_LIST,     /* a[]=1 */
    AV_TREE_KEYED     /* a[b]=1 or a[0]=1 */
} av_tree_kind_t;


typedef struct av_tree_s av_tree_t;

/* All zeros is an empty root. */
struct av_tree_s {
    av_tree_kind_t    kind;
    uint32_t          count; /* of children */
    av_name_t         key;   /* in a keyed parent */
    av_raw_t          raw;   /* of a leaf */
    const av_style_t *style; /* how a leaf may hold several values, or NULL */

    /* The result of typing.c's search among branches, and its value count. */
    const av_json_t *typed; /* or NULL */
    size_t           typed_values;

    const av_tree_t *parent;
    av_tree_t       *first;
    av_tree_t       *last;
    av_tree_t       *next;
};


typedef enum {
    AV_TREE_OK = 0,
    AV_TREE_CONFLICT, /* one name is used in two ways, as in a=1&a[b]=2 */
    AV_TREE_TOO_DEEP,
    AV_TREE_TOO_MANY,
    AV_TREE_NO_MEMORY
} av_tree_status_t;


/* Starts as { .arena = arena }. */
typedef struct {
    av_arena_t      *arena;
    av_tree_status_t status; /* why a function returned NULL or false */
    size_t           nodes;

    /* A hash table of the children of all keyed nodes, at most half full. */
    av_tree_t **slots;
    size_t      size;
    size_t      used;
} av_tree_builder_t;


/* Finds or adds the child with a key. The key is not copied. */
av_tree_t *av_tree_member(av_tree_builder_t *b, av_tree_t *node, av_str_t key);

/* Adds a child to a list. */
av_tree_t *av_tree_append(av_tree_builder_t *b, av_tree_t *node);

/* Puts a value at a path below a node; see av_field_path_next(). */
bool av_tree_put(av_tree_builder_t *b, av_tree_t *node, av_str_t path,
                 const av_raw_t *raw);

#endif /* AV_VALIDATOR_TREE_H */
