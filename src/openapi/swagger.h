/*
 * Translates a Swagger 2.0 operation into an OpenAPI 3 one. Schemas are shared
 * with the original, so references and diagnostics keep their places.
 */

#ifndef AV_OPENAPI_SWAGGER_H
#define AV_OPENAPI_SWAGGER_H

#include "document/source.h"


/*
 * The result includes the path's parameters, which are "shared" and may be
 * NULL. It is NULL without memory; after a mistake, it lacks that part.
 */
const av_node_t *av_swagger_operation(const av_node_t *root,
                                      const av_node_t *operation,
                                      const av_node_t *shared);

#endif /* AV_OPENAPI_SWAGGER_H */
