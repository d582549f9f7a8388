#include "http/directives.h"
#include "http/handler.h"
#include "http/metrics.h"
#include "json/reader.h"


static ngx_http_account_validate_position_t
ngx_http_account_validate_position(const ngx_conf_t *cf)
{
    return (ngx_http_account_validate_position_t){
        .file = cf->conf_file->file.name.data,
        .line = cf->conf_file->line,
    };
}


static char *
ngx_http_account_validate_mount(ngx_conf_t *cf, ngx_array_t *mounts)
{
    av_str_t                           prefix = { NULL, 0 };
    ngx_http_account_validate_mount_t *mount;
    const ngx_str_t *const             value = cf->args->elts;

    if (cf->args->nelts == 3) {
        prefix = ngx_http_account_validate_str(value[2]);

        if (!av_str_equal(av_str_cut(&prefix, '='), av_str("prefix"))
            || prefix.len == 0 || prefix.data[0] != '/')
        {
            ngx_conf_log_error(
                NGX_LOG_EMERG, cf, 0,
                "invalid parameter \"%V\", it must be \"prefix=/path\"",
                &value[2]);
            return NGX_CONF_ERROR;
        }

        if (memchr(prefix.data, '$', prefix.len) != NULL) {
            ngx_conf_log_error(
                NGX_LOG_WARN, cf, 0,
                "\"%V\" takes no variables and is matched as it is written; "
                "for a prefix that varies, use \"account_validate_path\"",
                &value[2]);
        }
    }

    mount = ngx_array_push(mounts);
    if (mount == NULL) {
        return NGX_CONF_ERROR;
    }

    *mount = (ngx_http_account_validate_mount_t){
        .name = value[1],
        .prefix = prefix,
        .position = ngx_http_account_validate_position(cf),
    };

    return NGX_CONF_OK;
}


char *
ngx_http_account_validate(ngx_conf_t *cf, ngx_command_t *cmd, void *conf)
{
    ngx_http_account_validate_loc_conf_t *const lcf = conf;
    const ngx_str_t *const                      value = cf->args->elts;
    const ngx_flag_t off = ngx_strcmp(value[1].data, "off") == 0;

    (void) cmd;

    if (lcf->mounts == NULL || (off && lcf->mounts != NGX_CONF_UNSET_PTR)) {
        return "cannot be \"off\" and repeated";
    }

    if (off) {
        if (cf->args->nelts > 2) {
            return "takes nothing after \"off\"";
        }

        lcf->mounts = NULL;

        return NGX_CONF_OK;
    }

    if (lcf->mounts == NGX_CONF_UNSET_PTR) {
        lcf->mounts = ngx_array_create(
            cf->pool, 2, sizeof(ngx_http_account_validate_mount_t));
        if (lcf->mounts == NULL) {
            return NGX_CONF_ERROR;
        }
    }

    return ngx_http_account_validate_mount(cf, lcf->mounts);
}


char *
ngx_http_account_validate_schemas(ngx_conf_t *cf, ngx_command_t *cmd,
                                  void *conf)
{
    av_url_folder_t                            *folder;
    const char                                 *cause;
    ngx_http_account_validate_main_conf_t      *mcf;
    ngx_http_account_validate_loc_conf_t *const lcf = conf;
    ngx_str_t *const                            value = cf->args->elts;

    (void) cmd;

    mcf = ngx_http_conf_get_module_main_conf(cf,
                                             ngx_http_account_validate_module);

    folder = ngx_palloc(cf->pool, sizeof(av_url_folder_t));
    if (folder == NULL) {
        return NGX_CONF_ERROR;
    }

    if (ngx_conf_full_name(cf->cycle, &value[2], 1) != NGX_OK) {
        return NGX_CONF_ERROR;
    }

    folder->url = (const char *) value[1].data;
    folder->folder = (const char *) value[2].data;

    cause = av_url_folder_check(&lcf->folders, folder);
    if (cause != NULL) {
        ngx_conf_log_error(NGX_LOG_EMERG, cf, 0,
                           "cannot map \"%V\" to \"%V\": %s", &value[1],
                           &value[2], cause);
        return NGX_CONF_ERROR;
    }

    if (!av_list_push(mcf->arena, &lcf->folders, folder)) {
        return NGX_CONF_ERROR;
    }

    return NGX_CONF_OK;
}


