/* Runs a pack's own examples against the schemas that requests use. */

#ifndef AV_CLI_LINT_EXAMPLES_H
#define AV_CLI_LINT_EXAMPLES_H

#include "openapi/pack.h"


typedef struct {
    size_t run;
    size_t failed;
} av_example_count_t;


/*
 * The schemas are av_pack_compile()'s. An example that fails becomes a warning
 * in the source, which fails only without memory.
 */
av_example_count_t av_examples_run(const av_pack_t *pack,
                                   const av_list_t *schemas);

#endif /* AV_CLI_LINT_EXAMPLES_H */
