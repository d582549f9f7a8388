/*
 * Shows the engine a request body where nginx keeps it: in buffers, in a file,
 * or in both while it arrives. The proxy sends those buffers later, so nothing
 * here moves or writes to them.
 */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_BODY_TEXT_H
#define NGX_HTTP_ACCOUNT_VALIDATE_BODY_TEXT_H

#include "http/module.h"


typedef struct {
    av_text_t  text;
    ngx_flag_t in_file;

    const ngx_chain_t *bufs;

    /* where the last read ended, since most go forward */
    const ngx_chain_t *current;
    size_t             offset; /* of that buffer in the body */

    /* for the part of an unfinished body that has gone to its file */
    ngx_chain_t spooled_link;
    ngx_buf_t   spooled;
} ngx_http_account_validate_body_text_t;


/*
 * Sets body->text to as much of the body as nginx has read. The body is whole
 * once nginx has called back to say so. Its "rest" does not tell: HTTP/2 zeroes
 * that on seeing the last frame, and saves the frame in a later event.
 */
void ngx_http_account_validate_body_text(
    const ngx_http_request_t *r, ngx_flag_t whole,
    ngx_http_account_validate_body_text_t *body);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_BODY_TEXT_H */
