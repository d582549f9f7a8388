/* Names what comes from a pack's other files, and puts it in "components". */

#ifndef AV_CLI_PACK_COMPONENT_H
#define AV_CLI_PACK_COMPONENT_H

#include "document/source.h"


/* Starts zeroed, but for the root. Its functions fail the source. */
typedef struct {
    const av_node_t *root;
    json_t          *added; /* by section and name */
    json_t          *refs;  /* to each, by its address and section */
} av_components_t;


/* The reference to a node within the document; it is added if it is new. */
const char *av_component(av_components_t *components, const char *section,
                         const av_node_t *node);

/* Changes the document, so that it has what was added. */
bool av_components_attach(const av_components_t *components);

#endif /* AV_CLI_PACK_COMPONENT_H */
