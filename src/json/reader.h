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

#include "json/reader_state.h"


#define AV_JSON_MAX_VALUES 100000
#define AV_JSON_MAX_SIZE   0x7fffffff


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
