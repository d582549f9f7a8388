/* Hash tables, for which the CLI uses jansson's objects. */

#ifndef AV_CLI_TABLE_H
#define AV_CLI_TABLE_H

#include <jansson.h>

#include "core/arena.h"


/* An empty object that the arena owns, or NULL. */
json_t *av_table(av_arena_t *arena);

/*
 * Numbers keys, each some bytes and a text: one that is new is given fresh.
 * Returns the key's number, or SIZE_MAX without memory.
 */
size_t av_table_intern(json_t *table, av_str_t bytes, const char *text,
                       size_t fresh);

#endif /* AV_CLI_TABLE_H */
