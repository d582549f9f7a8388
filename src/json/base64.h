/*
 * Tells whether a text is standard base64, from its pieces in order. Line
 * breaks may be anywhere, and padding may be left out.
 */

#ifndef AV_JSON_BASE64_H
#define AV_JSON_BASE64_H

#include "core/str.h"


/* Starts zeroed. */
typedef struct {
    size_t digits;
    size_t pads;
    bool   broken; /* it has had a character that cannot be there */
} av_base64_t;


void av_base64_add(av_base64_t *base64, av_str_t piece);


/* Whether the next character may be a digit. */
static inline bool
av_base64_takes_digits(const av_base64_t *base64)
{
    return !base64->broken && base64->pads == 0;
}


static inline bool
av_base64_is_valid(const av_base64_t *base64)
{
    const size_t last_group = base64->digits % 4;

    /* one digit cannot make a byte; padding at most fills the last group */

    if (base64->broken || last_group == 1) {
        return false;
    }

    return base64->pads <= (4 - last_group) % 4;
}

#endif /* AV_JSON_BASE64_H */
