#include <inttypes.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "cli/check/progress.h"


#define AV_PROGRESS_INTERVAL 200


void
av_progress_start(av_progress_t *progress)
{
    *progress = (av_progress_t){ .enabled = isatty(STDERR_FILENO),
                                 .shared = isatty(STDOUT_FILENO) };
}


static bool
av_progress_is_due(av_progress_t *progress)
{
    int64_t         now;
    struct timespec time;

    if (!progress->enabled || clock_gettime(CLOCK_MONOTONIC, &time) != 0) {
        return false;
    }

    now = (int64_t) time.tv_sec * 1000 + time.tv_nsec / 1000000;

    if (now < progress->due) {
        return false;
    }

    progress->due = now + AV_PROGRESS_INTERVAL;

    return true;
}


void
av_progress_show(av_progress_t *progress, const av_tally_t *tally,
                 const av_input_t *in)
{
    if (!av_progress_is_due(progress)) {
        return;
    }

    /* the numbers only grow, so each line covers the one before */

    progress->width =
        fprintf(stderr, "\r%" PRIu64 " checked, %" PRIu64 " refused",
                tally->checked, tally->refused);

    if (in->size > 0 && in->taken <= in->size) {
        progress->width +=
            fprintf(stderr, ", %" PRIu64 "%% read", 100 * in->taken / in->size);
    }
}


void
av_progress_yield(av_progress_t *progress)
{
    if (progress->shared) {
        av_progress_erase(progress);
    }
}


void
av_progress_erase(av_progress_t *progress)
{
    if (progress->width > 0) {
        fprintf(stderr, "\r%*s\r", progress->width, "");
        progress->width = 0;
    }
}
