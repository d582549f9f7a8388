/* Which version of OpenAPI a document is written in. */

#ifndef AV_OPENAPI_VERSION_H
#define AV_OPENAPI_VERSION_H

#include "document/source.h"


typedef enum {
    AV_SWAGGER_2 = 0,
    AV_OPENAPI_3_0,
    AV_OPENAPI_3_1 /* or 3.2, which only adds to it */
} av_version_t;


/* False after av_node_fail(). */
bool av_openapi_version(const av_node_t *root, av_version_t *version);

#endif /* AV_OPENAPI_VERSION_H */
