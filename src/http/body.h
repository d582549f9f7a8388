/*
 * Reads the request body. A filter shows the validator each buffer as nginx
 * receives it, and wakes the handler early if the body is already malformed or
 * too large.
 */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_BODY_H
#define NGX_HTTP_ACCOUNT_VALIDATE_BODY_H

#include "http/context.h"


/*
 * Returns NGX_OK once the validator has had the body, and sets ctx->step. A
 * malformed or oversized body may not be whole by then. Any other result is for
 * the phase handler to return; after NGX_DONE the phases run again later.
 */
ngx_int_t ngx_http_account_validate_body(ngx_http_request_t              *r,
                                         ngx_http_account_validate_ctx_t *ctx);

/* Stops the reading of a body that has been refused before its end. */
void
ngx_http_account_validate_abandon_body(ngx_http_request_t              *r,
                                       ngx_http_account_validate_ctx_t *ctx);

/* Installs the filter. */
void ngx_http_account_validate_body_init(void);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_BODY_H */
