/*
 * The rule request.form. "curl -d" and other clients send JSON with a form's
 * Content-Type. A backend that parses it as a form finds a field after each "&"
 * within a string, and those fields were never validated.
 */

#ifndef AV_VALIDATOR_JSON_AS_FORM_H
#define AV_VALIDATOR_JSON_AS_FORM_H

#include "validator/routing.h"
#include "validator/verdict.h"


/* Whether a backend would take the body for a form, going by its headers. */
bool av_as_form_is_labelled(const av_request_t *request);

/*
 * Reports a body that, read as a form, sets a member that some matched schema
 * declares. Returns false if validation must stop.
 */
bool av_as_form_validate(av_verdict_t *verdict, const av_routes_t *routes,
                         const av_text_t *text);

#endif /* AV_VALIDATOR_JSON_AS_FORM_H */
