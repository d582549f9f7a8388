#include "core/spelling.h"


bool
av_is_near_miss(av_str_t a, av_str_t b)
{
    if (av_str_equal(a, b)) {
        return false;
    }

    /* drop the common start and end, which leaves only the difference */

    while (a.len > 0 && b.len > 0 && av_lower(*a.data) == av_lower(*b.data)) {
        a = (av_str_t){ a.data + 1, a.len - 1 };
        b = (av_str_t){ b.data + 1, b.len - 1 };
    }

    while (a.len > 0 && b.len > 0
           && av_lower(a.data[a.len - 1]) == av_lower(b.data[b.len - 1]))
    {
        a.len--;
        b.len--;
    }

    if (a.len <= 1 && b.len <= 1) {
        return true;
    }

    if (a.len != 2 || b.len != 2) {
        return false;
    }

    if (av_lower(a.data[0]) != av_lower(b.data[1])) {
        return false;
    }

    return av_lower(a.data[1]) == av_lower(b.data[0]);
}


/* Takes the first character off *s, which may be empty, and returns it. */
static av_str_t
av_spelling_take(av_str_t *s)
{
    size_t            n;
    const char *const start = s->data;

    if (s->len == 0) {
        return *s;
    }

    for (n = 1; n < s->len && av_is_continuation(start[n]); n++) {
        /* void */
    }

    *s = (av_str_t){ start + n, s->len - n };

    return (av_str_t){ start, n };
}


/* Whether one edit of a character turns a into b. They must not be equal. */
static bool
av_spelling_is_one_edit(av_str_t a, av_str_t b)
{
    av_str_t a_first, b_first, a_rest, b_rest;

    /* a character has at most four bytes */

    if (a.len > b.len + 4 || b.len > a.len + 4) {
        return false;
    }

    a_rest = a;
    b_rest = b;

    /* find the first characters that differ */

    do {
        a = a_rest;
        b = b_rest;
        a_first = av_spelling_take(&a_rest);
        b_first = av_spelling_take(&b_rest);
    } while (av_str_equal(a_first, b_first));

    /* an insertion or a deletion */

    if (av_str_equal(a_rest, b) || av_str_equal(a, b_rest)) {
        return true;
    }

    /* a change */

    if (av_str_equal(a_rest, b_rest)) {
        return true;
    }

    /* a swap */

    if (!av_str_equal(av_spelling_take(&a_rest), b_first)
        || !av_str_equal(av_spelling_take(&b_rest), a_first))
    {
        return false;
    }

    return av_str_equal(a_rest, b_rest);
}


/* Whether two names differ only in style, as camelCase and snake_case do. */
static bool
av_spelling_is_restyled(av_str_t a, av_str_t b)
{
    size_t i, j;

    for (i = 0, j = 0; /* void */; i++, j++) {
        while (i < a.len && a.data[i] == '_') {
            i++;
        }

        while (j < b.len && b.data[j] == '_') {
            j++;
        }

        if (i == a.len || j == b.len) {
            return i == a.len && j == b.len;
        }

        if (av_lower(a.data[i]) != av_lower(b.data[j])) {
            return false;
        }
    }
}


bool
av_is_misspelling(av_str_t written, av_str_t meant)
{
    if (av_str_equal(written, meant)) {
        return false;
    }

    if (!av_spelling_is_restyled(written, meant)
        && !av_spelling_is_one_edit(written, meant))
    {
        return false;
    }

    return av_str_chars(meant) >= AV_SPELLING_MIN_LENGTH;
}
