/*
 * A look-up's variables. It has an array of its own, so that nothing it sets
 * or caches reaches the client's request or another look-up.
 */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_LOOKUP_VARIABLES_H
#define NGX_HTTP_ACCOUNT_VALIDATE_LOOKUP_VARIABLES_H

#include "http/module.h"


/*
 * Gives a new look-up the values that were assigned in the client's request:
 * by "set", "auth_request_set" or a capture. All others are evaluated afresh.
 */
ngx_int_t ngx_http_account_validate_inherit_variables(ngx_http_request_t *sr);

/*
 * A subrequest runs the server's "set" directives again. This undoes those
 * that only give a default to a variable which something else assigns.
 */
void ngx_http_account_validate_restore_variables(const ngx_http_request_t *sr);

/* Sets $request_method to the subrequest's method, not the main request's. */
void ngx_http_account_validate_set_request_method(const ngx_http_request_t *sr);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_LOOKUP_VARIABLES_H */
