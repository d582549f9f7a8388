/* The rules on a request's headers that hold in every pack. */

#ifndef AV_PACK_HEADERS_H
#define AV_PACK_HEADERS_H

#include "pack/request.h"
#include "pack/verdict.h"


/* The next header of a name, from the start if after is NULL; or NULL. */
const av_header_t *av_header_find(const av_request_t *request, av_str_t name,
                                  const av_header_t *after);

/* Whether a media type is application/json, or another with that syntax. */
bool av_media_is_json(av_str_t type);

/* A backend that obeys such a header would run an operation unjudged. */
void av_headers_judge_override(av_verdict_t *verdict, const av_mount_t *mount,
                               const av_request_t *request);

/* Content-Type and Content-Encoding, of an operation that takes JSON. */
void av_headers_judge_content(av_verdict_t *verdict, const av_mount_t *mount,
                              const av_request_t *request);

#endif /* AV_PACK_HEADERS_H */
