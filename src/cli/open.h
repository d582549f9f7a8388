/*
 * Opens the pack that an operand names: a built-in one, or else a file. These
 * log the error before they return NULL, and the arena owns the result.
 */

#ifndef AV_CLI_OPEN_H
#define AV_CLI_OPEN_H

#include "openapi/pack.h"


const av_pack_t *av_open_pack(av_arena_t *arena, const char *name);

/* The root node of the pack's main file, parsed but not compiled. */
const av_node_t *av_open_document(av_arena_t *arena, const char *name);

#endif /* AV_CLI_OPEN_H */
