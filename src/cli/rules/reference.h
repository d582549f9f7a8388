/* Prints a pack's rule reference, in Markdown. */

#ifndef AV_CLI_RULES_REFERENCE_H
#define AV_CLI_RULES_REFERENCE_H

#include "cli/rules/catalog.h"


/*
 * The root is that of the pack's main file. It uses up the catalog. If
 * "x-reference" has a mistake, it prints nothing, and returns false after
 * av_node_fail().
 */
bool av_reference(const av_pack_t *pack, const av_node_t *root,
                  av_catalog_t *catalog);

#endif /* AV_CLI_RULES_REFERENCE_H */
