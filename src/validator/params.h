/*
 * Validates the parameters that an operation declares. Each is found by
 * param_source.h, given its type by typing.h, and then validated as a member of
 * an object, so that errors name it.
 */

#ifndef AV_VALIDATOR_PARAMS_H
#define AV_VALIDATOR_PARAMS_H

#include "validator/routing.h"
#include "validator/verdict.h"


/* Adds the violations of a match's parameters, and of its "x-query". */
void av_params_validate(av_verdict_t *verdict, const av_route_match_t *match,
                        const av_request_t *request);

/*
 * Twins are operations whose paths differ only in parameter names, such as
 * /files/{id} and /files/{name}. If the path fails the parameters of a match's
 * operation, moves the match to the first twin that it fits. Returns false only
 * without memory.
 */
bool av_params_choose_twin(av_arena_t *arena, av_route_match_t *match,
                           const av_request_t *request);

#endif /* AV_VALIDATOR_PARAMS_H */
