/*
 * A string that is too long to keep, such as a passport scan. The reader keeps
 * a summary: its length, its first bytes, and whether it is base64. A keyword
 * that needs more fetches it, which reads it again from the JSON text.
 */

#ifndef AV_JSON_LONG_STRING_H
#define AV_JSON_LONG_STRING_H

#include "core/arena.h"
#include "core/text.h"


/* How many bytes a summary keeps. Only a longer string gets a summary. */
#define AV_JSON_HEAD 2048


/* What the long strings of one JSON text share. */
typedef struct {
    av_text_t   text;
    av_arena_t *arena;  /* for those that are fetched */
    bool        failed; /* a fetch has failed, so no result is sound */
} av_json_origin_t;


typedef struct {
    av_json_origin_t *origin;
    size_t            offset; /* in the text, after the opening quote */
    size_t            size;   /* in the text, with its escapes */

    size_t      len; /* decoded, in bytes */
    size_t      chars;
    bool        base64;
    const char *fetched; /* all of it, or NULL */
    char        head[AV_JSON_HEAD];
} av_long_string_t;


/* Reads a long string in decoded pieces, and keeps none of them. */
typedef struct {
    av_long_string_t *string;
    av_text_cursor_t  text;
} av_long_string_cursor_t;


/* All of the text. If that fails, it sets origin->failed and returns "". */
av_str_t av_long_string_fetch(av_long_string_t *string);

void av_long_string_open(av_long_string_cursor_t *cursor,
                         av_long_string_t        *string);

/* Returns false at the end, or once it has set origin->failed. */
bool av_long_string_next(av_long_string_cursor_t *cursor, av_str_t *piece);

#endif /* AV_JSON_LONG_STRING_H */
