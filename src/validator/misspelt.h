/*
 * The rule body.misspelt-key. A backend ignores a key that it does not know, so
 * a slip in a key loses that field without a word.
 */

#ifndef AV_VALIDATOR_MISSPELT_H
#define AV_VALIDATOR_MISSPELT_H

#include "validator/verdict.h"


/* A request's unknown keys after so many are not compared with any name. */
#define AV_MISSPELT_MAX_UNKNOWN 256


/*
 * Reports each unknown key of a body that is a slip for a declared key that was
 * not sent. Call it after the schema's failures are in the verdict: it adds a
 * remark to those that are about the declared key.
 */
void av_misspelt_validate(av_verdict_t *verdict, const av_route_match_t *match,
                          const av_json_t *body);

#endif /* AV_VALIDATOR_MISSPELT_H */
