/* Turns the arguments of "check" into what nginx.conf and a client give. */

#ifndef AV_CLI_CHECK_SETUP_H
#define AV_CLI_CHECK_SETUP_H

#include "cli/options.h"
#include "validator/validator.h"


/* Starts zeroed. */
typedef struct {
    av_policy_t  policy;
    av_request_t request; /* without a length */
} av_setup_t;


/* Says what is wrong before it returns false. */
bool av_setup(av_arena_t *arena, av_setup_t *setup,
              const av_options_t *options);

/*
 * Judges the request with a body, which may be overwritten; one longer than
 * the policy allows is not read. Returns false without memory, and has said
 * so. The caller frees the judge in either case.
 */
bool av_setup_validate(const av_setup_t *setup, av_validator_t *validator,
                       char *body, size_t len);

#endif /* AV_CLI_CHECK_SETUP_H */
