/*
 * Collects the reply to a look-up. nginx's own in-memory subrequests would
 * close the client's connection if a reply outgrew their buffer.
 */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_LOOKUP_REPLY_H
#define NGX_HTTP_ACCOUNT_VALIDATE_LOOKUP_REPLY_H

#include "http/module.h"


/* Starts zeroed. */
typedef struct {
    ngx_str_t body;
    size_t    size; /* of the body's buffer */

    unsigned complete : 1;  /* the last buffer has been seen */
    unsigned discarded : 1; /* it is too large, or memory ran out */
} ngx_http_account_validate_reply_t;


/* These stand in for the rest of the filter chain, and return as filters do. */

ngx_int_t ngx_http_account_validate_reply_header(
    ngx_http_request_t *r, ngx_http_account_validate_reply_t *reply);
ngx_int_t
ngx_http_account_validate_reply_body(ngx_http_request_t                *r,
                                     ngx_http_account_validate_reply_t *reply,
                                     ngx_chain_t                       *in);

/* The status of a subrequest that has ended with rc; 0 if its reply is cut. */
unsigned ngx_http_account_validate_reply_status(
    const ngx_http_request_t *r, const ngx_http_account_validate_reply_t *reply,
    ngx_int_t rc);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_LOOKUP_REPLY_H */
