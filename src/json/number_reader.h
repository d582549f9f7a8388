/* Checks the grammar of a JSON number, in pieces that may end at any byte. */

#ifndef AV_JSON_NUMBER_READER_H
#define AV_JSON_NUMBER_READER_H

#include "core/str.h"


/* What was read last. */
typedef enum {
    AV_NUMBER_START = 0,
    AV_NUMBER_MINUS,
    AV_NUMBER_POINT,
    AV_NUMBER_E,
    AV_NUMBER_E_SIGN,

    /* a number may end after these */
    AV_NUMBER_ZERO,
    AV_NUMBER_INTEGER,
    AV_NUMBER_FRACTION,
    AV_NUMBER_EXPONENT
} av_number_state_t;


/* Returns the first byte that does not continue the number, or end. */
const char *av_number_read(av_number_state_t *state, const char *p,
                           const char *end);


static inline bool
av_number_is_complete(av_number_state_t state)
{
    return state >= AV_NUMBER_ZERO;
}

#endif /* AV_JSON_NUMBER_READER_H */
