#include "json/decimal.h"


/* 10^18: larger exponents are clamped to this. */
#define AV_DECIMAL_HUGE 1000000000000000000


static const char *
av_decimal_skip_digits(const char *p, const char *end)
{
    while (p < end && av_is_digit(*p)) {
        p++;
    }

    return p;
}


static const char *
av_decimal_sign(const char *p, const char *end, bool *negative)
{
    *negative = p < end && *p == '-';

    if (p < end && (*p == '-' || *p == '+')) {
        p++;
    }

    return p;
}


/* Reads all of [p, end), which is empty or an exponent with its letter. */
static bool
av_decimal_exponent(const char *p, const char *end, int64_t *exponent)
{
    bool    negative;
    int64_t n;

    *exponent = 0;

    if (p == end) {
        return true;
    }

    if (av_lower(*p) != 'e') {
        return false;
    }

    p = av_decimal_sign(p + 1, end, &negative);

    if (p == end || av_decimal_skip_digits(p, end) != end) {
        return false;
    }

    for (n = 0; p < end; p++) {
        if (n >= AV_DECIMAL_HUGE / 10) {
            n = AV_DECIMAL_HUGE;
            break;
        }

        n = n * 10 + (*p - '0');
    }

    *exponent = negative ? -n : n;

    return true;
}


av_hot bool
av_decimal_parse(av_decimal_t *d, av_str_t text)
{
    const char *first, *dot, *last, *end;

    if (text.len == 0) {
        return false;
    }

    end = text.data + text.len;
    first = av_decimal_sign(text.data, end, &d->negative);
    dot = av_decimal_skip_digits(first, end);
    last = dot;

    if (dot < end && *dot == '.') {
        last = av_decimal_skip_digits(dot + 1, end);
    }

    /* there must be a digit before or after the point */

    if (first == dot && last - dot <= 1) {
        return false;
    }

    if (!av_decimal_exponent(last, end, &d->exponent)) {
        return false;
    }

    /* narrow [first, last) to the significant digits */

    while (first < last && (*first == '0' || *first == '.')) {
        first++;
    }

    while (first < last && (last[-1] == '0' || last[-1] == '.')) {
        last--;
    }

    if (first == last) {
        *d = (av_decimal_t){ .digits = first };
        return true;
    }

    d->digits = first;
    d->count = (size_t) (last - first);
    d->exponent += dot - first;

    if (first > dot) {
        /* as in 0.05: the "." was counted as one of the leading zeros */
        d->exponent++;
        d->point = d->count;
        return true;
    }

    d->point = (size_t) (dot - first);

    if (dot < last) {
        /* as in 1.5: the "." is not a digit */
        d->count--;
    }

    return true;
}


/* Compares absolute values. */
av_hot static int
av_decimal_compare_magnitude(const av_decimal_t *a, const av_decimal_t *b)
{
    size_t i;

    if (a->count > 0 && b->count > 0 && a->exponent != b->exponent) {
        return a->exponent < b->exponent ? -1 : 1;
    }

    for (i = 0; i < a->count && i < b->count; i++) {
        if (av_decimal_digit(a, i) != av_decimal_digit(b, i)) {
            return av_decimal_digit(a, i) < av_decimal_digit(b, i) ? -1 : 1;
        }
    }

    if (a->count == b->count) {
        return 0;
    }

    return a->count < b->count ? -1 : 1;
}


av_hot int
av_decimal_compare(const av_decimal_t *a, const av_decimal_t *b)
{
    if (a->negative != b->negative) {
        return a->negative ? -1 : 1;
    }

    if (a->negative) {
        return av_decimal_compare_magnitude(b, a);
    }

    return av_decimal_compare_magnitude(a, b);
}


/* The first 19 significant digits at most, as an integer. */
static uint64_t
av_decimal_significand(const av_decimal_t *d)
{
    size_t   i;
    uint64_t n;

    n = 0;

    for (i = 0; i < d->count && i < 19; i++) {
        n = n * 10 + av_decimal_digit(d, i);
    }

    return n;
}


/* (rest * 10 + digit) % m, for a rest below m, without overflow. */
static uint64_t
av_decimal_shift_in(uint64_t rest, unsigned digit, uint64_t m)
{
    int      i;
    uint64_t sum;

    if (rest < UINT64_MAX / 16) {
        return (rest * 10 + digit) % m;
    }

    sum = digit;

    for (i = 0; i < 10; i++) {
        if (sum >= m - rest) {
            sum -= m - rest;

        } else {
            sum += rest;
        }
    }

    return sum;
}


bool
av_decimal_is_multiple(const av_decimal_t *d, const av_decimal_t *divisor)
{
    size_t   i;
    int64_t  zeros;
    uint64_t m, rest;

    if (d->count == 0) {
        return true;
    }

    m = av_decimal_significand(divisor);
    zeros = av_decimal_places(divisor) - av_decimal_places(d);

    if (m == 0 || zeros < 0) {
        return false;
    }

    rest = 0;

    for (i = 0; i < d->count; i++) {
        rest = av_decimal_shift_in(rest, av_decimal_digit(d, i), m);
    }

    /* m has under 64 factors of 2 or 5, so further zeros change nothing */

    if (zeros > 64) {
        zeros = 64;
    }

    for (/* void */; zeros > 0 && rest != 0; zeros--) {
        rest = av_decimal_shift_in(rest, 0, m);
    }

    return rest == 0;
}


bool
av_decimal_scale(const av_decimal_t *d, int64_t places, int64_t *n)
{
    int64_t zeros;

    zeros = places - av_decimal_places(d);

    if (zeros < 0 || d->exponent + places > 18) {
        return false;
    }

    for (*n = (int64_t) av_decimal_significand(d); zeros > 0; zeros--) {
        *n *= 10;
    }

    if (d->negative) {
        *n = -*n;
    }

    return true;
}
