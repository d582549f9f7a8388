/*
 * Reads a whole body, as JSON or as a form, into the values that the matched
 * operations validate. What cannot be read is added to the verdict.
 */

#ifndef AV_VALIDATOR_BODY_READER_H
#define AV_VALIDATOR_BODY_READER_H

#include "validator/validator.h"


/* The body as one operation sees it. */
typedef struct {
    const av_media_t *media; /* NULL if it has none for such a body */
    const av_json_t  *value; /* NULL if no body was read */
} av_body_view_t;


/* Starts zeroed, but for the settings. */
typedef struct {
    /* settings */
    av_validator_t  *validator;
    const av_text_t *text;
    av_arena_t       arena;

    av_syntax_t     syntax;  /* JSON, form or multipart, as read */
    av_body_view_t *views;   /* one for each match */
    av_read_t       read;    /* for a form, only counts and flags are set */
    av_list_t       origins; /* av_json_origin_t: of a form's long strings */
} av_body_t;


/*
 * Fills b->views. Returns false if validation must stop; the verdict says why.
 * The cursor may hold the body, so it must last as long as the values.
 */
bool av_body_read(av_body_t *b, av_text_cursor_t *cursor);

/* Whether fetching a long string failed, which makes the verdict unsound. */
bool av_body_fetch_failed(const av_body_t *b);

#endif /* AV_VALIDATOR_BODY_READER_H */
