/*
 * The state of a typing (see typing.h), and its simplest step: one raw value
 * becomes a string, a number, a boolean or null, or is parsed as JSON.
 */

#ifndef AV_VALIDATOR_SCALAR_H
#define AV_VALIDATOR_SCALAR_H

#include "json/reader.h"
#include "validator/raw.h"
#include "validator/schema_set.h"


/*
 * What typing one value takes from the work budget. A value may be typed
 * several times and keeps its memory each time, so this also bounds memory.
 */
#define AV_TYPING_STEPS 32

#define AV_SCALARS    (AV_JSON_STRING | AV_JSON_NUMBER | AV_JSON_BOOLEAN)
#define AV_CONTAINERS (AV_JSON_ARRAY | AV_JSON_OBJECT)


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

/* Makes a string of any bytes, unless they must be UTF-8 and are not. */
bool av_scalar_string(av_typing_t *t, av_str_t bytes, bool utf8_only,
                      av_json_t *value);

/*
 * Types a scalar: a string, unless the schemas refuse that and the text reads
 * as a number, a boolean or null that they allow.
 */
bool av_scalar_value(av_typing_t *t, const av_raw_t *raw,
                     const av_schema_set_t *set, av_json_t *value);

/* Parses the value as JSON, within what is left of the limits. */
bool av_scalar_json(av_typing_t *t, const av_raw_t *raw, av_json_t *value);

#endif /* AV_VALIDATOR_SCALAR_H */
