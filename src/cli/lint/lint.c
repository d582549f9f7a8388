/* The "lint" command: says what is wrong in a pack, and what it checks. */

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#include "builtin/builtin.h"
#include "cli/commands.h"
#include "cli/lint/result.h"
#include "cli/log.h"
#include "cli/open.h"


/* Prints the results, and returns the exit status. */
static av_exit_t
av_lint_print(av_arena_t *arena, const av_options_t *options,
              const av_lint_result_t *result)
{
    av_buf_t out = { .arena = arena };

    if (av_option(options, AV_OPTION_JSON) != NULL) {
        av_lint_result_write_json(&out, result);

    } else {
        av_lint_result_write_text(&out, result);
    }

    if (av_buf_finish(&out).data == NULL) {
        (void) av_log_no_memory();
        return AV_EXIT_MISUSE;
    }

    fputs(out.data, stdout);

    if (!result->loads) {
        return AV_EXIT_REFUSED;
    }

    return AV_EXIT_OK;
}


/* The source stays open, since the examples are in it. */
static av_exit_t
av_lint(av_source_t *source, const char *file, const av_options_t *options)
{
    bool              ok = true;
    av_exit_t         status;
    av_list_t         schemas;
    av_pack_t        *pack = NULL;
    const av_node_t  *root;
    av_arena_t *const arena = &source->arena;
    av_lint_result_t  result = { .diagnostics = { .arena = arena } };

    source->options.diagnostics = &result.diagnostics;

    root = av_source_open(source, file);

    if (root != NULL) {
        pack = av_pack_compile(root, &schemas);
    }

    if (pack != NULL) {
        result.loads = true;
        result.examples = av_examples_run(pack, &schemas);

        ok = av_coverage_count(arena, pack, result.parts);
    }

    if (ok && !source->no_memory) {
        status = av_lint_print(arena, options, &result);

    } else {
        (void) av_log_no_memory();
        status = AV_EXIT_MISUSE;
    }

    source->options.diagnostics = NULL;
    av_pack_free(pack);

    return status;
}


av_exit_t
av_command_lint(av_arena_t *arena, const av_options_t *options)
{
    av_exit_t         status;
    av_diagnostic_t   error;
    av_source_t       source = { .error = &error };
    const char       *file = av_operand(options, 1);
    const char *const builtin = av_builtin_file(av_str(file));

    if (!av_open_folders(arena, options, &source.options.folders)) {
        return AV_EXIT_MISUSE;
    }

    if (builtin != NULL) {
        source.options.embedded = av_builtin_files;
        file = builtin;

    } else if (access(file, R_OK) != 0) {
        (void) av_log("\"%s\": cannot open it: %s", file, strerror(errno));
        return AV_EXIT_MISUSE;
    }

    status = av_lint(&source, file, options);

    av_arena_free(&source.arena);

    return status;
}
