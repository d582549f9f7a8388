/*
 * Warns of a look-up that lands outside an "internal" location. Its URI is
 * then most likely mistyped, or taken by a regular expression, and every object
 * would be "not found".
 */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_LOOKUP_LOCATION_H
#define NGX_HTTP_ACCOUNT_VALIDATE_LOOKUP_LOCATION_H

#include "http/module.h"


/* Once the locations are sorted: tries each look-up's URI with a sample id. */
void ngx_http_account_validate_check_locations(ngx_conf_t *cf);

/* For what that cannot foresee: checks the location that nginx has chosen. */
void ngx_http_account_validate_check_location(
    const ngx_http_request_t                *sr,
    ngx_http_account_validate_lookup_conf_t *lookup);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_LOOKUP_LOCATION_H */
