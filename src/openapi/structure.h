/*
 * The structure of an OpenAPI document: which kind of object each key holds. It
 * tells a real "$ref" from a property or example data that has that name.
 */

#ifndef AV_OPENAPI_STRUCTURE_H
#define AV_OPENAPI_STRUCTURE_H

#include "openapi/version.h"


typedef enum {
    AV_KIND_DOCUMENT = 0,
    AV_KIND_COMPONENTS,
    AV_KIND_PATHS,
    AV_KIND_OPERATION,
    AV_KIND_RESPONSES,
    AV_KIND_ENCODING,
    AV_KIND_DISCRIMINATOR,
    AV_KIND_INFO,
    AV_KIND_CAPS,
    AV_KIND_HINT,
    AV_KIND_CHECK,

    /* these may be references */
    AV_KIND_MAPPING, /* a string that names a schema */
    AV_KIND_SCHEMA,
    AV_KIND_PATH_ITEM,
    AV_KIND_PARAMETER,
    AV_KIND_BODY,
    AV_KIND_MEDIA,
    AV_KIND_RESPONSE,
    AV_KIND_HEADER,
    AV_KIND_CALLBACK,
    AV_KIND_EXAMPLE,
    AV_KIND_LINK,
    AV_KIND_SCHEME,
    AV_KIND_SETTINGS,
    AV_KIND_MESSAGES,
    AV_KIND_REFERENCE,
    AV_KIND_DATA, /* has no reference inside it */
    AV_KIND_LOOKUPS,
    AV_KIND_ID_FORMATS,

    AV_KIND_COUNT
} av_kind_t;


/* Says that in an object of kind "parent", these keys hold a "kind". */
typedef struct {
    av_kind_t   parent;
    const char *keys; /* space-separated; NULL for any key but "x-..." */
    av_kind_t   kind; /* of the value, or of its items if it is an array */
    bool        map;  /* the value is an object whose members have the kind */
} av_slot_t;


/* What an object holds under a key; NULL if that is data. */
const av_slot_t *av_openapi_slot(av_kind_t parent, av_str_t key);

/*
 * The member of "components", or in Swagger of the document, for a kind. NULL
 * if it cannot be a reference.
 */
const char *av_openapi_section(av_kind_t kind, av_version_t version);

#endif /* AV_OPENAPI_STRUCTURE_H */
