/*
 * Opens the pack that an operand names: a built-in one, or else a file. These
 * log the error before they return NULL, and the arena owns the result.
 */

#ifndef AV_CLI_OPEN_H
#define AV_CLI_OPEN_H

#include "cli/options.h"
#include "openapi/pack.h"


/* Reads each --schemas into a list of av_url_folder_t. */
bool av_open_folders(av_arena_t *arena, const av_options_t *options,
                     av_list_t *folders);

/* Logs every mistake, but no warning: those are for "lint". */
const av_pack_t *av_open_pack(av_arena_t *arena, const av_options_t *options,
                              const char *name);

/* The root node of the pack's main file, parsed but not compiled. */
const av_node_t *av_open_document(av_arena_t         *arena,
                                  const av_options_t *options,
                                  const char         *name);

#endif /* AV_CLI_OPEN_H */
