/*
 * The simplest step of typing (see typing.h): one raw value becomes a string, a
 * number, a boolean or null, or is parsed as JSON.
 */

#ifndef AV_VALIDATOR_SCALAR_H
#define AV_VALIDATOR_SCALAR_H

#include "validator/raw.h"
#include "validator/schema_set.h"
#include "validator/typing_state.h"


#define AV_SCALARS    (AV_JSON_STRING | AV_JSON_NUMBER | AV_JSON_BOOLEAN)
#define AV_CONTAINERS (AV_JSON_ARRAY | AV_JSON_OBJECT)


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
