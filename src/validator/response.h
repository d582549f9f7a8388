/* Writes a verdict as an HTTP response, in a pack's envelope. */

#ifndef AV_VALIDATOR_RESPONSE_H
#define AV_VALIDATOR_RESPONSE_H

#include "validator/verdict.h"


typedef struct {
    unsigned status;
    av_str_t content_type;
    av_str_t body; /* terminated, in the verdict's arena */
} av_response_t;


/*
 * The refusal; or, with no error, 200 and {"valid":true,"warnings":[...]}. With
 * list_warnings, a refusal ends with a member "warnings" too.
 */
bool av_response_write(av_response_t *response, const av_verdict_t *verdict,
                       const av_envelope_t *envelope, bool list_warnings);

/* The reason phrase of a status that a rule can have. */
const char *av_status_title(unsigned status);

#endif /* AV_VALIDATOR_RESPONSE_H */
