/*
 * The reader's slow path: any string that is not plain ASCII within one piece,
 * any number, and true, false and null. It is private to the reader.
 */

#ifndef AV_JSON_TOKEN_H
#define AV_JSON_TOKEN_H

#include "json/reader_state.h"


/* Records an error, at an offset in the text. */
void av_reader_fail(av_reader_t *r, size_t offset, av_read_status_t status,
                    const char *cause);

void av_reader_no_memory(av_reader_t *r);

/* Starts the key or the scalar at p; returns where av_token_read() goes on. */
const char *av_token_start(av_reader_t *r, const char *p, bool key);

/*
 * Goes on with the token, and returns where it has stopped. Once it is whole,
 * it is on top of the builder, and the reader is in the state that follows.
 */
const char *av_token_read(av_reader_t *r, const char *p, const char *end);

/* Call if the text ends within a token. Only a number may end that way. */
void av_token_end(av_reader_t *r);


av_inline size_t
av_reader_offset(const av_reader_t *r, const char *p)
{
    return r->offset + (size_t) (p - r->piece);
}


av_inline bool
av_reader_in_token(av_reader_state_t state)
{
    return state >= AV_READER_IN_KEY && state <= AV_READER_IN_WORD;
}

#endif /* AV_JSON_TOKEN_H */
