/*
 * The JSON reader: parses text into values. It accepts strict RFC 8259 in
 * UTF-8, without duplicate keys or lone surrogates. Values point into the
 * text; only strings with escapes are copied.
 */

#ifndef AV_JSON_READER_H
#define AV_JSON_READER_H

#include "json/value.h"


#define AV_JSON_MAX_DEPTH  64
#define AV_JSON_MAX_VALUES 100000
#define AV_JSON_MAX_SIZE   0x7fffffff


typedef enum {
    AV_READ_OK = 0,
    AV_READ_SYNTAX,
    AV_READ_ENCODING,
    AV_READ_DUPLICATE,
    AV_READ_TOO_DEEP,
    AV_READ_TOO_MANY,
    AV_READ_NO_MEMORY
} av_read_status_t;


typedef struct {
    /* set by the caller */
    av_str_t text;       /* at most AV_JSON_MAX_SIZE bytes */
    char    *writable;   /* text.data, if escapes may be decoded in place */
    size_t   max_values; /* 1 or more; keys are not counted */

    /* set on success */
    av_json_t root;
    size_t    values;
    bool      has_upper_keys; /* some key is AV_NAME_MAY_HAVE_UPPER */

    /* set on failure; the cause never quotes the text */
    const char *cause;
    size_t      line;   /* from 1 */
    size_t      column; /* from 1, in characters */
} av_read_t;


/* The values live as long as both the arena and the text. */
av_read_status_t av_json_read(av_arena_t *arena, av_read_t *read);

#endif /* AV_JSON_READER_H */
