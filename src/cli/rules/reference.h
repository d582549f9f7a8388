/* Prints a pack's rule reference, in Markdown. */

#ifndef AV_CLI_RULES_REFERENCE_H
#define AV_CLI_RULES_REFERENCE_H

#include "cli/rules/catalog.h"


/* The document is the pack's main file, for its "info". */
void av_reference(const av_pack_t *pack, const json_t *document,
                  const av_catalog_t *catalog);

#endif /* AV_CLI_RULES_REFERENCE_H */
