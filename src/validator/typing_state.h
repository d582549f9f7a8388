/* The state of one typing (see typing.h): its counts, and its failure. */

#ifndef AV_VALIDATOR_TYPING_STATE_H
#define AV_VALIDATOR_TYPING_STATE_H

#include "json/reader.h"
#include "schema/evaluate/evaluator.h"


/*
 * What typing one value takes from the work budget. A value may be typed
 * several times and keeps its memory each time, so this also bounds memory.
 */
#define AV_TYPING_STEPS 32


/* Starts zeroed, but for the settings. */
typedef struct {
    /* settings */
    av_arena_t     *arena;
    av_evaluator_t *evaluator;
    av_list_t *origins; /* gains the av_json_origin_t of JSON that is parsed */

    /*
     * In a body, a repeated scalar or broken JSON is an error of its own. In a
     * parameter it gives a value of the wrong type.
     */
    bool body;

    /* AV_READ_NO_MEMORY stands for any reason why the evaluator has stopped. */
    av_read_status_t status;
    const char      *cause; /* quotes no input; NULL for a limit */

    size_t values;
    size_t depth;
    size_t guesses; /* values typed by branches that disagree */
    bool   has_upper_keys;
} av_typing_t;


/* Both record the failure and return false. */
bool av_typing_fail(av_typing_t *t, av_read_status_t status, const char *cause);
bool av_typing_no_memory(av_typing_t *t);

/* Whether a long string of these origins could not be fetched. */
bool av_typing_fetch_failed(const av_list_t *origins);

#endif /* AV_VALIDATOR_TYPING_STATE_H */