char *
ngx_http_account_validate_rule(ngx_conf_t *cf, ngx_command_t *cmd, void *conf)
{
    ngx_http_account_validate_rule_t           *rule;
    ngx_http_account_validate_main_conf_t      *mcf;
    ngx_http_account_validate_loc_conf_t *const lcf = conf;
    const ngx_str_t *const                      value = cf->args->elts;

    (void) cmd;

    mcf = ngx_http_conf_get_module_main_conf(cf,
                                             ngx_http_account_validate_module);

    rule = ngx_pcalloc(cf->pool, sizeof(ngx_http_account_validate_rule_t));
    if (rule == NULL) {
        return NGX_CONF_ERROR;
    }

    if (!av_level_parse(ngx_http_account_validate_str(value[2]), &rule->level))
    {
        ngx_conf_log_error(
            NGX_LOG_EMERG, cf, 0,
            "invalid level \"%V\", it must be \"enforce\", \"warn\" or \"off\"",
            &value[2]);
        return NGX_CONF_ERROR;
    }

    rule->id = value[1];
    rule->position = ngx_http_account_validate_position(cf);

    if (!av_list_push(mcf->arena, &lcf->rules, rule)
        || !av_list_push(mcf->arena, &mcf->rules, rule))
    {
        return NGX_CONF_ERROR;
    }

    return NGX_CONF_OK;
}


char *
ngx_http_account_validate_set_dry_run(ngx_conf_t *cf, ngx_command_t *cmd,
                                      void *conf)
{
    const ngx_str_t *const value = cf->args->elts;

    if (ngx_strchr(value[1].data, '$') == NULL
        && ngx_strcasecmp(value[1].data, (u_char *) "on") != 0
        && ngx_strcasecmp(value[1].data, (u_char *) "off") != 0)
    {
        ngx_conf_log_error(
            NGX_LOG_EMERG, cf, 0,
            "invalid value \"%V\", it must be \"on\", \"off\" or a variable",
            &value[1]);
        return NGX_CONF_ERROR;
    }

    return ngx_http_set_complex_value_slot(cf, cmd, conf);
}


/* As client_max_body_size, it takes "g", which ngx_parse_size() does not. */
char *
ngx_http_account_validate_set_max_body(ngx_conf_t *cf, ngx_command_t *cmd,
                                       void *conf)
{
    off_t                                       size;
    ngx_str_t *const                            value = cf->args->elts;
    ngx_http_account_validate_loc_conf_t *const lcf = conf;

    (void) cmd;

    if (lcf->max_body != NGX_CONF_UNSET_SIZE) {
        return "is duplicate";
    }

    size = ngx_parse_offset(&value[1]);
    if (size == NGX_ERROR) {
        return "invalid value";
    }

    if (size == 0 || size > AV_JSON_MAX_SIZE) {
        return "must be more than 0 and less than 2048m";
    }

    lcf->max_body = (size_t) size;

    return NGX_CONF_OK;
}


char *
ngx_http_account_validate_set_path(ngx_conf_t *cf, ngx_command_t *cmd,
                                   void *conf)
{
    const ngx_str_t *const value = cf->args->elts;

    if (value[1].len > 0 && value[1].data[0] != '/' && value[1].data[0] != '$')
    {
        ngx_conf_log_error(NGX_LOG_EMERG, cf, 0,
                           "invalid path \"%V\", it must start with \"/\" or "
                           "a variable",
                           &value[1]);
        return NGX_CONF_ERROR;
    }

    return ngx_http_set_complex_value_slot(cf, cmd, conf);
}


/* Gets the index of $request_method, so that a look-up can set it. */
static ngx_int_t
ngx_http_account_validate_index_request_method(ngx_conf_t *cf)
{
    ngx_int_t                              index;
    ngx_str_t                              name = ngx_string("request_method");
    ngx_http_account_validate_main_conf_t *mcf;

    index = ngx_http_get_variable_index(cf, &name);
    if (index == NGX_ERROR) {
        return NGX_ERROR;
    }

    mcf = ngx_http_conf_get_module_main_conf(cf,
                                             ngx_http_account_validate_module);

    mcf->request_method_index = (ngx_uint_t) index;

    return NGX_OK;
}


