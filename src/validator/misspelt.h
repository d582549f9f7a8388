/*
 * The rule body.misspelt-key. A backend ignores a key that it does not know, so
 * a typo in a key silently loses that field.
 */

#ifndef AV_VALIDATOR_MISSPELT_H
#define AV_VALIDATOR_MISSPELT_H

#include "validator/verdict.h"


/* Only this many of a request's unknown keys are checked for typos. */
#define AV_MISSPELT_MAX_UNKNOWN 256


/*
 * Reports each unknown key of a body that is a typo for a declared key that was
 * not sent. Call it after the schema's failures are in the verdict: it adds a
 * remark to those that are about the declared key.
 */
void av_misspelt_validate(av_verdict_t *verdict, const av_route_match_t *match,
                          const av_json_t *body);

#endif /* AV_VALIDATOR_MISSPELT_H */
