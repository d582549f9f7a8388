/* account-validate: the gateway's verdict, rules and packs, without nginx. */

#include <errno.h>
#include <stdio.h>

#include "cli/commands.h"
#include "cli/log.h"
#include "version.h"


typedef struct {
    const char *name;
    const char *usage;
    size_t      min_operands; /* not counting the command's name */
    size_t      max_operands;
    unsigned    options; /* 1 << option, for each that it takes */
    av_exit_t (*run)(av_arena_t *arena, const av_options_t *options);
} av_command_t;


#define AV_TAKES(option) (1U << AV_OPTION_##option)

static const av_command_t av_commands[] = {
    { "check", "PACK METHOD PATH [FILE]", 3, 4,
      ~(AV_TAKES(MARKDOWN) | AV_TAKES(JSON)), av_command_check },
    { "lint", "PACK", 1, 1, AV_TAKES(SCHEMAS) | AV_TAKES(JSON),
      av_command_lint },
    { "rules", "PACK", 1, 1, AV_TAKES(SCHEMAS) | AV_TAKES(MARKDOWN),
      av_command_rules },
    { "pack", "PACK", 1, 1, AV_TAKES(SCHEMAS), av_command_pack },
};


static const char av_help[] =
    "Usage: account-validate check [OPTION...] PACK METHOD PATH [FILE]\n"
    "       account-validate lint [--json] PACK\n"
    "       account-validate rules [--markdown] PACK\n"
    "       account-validate pack PACK\n"
    "       account-validate --help | --version\n"
    "\n"
    "  check  Print the gateway's answer to a request. The body is FILE, or\n"
    "         standard input if FILE is missing or \"-\".\n"
    "  lint   Print each mistake, each part that is passed over, each example\n"
    "         that fails, and how much of the API is checked.\n"
    "  rules  List each rule's id, level and message; with --markdown, write\n"
    "         the full reference.\n"
    "  pack   Print the pack as one self-contained OpenAPI document.\n"
    "\n"
    "PACK is alpaca, alpaca-2021, lead, or an OpenAPI file in JSON or YAML.\n"
    "With any command, --schemas URL=FOLDER reads the references that start\n"
    "with URL from FOLDER. It may be repeated.\n"
    "\n"
    "Options of check; the first three may be repeated:\n"
    "  -H, --header 'NAME: VALUE'  Add a header. Content-Type defaults to "
    "JSON,\n"
    "                              or else the operation's first type.\n"
    "  --rule ID=LEVEL             Set a rule to enforce, warn or off. ID may\n"
    "                              end in \"*\".\n"
    "  --pack PACK                 Apply another pack too, as for house "
    "rules.\n"
    "  --prefix /PATH              Where the API is mounted.\n"
    "  --max-body SIZE             The largest body; 64m by default.\n"
    "  --lines                     Take each line as a body. Print a result "
    "for\n"
    "                              each refused one, then a count for each "
    "rule.\n"
    "\n"
    "Exit status: 0 passed, 1 refused or (lint) would not load, 2 misuse.\n"
    "\n"
    "Example:\n"
    "  account-validate check alpaca POST /v1/accounts application.json\n";


static const av_command_t *
av_main_command(const av_options_t *options)
{
    const av_command_t *command;
    const char *const   name = av_operand(options, 0);
    const size_t        operands = options->operands.count - 1;

    for (command = av_commands; command < av_commands + av_count(av_commands);
         command++)
    {
        if (strcmp(command->name, name) != 0) {
            continue;
        }

        if (operands < command->min_operands
            || operands > command->max_operands) {
            (void) av_log("\"%s\" takes %s; see --help", name, command->usage);
            return NULL;
        }

        if (!av_options_within(options, command->options)) {
            return NULL;
        }

        return command;
    }

    (void) av_log("unknown command \"%s\"; see --help", name);

    return NULL;
}


static av_exit_t
av_main_run(av_arena_t *arena, char *const *args)
{
    av_options_t        options = { 0 };
    const av_command_t *command;

    if (!av_options_parse(arena, &options, args)) {
        return AV_EXIT_MISUSE;
    }

    if (av_option(&options, AV_OPTION_HELP) != NULL) {
        fputs(av_help, stdout);
        return AV_EXIT_OK;
    }

    if (av_option(&options, AV_OPTION_VERSION) != NULL) {
        puts("account-validate " AV_VERSION);
        return AV_EXIT_OK;
    }

    if (options.operands.count == 0) {
        fputs(av_help, stderr);
        return AV_EXIT_MISUSE;
    }

    command = av_main_command(&options);
    if (command == NULL) {
        return AV_EXIT_MISUSE;
    }

    return command->run(arena, &options);
}


int
main(int argc, char **argv)
{
    av_exit_t  status;
    av_arena_t arena = { 0 };

    if (argc > 0) {
        argv++;
    }

    status = av_main_run(&arena, argv);

    if (fflush(stdout) != 0 || ferror(stdout)) {
        (void) av_log("cannot write the output: %s", strerror(errno));
        status = AV_EXIT_MISUSE;
    }

    av_arena_free(&arena);

    return (int) status;
}
