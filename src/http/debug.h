/* The debug log's account of routing. It has nothing that the client sent. */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_DEBUG_H
#define NGX_HTTP_ACCOUNT_VALIDATE_DEBUG_H

#include "http/context.h"


/* Logs the operations that a request has matched, or why there are none. */
void ngx_http_account_validate_log_routes(
    const ngx_http_request_t *r, const ngx_http_account_validate_ctx_t *ctx);


static ngx_inline void
ngx_http_account_validate_debug_routes(
    const ngx_http_request_t *r, const ngx_http_account_validate_ctx_t *ctx)
{
    if (r->connection->log->log_level & NGX_LOG_DEBUG_HTTP) {
        ngx_http_account_validate_log_routes(r, ctx);
    }
}

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_DEBUG_H */
