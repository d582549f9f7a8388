/* Bundles a pack's files into one self-contained OpenAPI document. */

#ifndef AV_CLI_PACK_BUNDLE_H
#define AV_CLI_PACK_BUNDLE_H

#include "document/source.h"


/*
 * Changes the main file's JSON so that it refers to no other file, or returns
 * false after av_node_fail(). The other files' JSON is modified too.
 */
bool av_bundle(const av_node_t *root);

#endif /* AV_CLI_PACK_BUNDLE_H */
