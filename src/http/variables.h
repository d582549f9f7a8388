/* The module's variables, such as $account_validate_result. */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_VARIABLES_H
#define NGX_HTTP_ACCOUNT_VALIDATE_VARIABLES_H

#include "http/module.h"


ngx_int_t ngx_http_account_validate_add_variables(ngx_conf_t *cf);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_VARIABLES_H */
