/* Makes the subrequest of a look-up. */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_SUBREQUEST_H
#define NGX_HTTP_ACCOUNT_VALIDATE_SUBREQUEST_H

#include "http/module.h"


/*
 * Starts a background GET of base + id, with the client's credentials and no
 * body. Returns NULL on an error.
 */
ngx_http_request_t *
ngx_http_account_validate_subrequest(ngx_http_request_t *r, ngx_str_t base,
                                     av_str_t                    id,
                                     ngx_http_post_subrequest_t *ps);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_SUBREQUEST_H */
