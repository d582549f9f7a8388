/*
 * Reads the request body and passes it to the validator. The proxy sends
 * nginx's buffers later, so nothing here moves or writes to them.
 */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_BODY_H
#define NGX_HTTP_ACCOUNT_VALIDATE_BODY_H

#include "http/context.h"


/*
 * Returns NGX_OK if the body could be read at once, and else as a handler does:
 * the phases run again once it is there.
 */
ngx_int_t
ngx_http_account_validate_read_body(ngx_http_request_t              *r,
                                    ngx_http_account_validate_ctx_t *ctx);

/* Gives the validator the body that has been read. */
av_step_t
ngx_http_account_validate_pass_body(ngx_http_request_t              *r,
                                    ngx_http_account_validate_ctx_t *ctx);

/* Installs the filter that stops a body of undeclared length at the limit. */
void ngx_http_account_validate_body_init(void);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_BODY_H */
