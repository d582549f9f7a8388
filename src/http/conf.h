/* Creates the configuration of each block, and merges it with its parent's. */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_CONF_H
#define NGX_HTTP_ACCOUNT_VALIDATE_CONF_H

#include "http/module.h"


void *ngx_http_account_validate_create_main_conf(ngx_conf_t *cf);
void *ngx_http_account_validate_create_loc_conf(ngx_conf_t *cf);
char *ngx_http_account_validate_merge_loc_conf(ngx_conf_t *cf, void *parent,
                                               void *child);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_CONF_H */
