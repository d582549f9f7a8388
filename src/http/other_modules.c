#include "http/other_modules.h"


/* The field that a directive sets in the block; NULL without its module. */
static const u_char *
ngx_http_account_validate_setting(const ngx_conf_t *cf, const char *module_name,
                                  const char *directive)
{
    ngx_uint_t                       i;
    const ngx_module_t              *module;
    const ngx_command_t             *cmd;
    const ngx_http_conf_ctx_t *const ctx = cf->ctx;

    for (i = 0; cf->cycle->modules[i]; i++) {
        module = cf->cycle->modules[i];

        if (ngx_strcmp(module->name, module_name) != 0) {
            continue;
        }

        for (cmd = module->commands; cmd->name.len; cmd++) {
            if (ngx_strcmp(cmd->name.data, directive) == 0) {
                return (u_char *) ctx->loc_conf[module->ctx_index]
                       + cmd->offset;
            }
        }
    }

    return NULL;
}


ngx_flag_t
ngx_http_account_validate_has_fixed_proxy(const ngx_conf_t *cf)
{
    const u_char                   *field;
    const ngx_http_upstream_conf_t *proxy;

    field = ngx_http_account_validate_setting(cf, "ngx_http_proxy_module",
                                              "proxy_connect_timeout");
    if (field == NULL) {
        return 0;
    }

    field -= offsetof(ngx_http_upstream_conf_t, connect_timeout);
    proxy = (const ngx_http_upstream_conf_t *) field;

    /* with variables, the upstream is chosen for each request instead */

    return proxy->upstream != NULL;
}


ngx_flag_t
ngx_http_account_validate_has_dav_put(const ngx_conf_t *cf)
{
    const u_char *field;

    field = ngx_http_account_validate_setting(cf, "ngx_http_dav_module",
                                              "dav_methods");

    return field != NULL && (*(const ngx_uint_t *) field & NGX_HTTP_PUT);
}
