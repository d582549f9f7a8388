#include "json/number_reader.h"


/* The state after a character; AV_NUMBER_START if it cannot come next. */
av_inline av_number_state_t
av_number_next(av_number_state_t state, char c)
{
    static const uint8_t after_digit[] = {
        [AV_NUMBER_START] = AV_NUMBER_INTEGER,
        [AV_NUMBER_MINUS] = AV_NUMBER_INTEGER,
        [AV_NUMBER_POINT] = AV_NUMBER_FRACTION,
        [AV_NUMBER_E] = AV_NUMBER_EXPONENT,
        [AV_NUMBER_E_SIGN] = AV_NUMBER_EXPONENT,
        [AV_NUMBER_ZERO] = AV_NUMBER_START,
        [AV_NUMBER_INTEGER] = AV_NUMBER_INTEGER,
        [AV_NUMBER_FRACTION] = AV_NUMBER_FRACTION,
        [AV_NUMBER_EXPONENT] = AV_NUMBER_EXPONENT,
    };

    if (c == '0' && state <= AV_NUMBER_MINUS) {
        return AV_NUMBER_ZERO;
    }

    if (av_is_digit(c)) {
        return (av_number_state_t) after_digit[state];
    }

    if (c == '-' && state == AV_NUMBER_START) {
        return AV_NUMBER_MINUS;
    }

    if ((c == '-' || c == '+') && state == AV_NUMBER_E) {
        return AV_NUMBER_E_SIGN;
    }

    if (c == '.' && (state == AV_NUMBER_ZERO || state == AV_NUMBER_INTEGER)) {
        return AV_NUMBER_POINT;
    }

    if (av_lower(c) == 'e' && av_number_is_complete(state)
        && state != AV_NUMBER_EXPONENT)
    {
        return AV_NUMBER_E;
    }

    return AV_NUMBER_START;
}


av_hot const char *
av_number_read(av_number_state_t *state, const char *p, const char *end)
{
    av_number_state_t last, next;

    for (last = *state; p < end; p++) {
        next = av_number_next(last, *p);
        if (next == AV_NUMBER_START) {
            break;
        }

        last = next;
    }

    *state = last;

    return p;
}
