/* Describes nginx's request to the engine. */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_REQUEST_H
#define NGX_HTTP_ACCOUNT_VALIDATE_REQUEST_H

#include "http/module.h"


/* What the result points to is in the request's pool. */
ngx_int_t ngx_http_account_validate_request(
    ngx_http_request_t *r, const ngx_http_account_validate_loc_conf_t *conf,
    av_request_t *request);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_REQUEST_H */
