/* Builds the policy and the request from the arguments of "check". */

#ifndef AV_CLI_CHECK_SETUP_H
#define AV_CLI_CHECK_SETUP_H

#include "cli/options.h"
#include "validator/validator.h"


/* Starts zeroed. */
typedef struct {
    av_policy_t  policy;
    av_request_t request; /* without a length */
    av_header_t *type;    /* its Content-Type, if no --header gave one */
} av_setup_t;


/* Logs the error before it returns false. */
bool av_setup(av_arena_t *arena, av_setup_t *setup,
              const av_options_t *options);

/* Labels the body with a match's own type, unless --header has labelled it. */
void av_setup_default_type(const av_setup_t       *setup,
                           const av_route_match_t *match);

/*
 * Validates the request with a body; one longer than the policy allows is not
 * read. If memory runs out, logs that and returns false. The caller frees the
 * validator in either case.
 */
bool av_setup_validate(const av_setup_t *setup, av_validator_t *validator,
                       const char *body, size_t len);

#endif /* AV_CLI_CHECK_SETUP_H */
