/*
 * Reads the request body. A filter shows the validator each buffer as nginx
 * receives it, and wakes the handler early if the rest cannot save the body.
 */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_BODY_H
#define NGX_HTTP_ACCOUNT_VALIDATE_BODY_H

#include "http/context.h"


/*
 * Returns NGX_OK once the validator has had the body and ctx->step is its next.
 * That is before the body is whole if it is malformed or too large. Otherwise
 * it returns as a handler does, and the phases run again later.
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
