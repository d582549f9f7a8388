/*
 * Reads what is between the quotes of a JSON string, from pieces that may end
 * at any byte. It checks and decodes all of the string, and keeps its start.
 */

#ifndef AV_JSON_STRING_READER_H
#define AV_JSON_STRING_READER_H

#include "core/buf.h"
#include "json/base64.h"
#include "json/escape.h"


typedef enum {
    AV_STRING_OPEN = 0,
    AV_STRING_CLOSED,

    /* errors, which are "size" bytes into the string */
    AV_STRING_CONTROL,
    AV_STRING_BAD_ESCAPE,
    AV_STRING_LONE_SURROGATE,
    AV_STRING_BAD_UTF8
} av_string_status_t;


/* Set text and keep, and zero the rest. */
typedef struct {
    av_buf_t *text; /* gets the decoded string... */
    size_t    keep; /* ...up to so many bytes */

    av_string_status_t status;

    size_t      size; /* read so far, less what is pending */
    size_t      len;  /* the same part's length once decoded */
    size_t      chars;
    av_base64_t base64;

    /* an escape or a UTF-8 sequence that the end of a piece has cut */
    size_t pending_len;
    char   pending[AV_ESCAPE_MAX];
} av_string_reader_t;


/* Returns what follows the closing quote, or end while the string is open. */
const char *av_string_read(av_string_reader_t *s, const char *p,
                           const char *end);

/* Call at the end of the text: an unfinished character becomes an error. */
void av_string_cut(av_string_reader_t *s);

#endif /* AV_JSON_STRING_READER_H */
