/*
 * The names that schemas give themselves. A resource is the root of a file, or
 * a schema with an "$id"; references in it are relative to its URI. An anchor
 * names a schema within a resource.
 *
 * A file is searched for these names the first time that any is looked up.
 * Without memory a look-up finds nothing, and the load fails.
 */

#ifndef AV_DOCUMENT_RESOURCE_H
#define AV_DOCUMENT_RESOURCE_H

#include "document/source.h"


typedef struct {
    av_str_t         name;
    const av_node_t *schema;
    bool             dynamic;  /* it is a "$dynamicAnchor" */
    bool             repeated; /* a later one in the resource has the name */
} av_anchor_t;


/* The innermost resource that a node is in, which may be the node. */
const av_node_t *av_node_resource(const av_node_t *node);

/* A resource's URI, or else its file's name. NULL without memory. */
const char *av_resource_uri(const av_node_t *resource);

/* The schema with this "$id" in the files read so far, or NULL. */
const av_node_t *av_resource_find(av_source_t *source, const char *uri);

/* A resource's anchor of this name, or NULL. */
const av_anchor_t *av_resource_find_anchor(const av_node_t *resource,
                                           av_str_t         name);

/* The dynamic av_anchor_t of the resource that a node is in. */
av_list_t av_node_dynamic_anchors(const av_node_t *node);

#endif /* AV_DOCUMENT_RESOURCE_H */
