/*
 * The state of a typing (see typing.h), and its simplest step: one raw value
 * becomes a string, a number, a boolean or null, or is parsed as JSON.
 */

#ifndef AV_VALIDATOR_SCALAR_H
#define AV_VALIDATOR_SCALAR_H

#include "validator/raw.h"
#include "validator/schema_set.h"


#define AV_SCALARS    (AV_JSON_STRING | AV_JSON_NUMBER | AV_JSON_BOOLEAN)
#define AV_CONTAINERS (AV_JSON_ARRAY | AV_JSON_OBJECT)


typedef enum {
    AV_TYPING_OK = 0,
    AV_TYPING_SYNTAX,
    AV_TYPING_ENCODING,
    AV_TYPING_DUPLICATE,
    AV_TYPING_TOO_DEEP,
    AV_TYPING_TOO_MANY,
    AV_TYPING_STOPPED /* the evaluator has, for lack of memory or of budget */
} av_typing_status_t;


/* Starts zeroed, but for the settings. */
typedef struct {
    /* settings */
    av_arena_t     *arena;
    av_evaluator_t *evaluator;

    /*
     * In a body, a repeated scalar or broken JSON is an error of its own. In a
     * parameter it gives a value of the wrong type.
     */
    bool body;

    av_typing_status_t status;
    const char        *cause; /* of the first three errors; quotes no input */

    size_t values;
    size_t depth;
    size_t guesses; /* values typed by branches that disagree */
    bool   has_upper_keys;
} av_typing_t;


/* Both record the failure and return false. */
bool av_typing_fail(av_typing_t *t, av_typing_status_t status,
                    const char *cause);
bool av_typing_no_memory(av_typing_t *t);

/* Makes a string of any bytes, unless they must be UTF-8 and are not. */
bool av_scalar_string(av_typing_t *t, av_str_t bytes, bool utf8_only,
                      av_json_t *value);

/* A string, unless the schemas refuse that and the text spells another type. */
bool av_scalar_value(av_typing_t *t, const av_raw_t *raw,
                     const av_schema_set_t *set, av_json_t *value);

/* Parses the value as JSON, within what is left of the limits. */
bool av_scalar_json(av_typing_t *t, const av_raw_t *raw, av_json_t *value);

#endif /* AV_VALIDATOR_SCALAR_H */
