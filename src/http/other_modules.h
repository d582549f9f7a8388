/*
 * Reads two settings of nginx's own modules, which change what this one has to
 * do. Their structures are private, so each is found by its directive's offset.
 * Both functions are for the block that is being merged.
 */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_OTHER_MODULES_H
#define NGX_HTTP_ACCOUNT_VALIDATE_OTHER_MODULES_H

#include "http/module.h"


/*
 * Whether it has a "proxy_pass" without variables. That sends the path as it
 * came, or encodes it again; with variables it may send decoded text.
 */
ngx_flag_t ngx_http_account_validate_has_fixed_proxy(const ngx_conf_t *cf);

/* Whether it has "dav_methods PUT", which needs the body in a named file. */
ngx_flag_t ngx_http_account_validate_has_dav_put(const ngx_conf_t *cf);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_OTHER_MODULES_H */
