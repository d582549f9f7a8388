/* Loads what parameters and request bodies share: styles and "content". */

#ifndef AV_OPENAPI_LOAD_CONTENT_H
#define AV_OPENAPI_LOAD_CONTENT_H

#include "openapi/load.h"


/* Reads "style" and "explode". The kind is the default for the node's place. */
void av_load_style(const av_node_t *node, av_style_kind_t kind,
                   av_style_t *style);

/* Appends each member of a "content", which may be NULL, as an av_media_t. */
bool av_load_content(av_loader_t *l, const av_node_t *content, av_list_t *list);

#endif /* AV_OPENAPI_LOAD_CONTENT_H */
