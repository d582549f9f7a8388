/* Makes one document of a pack's files. */

#ifndef AV_CLI_PACK_BUNDLE_H
#define AV_CLI_PACK_BUNDLE_H

#include "document/source.h"


/*
 * Changes the main file's JSON so that it refers to no other file, or fails
 * the source. The other files are spoilt.
 */
bool av_bundle(const av_node_t *root);

#endif /* AV_CLI_PACK_BUNDLE_H */
