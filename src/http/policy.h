/* Turns the directives of a block into the engine's policy. */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_POLICY_H
#define NGX_HTTP_ACCOUNT_VALIDATE_POLICY_H

#include "http/module.h"


/* Makes the policy of a merged block. */
ngx_int_t
ngx_http_account_validate_policy(ngx_conf_t                           *cf,
                                 ngx_http_account_validate_loc_conf_t *conf);

/* Once all is merged: fails if a rule's line had no effect anywhere. */
ngx_int_t ngx_http_account_validate_check_rules(ngx_conf_t *cf);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_POLICY_H */
