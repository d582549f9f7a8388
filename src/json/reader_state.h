/* What the JSON reader remembers between one piece of a text and the next. */

#ifndef AV_JSON_READER_STATE_H
#define AV_JSON_READER_STATE_H

#include "json/builder.h"
#include "json/number_reader.h"
#include "json/string_reader.h"


typedef enum {
    AV_READ_OK = 0,
    AV_READ_SYNTAX,
    AV_READ_ENCODING,
    AV_READ_DUPLICATE,
    AV_READ_TOO_DEEP,
    AV_READ_TOO_MANY,
    AV_READ_NO_MEMORY /* or the text could not be read */
} av_read_status_t;


/* What comes next in the text. */
typedef enum {
    AV_READER_KEY = 0,
    AV_READER_COLON,
    AV_READER_VALUE,
    AV_READER_COMMA, /* or the end of a container, or of the text */
    AV_READER_FIRST, /* a container's first child, or its end */

    /* the rest of a token */
    AV_READER_IN_KEY,
    AV_READER_IN_STRING,
    AV_READER_IN_NUMBER,
    AV_READER_IN_WORD,

    AV_READER_FAILED
} av_reader_state_t;


/* It points into itself, so it must not be moved. */
typedef struct {
    /*
     * If the values would take more memory than this, the reader frees its
     * arena, keeps no more of them, and only looks for errors. 0 is no limit.
     */
    size_t max_memory;

    av_arena_t       *arena;
    av_reader_state_t state;
    size_t            max_values;
    size_t            values;
    av_json_origin_t *origin;

    /* the current piece */
    const char *piece;
    size_t      offset; /* of the piece in the text */
    bool        borrow; /* values may point into it */

    /* the token that is under way */
    size_t             token_offset;
    av_buf_t           token;
    av_str_t           word; /* what is left of "true", "false" or "null" */
    av_number_state_t  number;
    av_string_reader_t string;

    av_read_status_t status;
    const char      *cause;
    size_t           error_offset;

    av_builder_t builder;
    char         token_memory[AV_JSON_HEAD + 1];
} av_reader_t;

#endif /* AV_JSON_READER_STATE_H */
