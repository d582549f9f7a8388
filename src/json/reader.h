/*
 * The JSON reader: RFC 8259 and nothing more, in UTF-8, with no duplicate key
 * and no lone surrogate. It takes a text in pieces that may end at any byte,
 * and its result does not depend on where they do.
 *
 *     av_reader_init(&reader, arena, max_values);
 *
 *     while (there is a piece && av_reader_feed(&reader, piece, false)) { }
 *
 *     status = av_reader_finish(&reader, &text, &result);
 */

#ifndef AV_JSON_READER_H
#define AV_JSON_READER_H

#include "json/builder.h"
#include "json/number_reader.h"
#include "json/string_reader.h"


#define AV_JSON_MAX_VALUES 100000
#define AV_JSON_MAX_SIZE   0x7fffffff


typedef enum {
    AV_READ_OK = 0,
    AV_READ_SYNTAX,
    AV_READ_ENCODING,
    AV_READ_DUPLICATE,
    AV_READ_TOO_DEEP,
    AV_READ_TOO_MANY,
    AV_READ_NO_MEMORY /* or the text could not be read */
} av_read_status_t;


typedef struct {
    /* set by the caller of av_json_read() */
    av_str_t text;       /* at most AV_JSON_MAX_SIZE bytes */
    size_t   max_values; /* 1 or more; keys are not counted */

    /* set on success */
    av_json_t         root;
    size_t            values;
    bool              has_upper_keys; /* some key is AV_NAME_MAY_HAVE_UPPER */
    av_json_origin_t *origin;         /* of the long strings; NULL if none */

    /* set on failure; the cause never quotes the text */
    const char *cause;
    size_t      line;   /* from 1 */
    size_t      column; /* from 1, in characters */
} av_read_t;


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


void av_reader_init(av_reader_t *r, av_arena_t *arena, size_t max_values);

/*
 * Reads the next piece. If borrow is set, the piece lasts as long as the values
 * do, and is not copied. Returns false once the text has an error.
 */
bool av_reader_feed(av_reader_t *r, av_str_t piece, bool borrow);

/* Feeds all of a text. The cursor must last as long as the values do. */
void av_reader_feed_text(av_reader_t *r, const av_text_t *text,
                         av_text_cursor_t *cursor);

/*
 * Ends the reading, and frees all but the arena. The text is what was fed, or
 * more of it after an error; long strings are fetched from it. The reader must
 * not have passed max_memory.
 */
av_read_status_t av_reader_finish(av_reader_t *r, const av_text_t *text,
                                  av_read_t *read);

/* Call in place of av_reader_finish() to abandon a text. */
void av_reader_free(av_reader_t *r);

/* Reads read->text. The values live as long as both the arena and the text. */
av_read_status_t av_json_read(av_arena_t *arena, av_read_t *read);

#endif /* AV_JSON_READER_H */
