/* The rules on a request's headers that hold under every pack. */

#ifndef AV_VALIDATOR_HEADERS_H
#define AV_VALIDATOR_HEADERS_H

#include "validator/body_type.h"
#include "validator/verdict.h"


/*
 * Refuses method overrides, in a header or as "?_method=". A backend that
 * obeys one would run another operation than was validated.
 */
void av_headers_validate_override(av_verdict_t       *verdict,
                                  const av_routes_t  *routes,
                                  const av_mount_t   *mount,
                                  const av_request_t *request);

/* Checks Content-Type and Content-Encoding. The request must have a match. */
void av_headers_validate_content(av_verdict_t      *verdict,
                                 const av_routes_t *routes, av_body_type_t type,
                                 const av_request_t *request);

#endif /* AV_VALIDATOR_HEADERS_H */
