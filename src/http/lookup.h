/* Runs the validator's look-ups as subrequests, side by side. */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_LOOKUP_H
#define NGX_HTTP_ACCOUNT_VALIDATE_LOOKUP_H

#include "http/context.h"
#include "http/lookup_reply.h"


/*
 * Starts the pending look-ups, or sees whether they have ended. Returns
 * NGX_AGAIN, NGX_ERROR, or NGX_OK once the validator has had the replies and
 * ctx->step has been updated.
 */
ngx_int_t
ngx_http_account_validate_look_up(ngx_http_request_t              *r,
                                  ngx_http_account_validate_ctx_t *ctx);

/* Where a request's output goes if it is a look-up; otherwise NULL. */
ngx_http_account_validate_reply_t *
ngx_http_account_validate_reply_of(const ngx_http_request_t *r);

/* For the REWRITE phase, in which a look-up first has a location. */
ngx_int_t ngx_http_account_validate_lookup_handler(ngx_http_request_t *r);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_LOOKUP_H */
