/*
 * The CLI's commands. Each writes to standard output, which main() checks for
 * errors at the end, and logs the reason before it returns AV_EXIT_MISUSE.
 * main() frees the arena.
 */

#ifndef AV_CLI_COMMANDS_H
#define AV_CLI_COMMANDS_H

#include "cli/options.h"


typedef enum {
    AV_EXIT_OK = 0,
    AV_EXIT_REFUSED,
    AV_EXIT_MISUSE
} av_exit_t;


av_exit_t av_command_check(av_arena_t *arena, const av_options_t *options);
av_exit_t av_command_lint(av_arena_t *arena, const av_options_t *options);
av_exit_t av_command_rules(av_arena_t *arena, const av_options_t *options);
av_exit_t av_command_pack(av_arena_t *arena, const av_options_t *options);

#endif /* AV_CLI_COMMANDS_H */
