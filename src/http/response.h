/* Sends the module's own responses. */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_RESPONSE_H
#define NGX_HTTP_ACCOUNT_VALIDATE_RESPONSE_H

#include "http/context.h"


/* Sends a response. Both functions' results are for finalizing the request. */

ngx_int_t ngx_http_account_validate_send(ngx_http_request_t  *r,
                                         const av_response_t *response);

/* Sends the verdict. */
ngx_int_t
ngx_http_account_validate_respond(ngx_http_request_t                    *r,
                                  const ngx_http_account_validate_ctx_t *ctx);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_RESPONSE_H */
