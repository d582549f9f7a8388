/* Judges the reply of a token look-up, which is RFC 7662's. */

#ifndef AV_PACK_TOKEN_H
#define AV_PACK_TOKEN_H

#include "pack/request.h"
#include "pack/verdict.h"


/* The reply is NULL where the request has no token. */
void av_token_judge(av_verdict_t *verdict, const av_route_match_t *match,
                    const av_json_t *reply);

#endif /* AV_PACK_TOKEN_H */
