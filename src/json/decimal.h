/*
 * Exact arithmetic on the text of numbers. No operation costs more than a
 * pass over the digits, whatever the exponent.
 */

#ifndef AV_JSON_DECIMAL_H
#define AV_JSON_DECIMAL_H

#include "core/str.h"


/* The value is 0.DIGITS times 10^exponent. It points into the parsed text. */
typedef struct {
    const char *digits;   /* the first non-zero digit */
    size_t      count;    /* digits up to the last non-zero one; 0 for zero */
    size_t      point;    /* how many of them precede a "." in the text */
    int64_t     exponent; /* exponents of over 18 digits all count as 10^18 */
    bool        negative; /* never set for zero */
} av_decimal_t;


/*
 * Parses a JSON number. For numbers sent as strings, it also accepts a plus
 * sign, leading zeros, ".5" and "5.". Returns false for anything else.
 */
bool av_decimal_parse(av_decimal_t *d, av_str_t text);

/* Returns -1 if a < b, 0 if they are equal, and 1 if a > b. */
int av_decimal_compare(const av_decimal_t *a, const av_decimal_t *b);

/* Whether d is a whole multiple of a divisor of 1 to 19 digits. */
bool av_decimal_is_multiple(const av_decimal_t *d, const av_decimal_t *divisor);

/* Sets *n to d times 10^places, if that is whole and below 10^18 in size. */
bool av_decimal_scale(const av_decimal_t *d, int64_t places, int64_t *n);


/* The significant digit at an index below d->count. */
static inline unsigned
av_decimal_digit(const av_decimal_t *d, size_t i)
{
    if (i >= d->point) {
        i++; /* skip the "." */
    }

    return (unsigned) (d->digits[i] - '0');
}


/* The decimal places that d needs; zero or less for a whole number. */
static inline int64_t
av_decimal_places(const av_decimal_t *d)
{
    return (int64_t) d->count - d->exponent;
}

#endif /* AV_JSON_DECIMAL_H */
