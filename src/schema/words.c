#include "schema/words.h"


/* So many words are compared sooner than one is hashed. */
#define AV_WORDS_FEW 16


bool
av_words_fit(const av_json_t *values, size_t n)
{
    size_t i;

    for (i = 0; i < n; i++) {
        if (values[i].type != AV_JSON_STRING || values[i].len == 0
            || values[i].len > UINT8_MAX)
        {
            return false;
        }
    }

    return n <= UINT32_MAX / (2 * UINT8_MAX);
}


av_hot size_t
av_words_chain(uint32_t mask, const av_json_t *string)
{
    return string->len > UINT8_MAX
               ? 0
               : av_name(av_json_text(string)).hash >> 1 & mask;
}


const av_words_t *
av_words_make(av_arena_t *arena, const av_json_t *values, size_t n)
{
    char          *p;
    size_t         i, size, end;
    uint32_t      *chain;
    av_words_t    *words;
    const uint32_t mask =
        n <= AV_WORDS_FEW ? 0 : UINT32_MAX >> __builtin_clz((uint32_t) n / 4);

    end = sizeof(av_words_t) + (mask + 1) * sizeof(uint32_t);

    for (i = 0, size = end + mask + 1; i < n; i++) {
        size += 1 + values[i].len;
    }

    words = av_calloc(arena, size);
    if (words == NULL) {
        return NULL;
    }

    words->mask = mask;

    /* find each chain's size, then its end, and fill it from there */

    for (i = 0; i < n; i++) {
        words->chains[av_words_chain(mask, &values[i])] += 1 + values[i].len;
    }

    for (i = 0; i <= mask; i++, end++) {
        end += words->chains[i];
        words->chains[i] = (uint32_t) end;
    }

    while (n-- > 0) {
        chain = &words->chains[av_words_chain(mask, &values[n])];
        *chain -= 1 + values[n].len;

        p = (char *) words + *chain;
        *p = (char) values[n].len;
        memcpy(p + 1, values[n].text, values[n].len);
    }

    return words;
}
