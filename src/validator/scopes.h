/* Checks a token and its scopes against an RFC 7662 introspection reply. */

#ifndef AV_VALIDATOR_SCOPES_H
#define AV_VALIDATOR_SCOPES_H

#include "validator/routing.h"
#include "validator/verdict.h"


/* The reply is NULL where the request has no token. */
void av_scopes_validate(av_verdict_t *verdict, const av_route_match_t *match,
                        const av_json_t *reply);

#endif /* AV_VALIDATOR_SCOPES_H */
