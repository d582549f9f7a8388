/* The packs that are compiled into the module and the CLI. */

#ifndef AV_BUILTIN_BUILTIN_H
#define AV_BUILTIN_BUILTIN_H

#include "openapi/pack.h"


/* All the files of the built-in packs, for av_load_options_t.embedded. */
extern const av_embedded_t av_builtin_files[];

/* The main file of the built-in pack with this name, or NULL. */
const char *av_builtin_file(av_str_t name);

/*
 * Loads the built-in pack with this name or, if there is none, the file at the
 * path. The rest is as for av_pack_load().
 */
av_pack_t *av_pack_open(av_str_t name, const char *path,
                        const av_load_options_t *options,
                        av_diagnostic_t         *error);

#endif /* AV_BUILTIN_BUILTIN_H */
