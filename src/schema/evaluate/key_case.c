#include "schema/evaluate/key_case.h"


/* Takes one character from s, folded if it has an ASCII twin. */
static char
av_key_case_fold(av_str_t *s)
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


static bool
av_key_case_folds_to(const av_name_t *key, const av_name_t *name)
{
    av_str_t a, b;

    a = av_name_str(key);
    b = av_name_str(name);

    while (a.len > 0 && b.len > 0) {
        if (av_key_case_fold(&a) != av_key_case_fold(&b)) {
            return false;
        }
    }

    return a.len == b.len;
}


const av_name_t *
av_key_case_meant(const av_keyword_t *keyword, const av_name_t *key)
{
    const av_name_t      *meant;
    const av_subschema_t *sub;

    meant = NULL;

    for (sub = keyword->subschemas; sub < keyword->subschemas + keyword->count;
         sub++)
    {
        if (key->len >= sub->name.len && av_key_case_folds_to(key, &sub->name))
        {
            if (av_name_equal(key, &sub->name)) {
                return NULL;
            }

            meant = &sub->name;
        }
    }

    return meant;
}
