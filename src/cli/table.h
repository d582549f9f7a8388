/* Hash tables, for which the CLI uses jansson's objects. */

#ifndef AV_CLI_TABLE_H
#define AV_CLI_TABLE_H

#include <jansson.h>

#include "core/arena.h"


/* An empty object that the arena owns, or NULL. */
json_t *av_table(av_arena_t *arena);

/*
 * Looks up the key made of "bytes" followed by "text", and returns its number.
 * A new key is added with the number "fresh". SIZE_MAX if memory runs out.
 */
size_t av_table_intern(json_t *table, av_str_t bytes, const char *text,
                       size_t fresh);

#endif /* AV_CLI_TABLE_H */
