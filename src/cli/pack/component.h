/* Names the objects taken from other files, and adds them to "components". */

#ifndef AV_CLI_PACK_COMPONENT_H
#define AV_CLI_PACK_COMPONENT_H

#include "document/source.h"


/* Zero it, then set "root" and "swagger". Errors are recorded with
 * av_node_fail(). */
typedef struct {
    const av_node_t *root;
    bool    swagger; /* the sections are members of the document itself */
    json_t *added;   /* the new components, by section and name */
    json_t *refs;    /* the "$ref" of each, by address and section */
} av_components_t;


/* The "$ref" of the component for a node, which is added if it is new. */
const char *av_component(av_components_t *components, const char *section,
                         const av_node_t *node);

/* Inserts the added components into the root document. */
bool av_components_attach(const av_components_t *components);

#endif /* AV_CLI_PACK_COMPONENT_H */
