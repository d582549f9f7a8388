#include "http/lookup_variables.h"


/* Whether "set" declares a variable: it makes the index the handler's data. */
static ngx_flag_t
ngx_http_account_validate_is_set(const ngx_http_variable_t *var)
{
    return (var->flags & NGX_HTTP_VAR_CHANGEABLE) && var->data == var->index;
}


/*
 * Whether a variable is assigned, not computed. One that a "map" computes may
 * depend on the URI or the method, and so is not inherited. The only sign of an
 * assigned one is that its handler reports "not found".
 */
static ngx_flag_t
ngx_http_account_validate_is_assigned(ngx_http_request_t        *sr,
                                      const ngx_http_variable_t *var)
{
    ngx_http_variable_value_t value = { 0 };

    if (!(var->flags & NGX_HTTP_VAR_CHANGEABLE)
        || (var->flags & NGX_HTTP_VAR_NOCACHEABLE) || var->set_handler != NULL)
    {
        return 0;
    }

    if (ngx_http_account_validate_is_set(var)) {
        return 1;
    }

    return var->get_handler(sr, &value, var->data) == NGX_OK && value.not_found;
}


/* $1 and the like are those of the last match, so the name is matched again. */
static ngx_int_t
ngx_http_account_validate_match_server_name(ngx_http_request_t *sr)
{
#if (NGX_PCRE)
    size_t                                      i;
    ngx_int_t                                   rc;
    const ngx_http_account_validate_loc_conf_t *conf;

    conf = ngx_http_get_module_loc_conf(sr, ngx_http_account_validate_module);

    sr->ncaptures = 0;

    for (i = 0; i < conf->server_regexes.count; i++) {
        rc = ngx_http_regex_exec(sr, conf->server_regexes.items[i],
                                 &sr->headers_in.server);
        if (rc != NGX_DECLINED) {
            return rc;
        }
    }
#else
    (void) sr;
#endif

    return NGX_OK;
}


ngx_int_t
ngx_http_account_validate_inherit_variables(ngx_http_request_t *sr)
{
    size_t                           size;
    ngx_uint_t                       i;
    ngx_http_variable_value_t       *values;
    const ngx_http_variable_t       *vars;
    const ngx_http_core_main_conf_t *cmcf;

    cmcf = ngx_http_get_module_main_conf(sr, ngx_http_core_module);

    vars = cmcf->variables.elts;
    size = cmcf->variables.nelts * sizeof(ngx_http_variable_value_t);

    /* is_assigned() runs handlers; what they cache goes to a spare array */

    values = ngx_pcalloc(sr->pool, size);
    sr->variables = ngx_pcalloc(sr->pool, size);

    if (values == NULL || sr->variables == NULL) {
        return NGX_ERROR;
    }

    ngx_memcpy(sr->variables, sr->parent->variables, size);

    for (i = 0; i < cmcf->variables.nelts; i++) {
        if (sr->parent->variables[i].valid
            && ngx_http_account_validate_is_assigned(sr, &vars[i]))
        {
            values[i] = sr->parent->variables[i];
        }
    }

    if (ngx_http_account_validate_match_server_name(sr) != NGX_OK) {
        return NGX_ERROR;
    }

    sr->variables = values;

    ngx_http_account_validate_set_request_method(sr);

    return NGX_OK;
}


void
ngx_http_account_validate_restore_variables(const ngx_http_request_t *sr)
{
    uintptr_t                        offset;
    ngx_uint_t                       i;
    const ngx_http_variable_t       *vars;
    const ngx_http_core_main_conf_t *cmcf;

    cmcf = ngx_http_get_module_main_conf(sr, ngx_http_core_module);
    vars = cmcf->variables.elts;

    for (i = 0; i < cmcf->variables.nelts; i++) {

        /* a variable is "weak" if nothing but "set" declares it */

        if (!ngx_http_account_validate_is_set(&vars[i])
            || (vars[i].flags & NGX_HTTP_VAR_WEAK))
        {
            continue;
        }

        /* keep what the look-up's location has captured from its URI */

        offset = (uintptr_t) sr->variables[i].data - (uintptr_t) sr->uri.data;

        if (sr->parent->variables[i].valid && offset > sr->uri.len) {
            sr->variables[i] = sr->parent->variables[i];
        }
    }
}


void
ngx_http_account_validate_set_request_method(const ngx_http_request_t *sr)
{
    const ngx_http_account_validate_main_conf_t *mcf;

    mcf = ngx_http_get_module_main_conf(sr, ngx_http_account_validate_module);

    sr->variables[mcf->request_method_index] = (ngx_http_variable_value_t){
        .len = sr->method_name.len & 0xfffffff,
        .valid = 1,
        .data = sr->method_name.data,
    };
}
