/* The "check" command: prints the gateway's response to one request. */

#include <stdio.h>
#include <unistd.h>

#include "cli/check/audit.h"
#include "cli/log.h"


/* What is known about the request before its body is read. */
typedef struct {
    bool        validated; /* it matches an operation, or is refused anyway */
    bool        reads_body;
    av_syntax_t syntax;
} av_precheck_t;


static bool
av_check_precheck(const av_setup_t *setup, av_precheck_t *precheck)
{
    av_body_type_t type;
    av_validator_t validator;
    const bool     ok = av_setup_validate(setup, &validator, NULL, 0);

    precheck->validated =
        validator.routes.matches.count > 0 || validator.verdict.errors > 0;
    precheck->reads_body = false;
    precheck->syntax = AV_SYNTAX_OTHER;

    if (ok && validator.routes.matches.count > 0) {
        av_setup_default_type(setup, validator.routes.matches.items[0]);

        type = av_body_type_find(&validator.routes, &setup->request);
        precheck->reads_body = av_body_type_is_read(type);
        precheck->syntax = type.syntax;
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


/* A file's last line end is no part of a form's last value, as for curl -d. */
static void
av_check_drop_line_end(av_input_t *in)
{
    while (in->len > 0 && in->len <= in->limit
           && (in->body[in->len - 1] == '\n' || in->body[in->len - 1] == '\r'))
    {
        in->len--;
    }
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

    if (!precheck.reads_body) {
        if (lines) {
            (void) av_log(
                "--lines needs an operation that takes a JSON body or a form");
            return AV_EXIT_MISUSE;
        }

        if (file != NULL) {
            (void) av_log(
                "%s was not read: the operation takes no JSON body or form",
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

    if (precheck.syntax == AV_SYNTAX_FORM) {
        av_check_drop_line_end(in);
    }

    return av_check_one(&setup, in);
}
