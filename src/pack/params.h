/* Judges the path, query and header parameters that an operation declares. */

#ifndef AV_PACK_PARAMS_H
#define AV_PACK_PARAMS_H

#include "pack/request.h"
#include "pack/verdict.h"


void av_params_judge(av_verdict_t *verdict, const av_route_match_t *match,
                     const av_request_t *request);

#endif /* AV_PACK_PARAMS_H */
