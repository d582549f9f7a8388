/* The rules on a form's fields that its schema does not cover. */

#ifndef AV_VALIDATOR_FORM_RULES_H
#define AV_VALIDATOR_FORM_RULES_H

#include "validator/verdict.h"


/*
 * Reports each part whose Content-Type its encoding does not list, and a field
 * "_method" that the schema does not declare. The fields are av_pair_t.
 */
void av_form_rules_validate(av_verdict_t           *verdict,
                            const av_route_match_t *match,
                            const av_media_t *media, const av_list_t *fields);

#endif /* AV_VALIDATOR_FORM_RULES_H */
