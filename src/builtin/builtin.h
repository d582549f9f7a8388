/* The packs that are compiled into the module and the CLI. */

#ifndef AV_BUILTIN_BUILTIN_H
#define AV_BUILTIN_BUILTIN_H

#include "openapi/pack.h"


/* Every file of theirs, for av_source_t. */
extern const av_embedded_t av_builtin_files[];

/* The main file of the built-in pack with this name, or NULL. */
const char *av_builtin_file(av_str_t name);

/* Loads the built-in pack with this name, or else the file at the path. */
av_pack_t *av_pack_open(av_str_t name, const char *path,
                        av_diagnostic_t *error);

#endif /* AV_BUILTIN_BUILTIN_H */
