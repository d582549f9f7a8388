/* Counts the verdicts of an audit, and the bodies that fail each rule. */

#ifndef AV_CLI_CHECK_TALLY_H
#define AV_CLI_CHECK_TALLY_H

#include "validator/verdict.h"


/* Zero it, then set "arena". */
typedef struct {
    av_arena_t *arena;
    uint64_t    checked;
    uint64_t    refused;
    uint64_t    warned; /* passed, with a warning */
    av_list_t   rules;
} av_tally_t;


/* Counts a verdict. If memory runs out, logs that and returns false. */
bool av_tally_add(av_tally_t *tally, const av_verdict_t *verdict);

/* On standard error: the rules, commonest first, and the totals. */
void av_tally_print(av_tally_t *tally);

#endif /* AV_CLI_CHECK_TALLY_H */
