/*
 * A JSON body that is read while it arrives, when each piece is still in the
 * processor's cache. What it holds meanwhile is bounded. A body with too many
 * values for that is only searched for errors, and read again once it is whole.
 */

#ifndef AV_VALIDATOR_STREAM_H
#define AV_VALIDATOR_STREAM_H

#include "json/reader.h"


/* With the stream itself and the request's own state, this is under 256 KB. */
#define AV_STREAM_MAX_MEMORY (224UL * 1024)


typedef struct {
    av_arena_t  arena; /* of the values */
    av_reader_t reader;

    bool may_be_form;   /* its media type is a form's, or it has none */
    bool has_ampersand; /* looked for only if may_be_form */

    bool             finished;
    av_read_status_t status;
    av_read_t        read;
} av_stream_t;


/* A stream that is freed with the owner, or NULL. */
av_stream_t *av_stream_create(av_arena_t *owner);

/* Reads the next piece. Returns false once the body's error is known. */
bool av_stream_feed(av_stream_t *stream, av_str_t piece);

/*
 * Sets stream->status and stream->read for a text that has been fed, and may be
 * called again. Returns false if the text has to be read afresh instead.
 */
bool av_stream_finish(av_stream_t *stream, const av_text_t *text);

/* Frees the values now. av_stream_finish() returns false from then on. */
void av_stream_release(av_stream_t *stream);

#endif /* AV_VALIDATOR_STREAM_H */
