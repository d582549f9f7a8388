/*
 * A value as it was sent in a parameter, a form field or a part: bytes that
 * have no JSON type until a schema gives them one (see typing.h).
 */

#ifndef AV_VALIDATOR_RAW_H
#define AV_VALIDATOR_RAW_H

#include "json/value.h"


typedef enum {
    AV_ESCAPES_NONE = 0,
    AV_ESCAPES_PERCENT, /* %XX */
    AV_ESCAPES_FORM     /* %XX, and "+" for a space */
} av_escapes_t;


typedef struct {
    av_str_t bytes;
    uint8_t  escapes;   /* av_escapes_t */
    bool     utf8_only; /* else bytes that are not UTF-8 are read as Latin-1 */
    bool     json;      /* it is JSON, by its Content-Type or by the pack */
    bool     file;

    /* Set for a large file, of which "bytes" is only the start; else NULL. */
    av_long_string_t *summary;
} av_raw_t;


typedef struct {
    av_str_t name; /* decoded */
    av_raw_t value;
    av_str_t type; /* a part's Content-Type, or empty */
} av_pair_t;


/* Sets *text to the bytes without their escapes. False without memory. */
bool av_raw_decode(av_arena_t *arena, const av_raw_t *raw, av_str_t *text);

/* The first decoded byte that is not white space, or NUL. */
char av_raw_first(const av_raw_t *raw);

/*
 * Appends the "name=value" pairs of a text, such as a query, to a list of
 * av_pair_t. Returns false without memory.
 */
bool av_pairs_parse(av_arena_t *arena, av_list_t *pairs, av_str_t text,
                    char separator, av_escapes_t escapes);

#endif /* AV_VALIDATOR_RAW_H */