char *
ngx_http_account_validate_lookup(ngx_conf_t *cf, ngx_command_t *cmd, void *conf)
{
    const ngx_http_account_validate_main_conf_t *mcf;
    ngx_http_account_validate_lookup_conf_t     *lookup;
    ngx_http_account_validate_loc_conf_t *const  lcf = conf;
    const ngx_str_t *const                       value = cf->args->elts;

    (void) cmd;

    if (!av_lookup_kind_is_valid(ngx_http_account_validate_str(value[1]))) {
        ngx_conf_log_error(NGX_LOG_EMERG, cf, 0, "invalid look-up \"%V\"",
                           &value[1]);
        return NGX_CONF_ERROR;
    }

    if (ngx_http_account_validate_lookup_conf(lcf, (char *) value[1].data)) {
        return "is duplicate";
    }

    if (value[2].data[0] != '/' || ngx_strchr(value[2].data, '$') != NULL) {
        ngx_conf_log_error(NGX_LOG_EMERG, cf, 0,
                           "invalid URI \"%V\", it must start with \"/\" and "
                           "have no variables",
                           &value[2]);
        return NGX_CONF_ERROR;
    }

    lookup = ngx_pcalloc(cf->pool, sizeof(*lookup));
    if (lookup == NULL) {
        return NGX_CONF_ERROR;
    }

    lookup->kind = (const char *) value[1].data;
    lookup->uri = value[2];
    lookup->position = ngx_http_account_validate_position(cf);

    mcf = ngx_http_conf_get_module_main_conf(cf,
                                             ngx_http_account_validate_module);

    if (!av_list_push(mcf->arena, &lcf->lookups, lookup)) {
        return NGX_CONF_ERROR;
    }

    if (ngx_http_account_validate_index_request_method(cf) != NGX_OK) {
        return NGX_CONF_ERROR;
    }

    return NGX_CONF_OK;
}


char *
ngx_http_account_validate_set_lookup_timeout(ngx_conf_t *cf, ngx_command_t *cmd,
                                             void *conf)
{
    char                                       *rv;
    const ngx_str_t *const                      value = cf->args->elts;
    ngx_http_account_validate_loc_conf_t *const lcf = conf;

    if (lcf->lookup_timeout != NGX_CONF_UNSET_MSEC) {
        return "is duplicate";
    }

    if (ngx_strcmp(value[1].data, "off") == 0) {
        lcf->lookup_timeout = 0;
        return NGX_CONF_OK;
    }

    rv = ngx_conf_set_msec_slot(cf, cmd, conf);

    if (rv == NGX_CONF_OK && lcf->lookup_timeout == 0) {
        return "must be more than 0, or \"off\"";
    }

    return rv;
}


static char *
ngx_http_account_validate_content(ngx_conf_t                           *cf,
                                  ngx_http_account_validate_loc_conf_t *lcf,
                                  ngx_http_handler_pt                   handler)
{
    ngx_http_core_loc_conf_t *clcf;

    clcf = ngx_http_conf_get_module_loc_conf(cf, ngx_http_core_module);

    if (clcf->handler == handler) {
        return "is duplicate";
    }

    if (clcf->handler != NULL) {
        return "is in a location that has another content handler";
    }

    lcf->content = ngx_http_account_validate_position(cf);
    clcf->handler = handler;

    return NGX_CONF_OK;
}


char *
ngx_http_account_validate_reply(ngx_conf_t *cf, ngx_command_t *cmd, void *conf)
{
    ngx_http_account_validate_loc_conf_t *const lcf = conf;
    const ngx_str_t *const                      value = cf->args->elts;

    (void) cmd;

    if (cf->args->nelts == 2) {
        if (ngx_strcmp(value[1].data, "warnings") != 0) {
            ngx_conf_log_error(NGX_LOG_EMERG, cf, 0, "invalid parameter \"%V\"",
                               &value[1]);
            return NGX_CONF_ERROR;
        }

        lcf->reply_warnings = 1;
    }

    lcf->reply = 1;

    return ngx_http_account_validate_content(
        cf, lcf, ngx_http_account_validate_reply_handler);
}


char *
ngx_http_account_validate_metrics(ngx_conf_t *cf, ngx_command_t *cmd,
                                  void *conf)
{
    ngx_http_account_validate_loc_conf_t *const lcf = conf;

    (void) cmd;

    lcf->metrics = 1;

    if (ngx_http_account_validate_metrics_zone(cf) != NGX_OK) {
        return NGX_CONF_ERROR;
    }

    return ngx_http_account_validate_content(
        cf, lcf, ngx_http_account_validate_metrics_handler);
}
