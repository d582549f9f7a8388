/* The "check" command: prints the gateway's response to one request. */

#include <stdio.h>
#include <unistd.h>

#include "cli/check/audit.h"
#include "cli/log.h"


/* What is known about the request before its body is read. */
typedef struct {
    bool validated; /* it matches an operation, or is refused anyway */
    bool takes_json;
} av_precheck_t;


static bool
av_check_precheck(const av_setup_t *setup, av_precheck_t *precheck)
{
    size_t                  i;
    av_validator_t          validator;
    const av_route_match_t *match;
    const bool              ok = av_setup_validate(setup, &validator, NULL, 0);

    precheck->validated =
        validator.routes.matches.count > 0 || validator.verdict.errors > 0;
    precheck->takes_json = false;

    for (i = 0; i < validator.routes.matches.count; i++) {
        match = validator.routes.matches.items[i];
        precheck->takes_json |= match->operation->takes_json;
    }

    av_validator_free(&validator);

    return ok;
}


static av_exit_t
av_check_respond(const av_validator_t *validator)
{
    av_response_t response;

    if (!av_validator_response(validator, &response)) {
        (void) av_log_no_memory();
        return AV_EXIT_MISUSE;
    }

    puts(response.body.data);

    if (validator->verdict.errors > 0) {
        return AV_EXIT_REFUSED;
    }

    return AV_EXIT_OK;
}


static av_exit_t
av_check_one(const av_setup_t *setup, const av_input_t *in)
{
    av_exit_t      status;
    av_validator_t validator;

    status = AV_EXIT_MISUSE;

    if (av_setup_validate(setup, &validator, in->body, in->len)) {
        status = av_check_respond(&validator);
    }

    av_validator_free(&validator);

    return status;
}


av_exit_t
av_command_check(av_arena_t *arena, const av_options_t *options)
{
    av_input_t       *in;
    av_setup_t        setup = { 0 };
    av_precheck_t     precheck;
    const char *const file = av_operand(options, 4);
    const bool        lines = av_option(options, AV_OPTION_LINES) != NULL;

    if (!av_setup(arena, &setup, options)
        || !av_check_precheck(&setup, &precheck)) {
        return AV_EXIT_MISUSE;
    }

    in = av_input_open(arena, file, setup.policy.max_body);
    if (in == NULL) {
        return AV_EXIT_MISUSE;
    }

    if (!precheck.validated) {
        (void) av_log("nothing was checked: no operation has this method and "
                      "path, so the gateway would pass the request unread");
        return AV_EXIT_OK;
    }

    if (!precheck.takes_json) {
        if (lines) {
            (void) av_log("--lines needs an operation that takes a JSON body");
            return AV_EXIT_MISUSE;
        }

        if (file != NULL) {
            (void) av_log("%s was not read: the operation takes no JSON body",
                          in->name);
        }

        return av_check_one(&setup, in);
    }

    if (isatty(in->fd)) {
        (void) av_log("reading from the terminal; end with Ctrl-D");
    }

    if (lines) {
        return av_audit(arena, &setup, in);
    }

    if (!av_input_whole(in)) {
        return AV_EXIT_MISUSE;
    }

    return av_check_one(&setup, in);
}
