#include "schema/evaluate/evaluator.h"


bool
av_evaluator_stop(av_evaluator_t *ev, av_evaluator_status_t status)
{
    if (ev->status == AV_EVALUATOR_OK) {
        ev->status = status;
    }

    ev->budget = -1;

    return false;
}


bool
av_evaluator_match(av_evaluator_t *ev, const av_pattern_t *pattern,
                   const av_json_t *string)
{
    const av_match_t match = av_pattern_match(pattern, string, &ev->budget);

    if (match == AV_MATCH_NO_MEMORY) {
        return av_evaluator_stop(ev, AV_EVALUATOR_NO_MEMORY);
    }

    if (match == AV_MATCH_TOO_COSTLY) {
        return av_evaluator_stop(ev, AV_EVALUATOR_TOO_COSTLY);
    }

    return match == AV_MATCH_YES;
}
