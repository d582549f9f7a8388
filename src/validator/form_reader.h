/*
 * Reads a body that is a form, URL-encoded or multipart, into a list of fields.
 * It takes the body in pieces of any size, and keeps no large file.
 */

#ifndef AV_VALIDATOR_FORM_READER_H
#define AV_VALIDATOR_FORM_READER_H

#include "json/reader.h"
#include "media/multipart.h"
#include "media/type.h"
#include "media/urlencoded.h"
#include "validator/upload.h"


typedef struct {
    av_list_t         fields; /* av_pair_t */
    av_json_origin_t *files;  /* to fetch large files from, or NULL */
    const char       *cause;  /* of a failure; it quotes no input */
} av_form_t;


/* It points into itself, so it must not be moved. */
typedef struct {
    av_arena_t *arena;
    av_syntax_t syntax;
    bool        utf8_only; /* unless a part has a charset of its own */

    av_form_t        form;
    av_read_status_t status;
    size_t           size; /* of the pieces so far */
    bool             finished;

    /* the part that is being read */
    av_pair_t   field;
    bool        unnamed;
    av_upload_t upload; /* its content, whether or not it is a file */

    union {
        av_urlencoded_t urlencoded;
        av_multipart_t  multipart;
    };
} av_form_reader_t;


/* The label is the request's Content-Type. */
void av_form_reader_init(av_form_reader_t *r, av_arena_t *arena,
                         av_syntax_t syntax, av_str_t label);

/* Reads the next piece, which need not last. False once an error is known. */
bool av_form_reader_feed(av_form_reader_t *r, av_str_t piece);

/* Feeds a whole body. */
void av_form_reader_feed_text(av_form_reader_t *r, const av_text_t *body);

/*
 * Ends the reading of a body, and sets *form. The fields last as long as both
 * the arena and the body. It may be called again for the same body.
 */
av_read_status_t av_form_reader_finish(av_form_reader_t *r,
                                       const av_text_t *body, av_form_t *form);

#endif /* AV_VALIDATOR_FORM_READER_H */
