/*
 * Reads a body that is a form, URL-encoded or multipart, into a list of fields.
 * It goes through the body in pieces, and keeps no large file.
 */

#ifndef AV_VALIDATOR_FORM_READER_H
#define AV_VALIDATOR_FORM_READER_H

#include "json/reader.h"
#include "media/type.h"
#include "validator/raw.h"


/* Starts zeroed. */
typedef struct {
    av_list_t         fields; /* av_pair_t */
    av_json_origin_t *files;  /* to fetch large files from, or NULL */
    const char       *cause;  /* of a failure; it quotes no input */
} av_form_t;


/*
 * The label is the request's Content-Type. The fields last as long as both the
 * arena and the body.
 */
av_read_status_t av_form_read(av_arena_t *arena, const av_text_t *body,
                              av_syntax_t syntax, av_str_t label,
                              av_form_t *form);

#endif /* AV_VALIDATOR_FORM_READER_H */
