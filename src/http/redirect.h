/*
 * An internal redirect runs the phases again. These functions say what is left
 * to validate after one.
 */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_REDIRECT_H
#define NGX_HTTP_ACCOUNT_VALIDATE_REDIRECT_H

#include "http/context.h"


/* Once all is merged: finds the locations that only handle a 413. */
void ngx_http_account_validate_find_error_pages(ngx_conf_t *cf);

/* Whether error_page or X-Accel-Redirect has redirected it as a GET or HEAD. */
ngx_flag_t ngx_http_account_validate_is_page(const ngx_http_request_t *r);

/*
 * The status of the error that caused the redirect, if the client must get it
 * in place of a verdict; otherwise 0. The earlier validation may be NULL.
 */
ngx_uint_t ngx_http_account_validate_standing_error(
    const ngx_http_request_t *r, const ngx_http_account_validate_ctx_t *ctx,
    const ngx_http_account_validate_ctx_t *earlier);

/* Whether going on would only repeat the earlier verdict. */
ngx_flag_t ngx_http_account_validate_repeats(
    const ngx_http_account_validate_ctx_t *ctx,
    const ngx_http_account_validate_ctx_t *earlier);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_REDIRECT_H */
