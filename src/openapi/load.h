/* What the files that load a pack share. Each function fails the source. */

#ifndef AV_OPENAPI_LOAD_H
#define AV_OPENAPI_LOAD_H

#include "openapi/pack.h"
#include "schema/compile/compile.h"


typedef struct {
    av_pack_t       *pack;
    const av_node_t *root;
    av_compiler_t    compiler;
} av_loader_t;


/* Adds the operations of one member of "paths". */
bool av_load_path(av_loader_t *l, const av_node_t *member);

/* Adds those of a list of parameters that the operation does not have yet. */
bool av_load_params(av_loader_t *l, av_operation_t *operation,
                    const av_node_t *list);

/* Reads "security", "x-lookups" and "x-state". */
bool av_load_lookups(av_loader_t *l, av_operation_t *operation,
                     const av_node_t *node);

/*
 * Fails on a key that is neither in the list, divided by spaces, nor an "x-".
 * A misspelt "requestBody" would turn validation off unseen. Takes NULL.
 */
bool av_load_expect_fields(const av_node_t *node, const char *fields);

/* Compiles a member that is a schema, if it is there. */
bool av_load_schema(av_loader_t *l, const av_node_t *node, const char *key,
                    const av_schema_t **schema);

/* Adds a zeroed item of a size to a list of the pack's, or returns NULL. */
void *av_load_item(const av_loader_t *l, av_list_t *list, size_t size);

#endif /* AV_OPENAPI_LOAD_H */
