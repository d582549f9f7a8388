/*
 * Private to load*.c, which turn an OpenAPI document into a pack. A function
 * that returns false or NULL has recorded the error with av_node_fail().
 */

#ifndef AV_OPENAPI_LOAD_H
#define AV_OPENAPI_LOAD_H

#include "openapi/fields.h"
#include "openapi/pack.h"
#include "schema/compile/compile.h"


typedef struct {
    av_pack_t       *pack;
    const av_node_t *root;
    av_compiler_t    compiler;
    bool             swagger;
    bool             format_1; /* OpenAPI 3 in JSON */
    av_servers_t     servers;  /* the document's */
} av_loader_t;


/* Adds the operations of one member of "paths". */
void av_load_path(av_loader_t *l, const av_node_t *member);

/* Adds a "parameters" list, skipping those that the operation already has. */
bool av_load_params(av_loader_t *l, av_operation_t *operation,
                    const av_node_t *list);

/* Reads an operation's "requestBody". */
bool av_load_body(av_loader_t *l, av_operation_t *operation,
                  const av_node_t *node);

/* Reads "security", "x-lookups" and "x-state". */
bool av_load_lookups(av_loader_t *l, av_operation_t *operation,
                     const av_node_t *node);

/* Replaces *servers if the document, path or operation has any of its own. */
void av_load_servers(const av_loader_t *l, const av_node_t *node,
                     av_servers_t *servers);

/* Compiles the schema at node[key], if there is one. */
bool av_load_schema(av_loader_t *l, const av_node_t *node, const char *key,
                    const av_schema_t **schema);

/*
 * Makes the source lenient, for a part that pack format 1 did not read: a pack
 * that loaded then must load now. The caller restores source->lenient.
 */
void av_load_leniently(const av_loader_t *l);

/* Allocates a zeroed item in the pack's arena and appends it to the list. */
void *av_load_item(const av_loader_t *l, av_list_t *list, size_t size);

#endif /* AV_OPENAPI_LOAD_H */
