/* An audit, "check --lines": validates each line of a file as a body. */

#ifndef AV_CLI_CHECK_AUDIT_H
#define AV_CLI_CHECK_AUDIT_H

#include "cli/commands.h"
#include "cli/check/input.h"
#include "cli/check/setup.h"


/* Prints a result for each refused line, then the counts on standard error. */
av_exit_t av_audit(av_arena_t *arena, const av_setup_t *setup, av_input_t *in);

#endif /* AV_CLI_CHECK_AUDIT_H */
