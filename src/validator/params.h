/* Judges the path, query and header parameters that an operation declares. */

#ifndef AV_VALIDATOR_PARAMS_H
#define AV_VALIDATOR_PARAMS_H

#include "validator/routing.h"
#include "validator/verdict.h"


void av_params_validate(av_verdict_t *verdict, const av_route_match_t *match,
                        const av_request_t *request);

#endif /* AV_VALIDATOR_PARAMS_H */
