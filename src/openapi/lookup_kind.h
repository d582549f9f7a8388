/*
 * The kind of a look-up is a name, such as "entity", that joins a pack's
 * "x-lookups" to an "account_validate_lookup" directive.
 */

#ifndef AV_OPENAPI_LOOKUP_KIND_H
#define AV_OPENAPI_LOOKUP_KIND_H

#include "core/str.h"


#define AV_LOOKUP_KIND_MAX 32


/* Those of the built-in packs, and "token". The list ends with NULL. */
extern const char *const av_builtin_lookup_kinds[];


/* Kinds go into logs and labels unescaped, so only some characters will do. */
bool av_lookup_kind_is_valid(av_str_t kind);

/* Whether a list that ends with NULL has the kind. The list may be NULL. */
bool av_lookup_kind_is_listed(const char *const *list, const char *kind);


/* The one kind that the engine itself asks for, and with no id. */
#define AV_LOOKUP_TOKEN "token"

static inline bool
av_lookup_kind_is_token(const char *kind)
{
    return strcmp(kind, AV_LOOKUP_TOKEN) == 0;
}

#endif /* AV_OPENAPI_LOOKUP_KIND_H */
