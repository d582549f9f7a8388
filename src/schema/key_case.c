#include "schema/key_case.h"


/* Takes a character off s, as the ASCII letter that it folds to, if any. */
static char
av_key_case_next(av_str_t *s)
{
    char   c;
    size_t n;

    if (s->len >= 2 && memcmp(s->data, "\xc5\xbf", 2) == 0) {
        c = 's'; /* U+017F, the long s */
        n = 2;

    } else if (s->len >= 3 && memcmp(s->data, "\xe2\x84\xaa", 3) == 0) {
        c = 'k'; /* U+212A, the Kelvin sign */
        n = 3;

    } else {
        c = av_lower(s->data[0]);
        n = 1;
    }

    *s = (av_str_t){ s->data + n, s->len - n };

    return c;
}


av_str_t
av_key_case_fold(char *out, av_str_t name)
{
    size_t n;

    for (n = 0; name.len > 0; n++) {
        out[n] = av_key_case_next(&name);
    }

    return (av_str_t){ out, n };
}


bool
av_key_case_equal(av_str_t a, av_str_t b)
{
    while (a.len > 0 && b.len > 0) {
        if (av_key_case_next(&a) != av_key_case_next(&b)) {
            return false;
        }
    }

    return a.len == b.len;
}
