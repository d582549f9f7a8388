/* What "lint" has found, and its two ways of printing that. */

#ifndef AV_CLI_LINT_RESULT_H
#define AV_CLI_LINT_RESULT_H

#include "cli/lint/coverage.h"
#include "cli/lint/examples.h"
#include "core/buf.h"


typedef struct {
    av_diagnostics_t diagnostics;
    bool             loads;

    /* only if it loads */
    av_example_count_t examples;
    av_coverage_t      parts[AV_PART_COUNT];
} av_lint_result_t;


void av_lint_result_write_text(av_buf_t *out, const av_lint_result_t *result);
void av_lint_result_write_json(av_buf_t *out, const av_lint_result_t *result);

#endif /* AV_CLI_LINT_RESULT_H */
