#include "validator/typing_state.h"


bool
av_typing_fail(av_typing_t *t, av_read_status_t status, const char *cause)
{
    t->status = status;
    t->cause = cause;

    return false;
}


bool
av_typing_no_memory(av_typing_t *t)
{
    (void) av_evaluator_stop(t->evaluator, AV_EVALUATOR_NO_MEMORY);

    return av_typing_fail(t, AV_READ_NO_MEMORY, NULL);
}


bool
av_typing_fetch_failed(const av_list_t *origins)
{
    size_t                  i;
    const av_json_origin_t *origin;

    for (i = 0; i < origins->count; i++) {
        origin = origins->items[i];

        if (origin->failed) {
            return true;
        }
    }

    return false;
}
