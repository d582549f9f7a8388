/* Collects the rules that can fire in a pack: its own, and the engine's. */

#ifndef AV_CLI_RULES_COLLECT_H
#define AV_CLI_RULES_COLLECT_H

#include "cli/rules/catalog.h"


/*
 * Finds every rule and message; and, if asked, goes on to look for all their
 * fields. Returns false without memory.
 */
bool av_rules_collect(av_catalog_t *catalog, av_arena_t *arena,
                      const av_pack_t *pack, bool fields);

#endif /* AV_CLI_RULES_COLLECT_H */
