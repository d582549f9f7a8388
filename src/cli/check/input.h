/*
 * Reads bodies from a file or standard input, as UTF-8. It holds one body at
 * a time, and no more of that than its limit.
 */

#ifndef AV_CLI_CHECK_INPUT_H
#define AV_CLI_CHECK_INPUT_H

#include "cli/check/decode.h"
#include "core/arena.h"


#define AV_INPUT_BLOCK 65536


typedef struct {
    const char *name; /* for messages */
    int         fd;
    size_t      limit;
    uint64_t    size;  /* of a regular file; else 0 */
    uint64_t    taken; /* bytes read so far */

    /* the current body */
    char  *body;
    size_t len;  /* if over the limit, the text is not all there */
    size_t room; /* bytes allocated for body */

    const av_encoding_t *encoding; /* NULL before the first block */
    bool                 ended;    /* the file has no more */
    size_t               kept;     /* bytes in raw, not yet decoded */
    av_str_t             rest;     /* the part of "decoded" not yet used */
    char                 raw[AV_INPUT_BLOCK];
    char                 decoded[2 * AV_INPUT_BLOCK];
} av_input_t;


/* These log the error before they return NULL or false. */

/* NULL and "-" are standard input. The arena closes it. */
av_input_t *av_input_open(av_arena_t *arena, const char *file, size_t limit);

/* Takes all that is left as the body, but stops once it is over the limit. */
bool av_input_whole(av_input_t *in);

/* Takes the next line as the body, without its LF or CRLF. */
bool av_input_line(av_input_t *in);


static inline bool
av_input_ended(const av_input_t *in)
{
    return in->ended && in->rest.len == 0;
}

#endif /* AV_CLI_CHECK_INPUT_H */
