/*
 * A JSON or multipart body that is read while it arrives, when each piece is
 * still in the processor's cache. What it holds meanwhile is bounded: a body
 * with too many values for that is read again once it is whole.
 */

#ifndef AV_VALIDATOR_STREAM_H
#define AV_VALIDATOR_STREAM_H

#include "validator/form_reader.h"


/* With the stream itself and the request's own state, this is under 256 KB. */
#define AV_STREAM_MAX_MEMORY (224UL * 1024)


typedef struct {
    av_syntax_t syntax;
    av_arena_t  arena; /* of the values */

    /* multipart: in the arena, and NULL once that has been released */
    av_form_reader_t *form_reader;

    /* JSON: it goes on looking for errors when the values no longer fit */
    av_reader_t reader;

    bool may_be_form;   /* its media type is a form's, or it has none */
    bool has_ampersand; /* looked for only if may_be_form */

    bool             finished;
    av_read_status_t status;
    av_read_t        read;
} av_stream_t;


/* A stream that is freed with the owner, or NULL. The label is Content-Type. */
av_stream_t *av_stream_create(av_arena_t *owner, av_syntax_t syntax,
                              av_str_t label);

/* Reads the next piece. Returns false once the body's error is known. */
bool av_stream_feed(av_stream_t *stream, av_str_t piece);

/*
 * Sets stream->status and stream->read for JSON that has been fed, and may be
 * called again. Returns false if the text has to be read afresh instead.
 */
bool av_stream_finish_json(av_stream_t *stream, const av_text_t *text);

/* The same for multipart, with *form in place of stream->read. */
bool av_stream_finish_form(av_stream_t *stream, const av_text_t *text,
                           av_form_t *form);

/* Frees the values now. From then on, the text has to be read afresh. */
void av_stream_release(av_stream_t *stream);

#endif /* AV_VALIDATOR_STREAM_H */
