/*
 * A file in a multipart body. To a schema it is a string with one character for
 * each byte. A large one is a long string: only a summary of it is kept, and
 * the rest stays in the body unless a keyword asks for it.
 */

#ifndef AV_VALIDATOR_UPLOAD_H
#define AV_VALIDATOR_UPLOAD_H

#include "json/base64.h"
#include "validator/raw.h"


/* A part that is being read. Set the offset, and zero len and base64. */
typedef struct {
    size_t      offset; /* in the body */
    size_t      len;
    av_base64_t base64;
    char        head[AV_JSON_HEAD];
} av_upload_t;


/* What the files of one body share. NULL without memory. */
av_json_origin_t *av_upload_origin(av_arena_t *arena);

/* Says where to fetch the files from. The body must last as long as they do. */
void av_upload_set_body(av_json_origin_t *origin, const av_text_t *body);

void av_upload_add(av_upload_t *upload, av_str_t piece);

/* Sets the bytes and the summary of a raw value. False without memory. */
bool av_upload_finish(const av_upload_t *upload, av_json_origin_t *origin,
                      av_raw_t *raw);

/* Sets *bytes to all of a large part, as it was sent. False if that fails. */
bool av_upload_fetch(const av_long_string_t *summary, av_str_t *bytes);

#endif /* AV_VALIDATOR_UPLOAD_H */
