/*
 * Finds mistakes in "account_validate_lookup" lines. A look-up that lands
 * outside an "internal" location most likely has a mistyped URI, or was taken
 * by a regular expression, and every object would be "not found".
 */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_LOOKUP_CHECK_H
#define NGX_HTTP_ACCOUNT_VALIDATE_LOOKUP_CHECK_H

#include "http/module.h"


/*
 * Once the locations are sorted: fails on a name that no pack has, and tries
 * each URI with a sample id.
 */
ngx_int_t ngx_http_account_validate_check_lookups(ngx_conf_t *cf);

/* At run time: warns if nginx has chosen a location that is not internal. */
void ngx_http_account_validate_check_location(
    const ngx_http_request_t                *sr,
    ngx_http_account_validate_lookup_conf_t *lookup);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_LOOKUP_CHECK_H */
