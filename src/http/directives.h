/* Parses the directives that nginx has no ready-made function for. */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_DIRECTIVES_H
#define NGX_HTTP_ACCOUNT_VALIDATE_DIRECTIVES_H

#include "http/module.h"


char *ngx_http_account_validate(ngx_conf_t *cf, ngx_command_t *cmd, void *conf);
char *ngx_http_account_validate_schemas(ngx_conf_t *cf, ngx_command_t *cmd,
                                        void *conf);
char *ngx_http_account_validate_rule(ngx_conf_t *cf, ngx_command_t *cmd,
                                     void *conf);
char *ngx_http_account_validate_set_dry_run(ngx_conf_t *cf, ngx_command_t *cmd,
                                            void *conf);
char *ngx_http_account_validate_set_max_body(ngx_conf_t *cf, ngx_command_t *cmd,
                                             void *conf);
char *ngx_http_account_validate_set_path(ngx_conf_t *cf, ngx_command_t *cmd,
                                         void *conf);
char *ngx_http_account_validate_lookup(ngx_conf_t *cf, ngx_command_t *cmd,
                                       void *conf);
char *ngx_http_account_validate_set_lookup_timeout(ngx_conf_t    *cf,
                                                   ngx_command_t *cmd,
                                                   void          *conf);
char *ngx_http_account_validate_reply(ngx_conf_t *cf, ngx_command_t *cmd,
                                      void *conf);
char *ngx_http_account_validate_metrics(ngx_conf_t *cf, ngx_command_t *cmd,
                                        void *conf);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_DIRECTIVES_H */
