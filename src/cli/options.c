#include "cli/options.h"
#include "cli/log.h"


static const char *const av_option_names[AV_OPTION_COUNT] = {
    [AV_OPTION_HEADER] = "--header",   [AV_OPTION_RULE] = "--rule",
    [AV_OPTION_PACK] = "--pack",       [AV_OPTION_SCHEMAS] = "--schemas",
    [AV_OPTION_PREFIX] = "--prefix",   [AV_OPTION_MAX_BODY] = "--max-body",
    [AV_OPTION_LINES] = "--lines",     [AV_OPTION_MARKDOWN] = "--markdown",
    [AV_OPTION_JSON] = "--json",       [AV_OPTION_HELP] = "--help",
    [AV_OPTION_VERSION] = "--version",
};


/* AV_OPTION_COUNT if there is none. */
static av_option_t
av_options_find(av_str_t name)
{
    size_t i;

    if (av_str_equal(name, av_str("-h"))) {
        return AV_OPTION_HELP;
    }

    if (av_str_equal(name, av_str("-H"))) {
        return AV_OPTION_HEADER;
    }

    for (i = 0; i < AV_OPTION_COUNT; i++) {
        if (av_str_equal(name, av_str(av_option_names[i]))) {
            break;
        }
    }

    return (av_option_t) i;
}


/* Leaves *args at the last argument that the option has used. */
static bool
av_options_take(av_arena_t *arena, av_options_t *options, char *const **args)
{
    char             *value;
    char *const       arg = **args;
    const size_t      len = strcspn(arg, "=");
    const av_option_t option = av_options_find((av_str_t){ arg, len });

    if (option == AV_OPTION_COUNT) {
        return av_log("unknown option \"%.*s\"; see --help", (int) len, arg);
    }

    if (option >= AV_OPTION_LINES) {
        if (arg[len] == '=') {
            return av_log("%s takes no value", av_option_names[option]);
        }

        value = arg;

    } else if (arg[len] == '=') {
        value = arg + len + 1;

    } else {
        (*args)++;
        value = **args;

        if (value == NULL) {
            return av_log("%s needs a value", av_option_names[option]);
        }
    }

    if (!av_list_push(arena, &options->values[option], value)) {
        return av_log_no_memory();
    }

    return true;
}


bool
av_options_parse(av_arena_t *arena, av_options_t *options, char *const *args)
{
    bool ended;

    for (ended = false; *args != NULL; args++) {
        if (ended || (*args)[0] != '-' || (*args)[1] == '\0') {
            if (!av_list_push(arena, &options->operands, *args)) {
                return av_log_no_memory();
            }

        } else if (strcmp(*args, "--") == 0) {
            ended = true;

        } else if (!av_options_take(arena, options, &args)) {
            return false;
        }
    }

    return true;
}


bool
av_options_within(const av_options_t *options, unsigned mask)
{
    size_t i;

    for (i = 0; i < AV_OPTION_COUNT; i++) {
        if (options->values[i].count > 0 && !(mask & 1U << i)) {
            return av_log("%s is not an option of \"%s\"", av_option_names[i],
                          av_operand(options, 0));
        }
    }

    return true;
}
