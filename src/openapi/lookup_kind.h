/* The kinds of look-up, by the names that packs and directives give them. */

#ifndef AV_OPENAPI_LOOKUP_KIND_H
#define AV_OPENAPI_LOOKUP_KIND_H

#include "core/str.h"


typedef enum {
    AV_LOOKUP_ACCOUNT = 0,
    AV_LOOKUP_ENTITY,
    AV_LOOKUP_APPLICATION,
    AV_LOOKUP_TOKEN,
    AV_LOOKUP_KINDS
} av_lookup_kind_t;


extern const char *const av_lookup_names[AV_LOOKUP_KINDS];


/* Returns false if there is no kind of this name. */
bool av_lookup_kind(av_str_t name, av_lookup_kind_t *kind);

#endif /* AV_OPENAPI_LOOKUP_KIND_H */
