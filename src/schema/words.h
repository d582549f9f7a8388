/* The strings of an "enum", packed into one small block. */

#ifndef AV_SCHEMA_WORDS_H
#define AV_SCHEMA_WORDS_H

#include "json/value.h"


/*
 * The words are in chains, of which a hash picks one; a short list has only
 * one. Each word follows a byte with its length, and a 0 ends a chain.
 */
typedef struct {
    uint32_t mask;
    uint32_t chains[]; /* their offsets from the start of the block */
} av_words_t;


/* Whether all the values are strings of 1 to 255 bytes. */
bool av_words_fit(const av_json_t *values, size_t n);

/* Of values that fit. Returns NULL without memory. */
const av_words_t *av_words_make(av_arena_t *arena, const av_json_t *values,
                                size_t n);

/* The chain in which a string belongs. */
size_t av_words_chain(uint32_t mask, const av_json_t *string);


av_inline bool
av_words_have(const av_words_t *words, const av_json_t *string)
{
    size_t      len;
    const char *p = (const char *) words;

    p += words->chains[words->mask ? av_words_chain(words->mask, string) : 0];

    for (/* void */; (len = (uint8_t) *p++) > 0; p += len) {
        if (len == string->len && av_bytes_equal(p, string->text, len)) {
            return true;
        }
    }

    return false;
}

#endif /* AV_SCHEMA_WORDS_H */
