/* The rules on a request's headers that hold in every pack. */

#ifndef AV_VALIDATOR_HEADERS_H
#define AV_VALIDATOR_HEADERS_H

#include "validator/request.h"
#include "validator/verdict.h"


/* The next header of a name, from the start if after is NULL; or NULL. */
const av_header_t *av_header_find(const av_request_t *request, av_str_t name,
                                  const av_header_t *after);

/* A backend that obeys such a header would run an operation unjudged. */
void av_headers_validate_override(av_verdict_t       *verdict,
                                  const av_mount_t   *mount,
                                  const av_request_t *request);

/* Content-Type and Content-Encoding, of an operation that takes JSON. */
void av_headers_validate_content(av_verdict_t *verdict, const av_mount_t *mount,
                                 const av_request_t *request);

#endif /* AV_VALIDATOR_HEADERS_H */
