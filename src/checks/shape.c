#include "checks/shape.h"


/* The bit of a character; 0 for one that no shape can have. */
static uint64_t
av_shape_bit(char c)
{
    if (!av_is_digit(c) && !av_is_upper(c) && c != '&') {
        return 0;
    }

    return (uint64_t) 1 << (c - ' ');
}


static uint64_t
av_shape_range(char first, char last)
{
    uint64_t characters;

    for (characters = 0; first <= last; first++) {
        characters |= av_shape_bit(first);
    }

    return characters;
}


/* If the rest starts with the text, advances past it. */
static bool
av_shape_take(av_str_t *rest, const char *text)
{
    const size_t len = strlen(text);

    if (rest->len < len || memcmp(rest->data, text, len) != 0) {
        return false;
    }

    rest->data += len;
    rest->len -= len;

    return true;
}


/* Takes a character that stands for itself; '\0' if there is none. */
static char
av_shape_literal(av_str_t *rest)
{
    if (rest->len == 0 || av_shape_bit(rest->data[0]) == 0) {
        return '\0';
    }

    rest->len--;

    return *rest->data++;
}


/* Takes "\d", a character or, in brackets, a range. 0 after a mistake. */
static uint64_t
av_shape_characters(av_str_t *rest, bool in_brackets)
{
    char first, last;

    if (av_shape_take(rest, "\\d")) {
        return av_shape_range('0', '9');
    }

    first = av_shape_literal(rest);
    if (first == '\0') {
        return 0;
    }

    last = first;

    if (in_brackets && av_shape_take(rest, "-")) {
        last = av_shape_literal(rest);
    }

    return av_shape_range(first, last);
}


/* Takes all that a count may follow. 0 after a mistake. */
static uint64_t
av_shape_class(av_str_t *rest)
{
    uint64_t all, some;

    if (!av_shape_take(rest, "[")) {
        return av_shape_characters(rest, false);
    }

    all = 0;

    do {
        some = av_shape_characters(rest, true);
        if (some == 0) {
            return 0;
        }

        all |= some;

    } while (!av_shape_take(rest, "]"));

    return all;
}


static bool
av_shape_number(av_str_t *rest, uint8_t *number)
{
    int n;

    if (rest->len == 0 || !av_is_digit(rest->data[0])) {
        return false;
    }

    for (n = 0; rest->len > 0 && av_is_digit(rest->data[0]); rest->len--) {
        n = n * 10 + (rest->data[0] - '0');

        if (n > AV_SHAPE_MAX_LEN) {
            return false;
        }

        rest->data++;
    }

    *number = (uint8_t) n;

    return true;
}


static bool
av_shape_count(av_str_t *rest, av_shape_run_t *run)
{
    run->min = 1;
    run->max = 1;

    if (av_shape_take(rest, "?")) {
        run->min = 0;
        return true;
    }

    if (!av_shape_take(rest, "{")) {
        return true;
    }

    if (!av_shape_number(rest, &run->min)) {
        return false;
    }

    run->max = run->min;

    if (av_shape_take(rest, ",") && !av_shape_number(rest, &run->max)) {
        return false;
    }

    if (run->min > run->max) {
        return false;
    }

    return av_shape_take(rest, "}");
}


/* Counts the runs, and stores them unless "runs" is NULL. 0 after a mistake. */
static size_t
av_shape_runs(av_str_t *rest, av_shape_run_t *runs)
{
    bool           ended;
    size_t         count;
    av_shape_run_t run;

    for (count = 0, ended = false; !ended; count++) {
        run.characters = av_shape_class(rest);

        if (run.characters == 0 || !av_shape_count(rest, &run)) {
            return 0;
        }

        ended = rest->len == 0;
        run.last = ended || av_shape_take(rest, "|");

        if (runs != NULL) {
            runs[count] = run;
        }
    }

    return count;
}


bool
av_shape_parse(av_shape_t *shape, av_str_t text, av_arena_t *arena,
               size_t *mistake)
{
    av_str_t        rest = text;
    av_shape_run_t *runs;
    const size_t    count = av_shape_runs(&rest, NULL);

    if (count == 0) {
        *mistake = text.len - rest.len + 1;
        return false;
    }

    runs = av_alloc(arena, count * sizeof(av_shape_run_t));
    if (runs == NULL) {
        *mistake = 0;
        return false;
    }

    shape->runs = runs;
    shape->count = av_shape_runs(&text, runs);

    return true;
}


/*
 * The offsets at which a run can end, given those at which it can start. A set
 * of offsets is the bits of a word, so no choice is ever tried twice.
 */
static uint64_t
av_shape_advance(const av_shape_run_t *run, av_str_t text, uint64_t offsets)
{
    size_t   i;
    uint64_t fitting, ends;

    fitting = 0;

    for (i = 0; i < text.len; i++) {
        if (run->characters & av_shape_bit(text.data[i])) {
            fitting |= (uint64_t) 1 << i;
        }
    }

    ends = 0;

    for (i = 0; i <= run->max; i++) {
        if (i >= run->min) {
            ends |= offsets;
        }

        offsets = (offsets & fitting) << 1;
    }

    return ends;
}


bool
av_shape_match(const av_shape_t *shape, av_str_t text)
{
    uint64_t              offsets;
    const av_shape_run_t *run;

    if (text.len > AV_SHAPE_MAX_LEN) {
        return false;
    }

    offsets = 1;

    for (run = shape->runs; run < shape->runs + shape->count; run++) {
        if (offsets != 0) {
            offsets = av_shape_advance(run, text, offsets);
        }

        if (!run->last) {
            continue;
        }

        if (offsets & ((uint64_t) 1 << text.len)) {
            return true;
        }

        offsets = 1;
    }

    return false;
}
