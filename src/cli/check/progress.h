/* Shows an audit's progress on standard error, if that is a terminal. */

#ifndef AV_CLI_CHECK_PROGRESS_H
#define AV_CLI_CHECK_PROGRESS_H

#include "cli/check/input.h"
#include "cli/check/tally.h"


typedef struct {
    bool    enabled;
    bool    shared; /* standard output is a terminal too */
    int     width;  /* of what is on the screen now */
    int64_t due;    /* when to draw again, in milliseconds */
} av_progress_t;


void av_progress_start(av_progress_t *progress);

/* Draws the line, a few times a second at most. */
void av_progress_show(av_progress_t *progress, const av_tally_t *tally,
                      const av_input_t *in);

/* Erases the line if standard output is about to write over it. */
void av_progress_yield(av_progress_t *progress);

void av_progress_erase(av_progress_t *progress);

#endif /* AV_CLI_CHECK_PROGRESS_H */
