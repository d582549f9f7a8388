/* Resolves one URI or file name against another, as text (RFC 3986, 5.2). */

#ifndef AV_DOCUMENT_URI_H
#define AV_DOCUMENT_URI_H

#include "core/arena.h"


/* Whether it starts with a scheme, such as "https:" or "urn:". */
bool av_uri_is_absolute(av_str_t uri);

/*
 * Resolves a reference, which is not empty and has no fragment. Against a base
 * that is a file's name, a relative one is decoded and gives a file's name.
 * Returns NULL without memory.
 */
const char *av_uri_resolve(av_arena_t *arena, const char *base,
                           av_str_t reference);

/* The name of the file that a relative reference in another file means. */
const char *av_uri_resolve_file(av_arena_t *arena, const char *file,
                                av_str_t reference);

#endif /* AV_DOCUMENT_URI_H */
