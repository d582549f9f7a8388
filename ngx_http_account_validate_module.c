/* The directives, their merging, and the module's place in nginx. */

#include "http/module.h"
#include "json/reader.h"


#define NGX_HTTP_ACCOUNT_VALIDATE_CONF                                         \
    (NGX_HTTP_MAIN_CONF | NGX_HTTP_SRV_CONF | NGX_HTTP_LOC_CONF)


static char *ngx_http_account_validate(ngx_conf_t *cf, ngx_command_t *cmd,
                                       void *conf);
static char *ngx_http_account_validate_rule(ngx_conf_t *cf, ngx_command_t *cmd,
                                            void *conf);
static char *ngx_http_account_validate_set_dry_run(ngx_conf_t    *cf,
                                                   ngx_command_t *cmd,
                                                   void          *conf);
static char *ngx_http_account_validate_check_size(ngx_conf_t *cf, void *post,
                                                  void *data);
static char *ngx_http_account_validate_lookup(ngx_conf_t    *cf,
                                              ngx_command_t *cmd, void *conf);
static char *ngx_http_account_validate_reply(ngx_conf_t *cf, ngx_command_t *cmd,
                                             void *conf);
static char *ngx_http_account_validate_metrics(ngx_conf_t    *cf,
                                               ngx_command_t *cmd, void *conf);
static void *ngx_http_account_validate_create_main_conf(ngx_conf_t *cf);
static void *ngx_http_account_validate_create_loc_conf(ngx_conf_t *cf);
static char *ngx_http_account_validate_merge_loc_conf(ngx_conf_t *cf,
                                                      void       *parent,
                                                      void       *child);
static ngx_int_t ngx_http_account_validate_init(ngx_conf_t *cf);


static ngx_conf_enum_t ngx_http_account_validate_unknown[] = {
    { ngx_string("pass"), 0 },
    { ngx_string("deny"), 1 },
    { ngx_null_string, 0 },
};

static ngx_conf_enum_t ngx_http_account_validate_failure[] = {
    { ngx_string("deny"), 0 },
    { ngx_string("pass"), 1 },
    { ngx_null_string, 0 },
};

static ngx_conf_post_t ngx_http_account_validate_size = {
    ngx_http_account_validate_check_size
};


/* clang-format off */

static ngx_command_t  ngx_http_account_validate_commands[] = {

    { ngx_string("account_validate"),
      NGX_HTTP_ACCOUNT_VALIDATE_CONF|NGX_CONF_TAKE12,
      ngx_http_account_validate,
      NGX_HTTP_LOC_CONF_OFFSET,
      0,
      NULL },

    { ngx_string("account_validate_rule"),
      NGX_HTTP_ACCOUNT_VALIDATE_CONF|NGX_CONF_TAKE2,
      ngx_http_account_validate_rule,
      NGX_HTTP_LOC_CONF_OFFSET,
      0,
      NULL },

    { ngx_string("account_validate_dry_run"),
      NGX_HTTP_ACCOUNT_VALIDATE_CONF|NGX_CONF_TAKE1,
      ngx_http_account_validate_set_dry_run,
      NGX_HTTP_LOC_CONF_OFFSET,
      offsetof(ngx_http_account_validate_loc_conf_t, dry_run),
      NULL },

    { ngx_string("account_validate_unknown"),
      NGX_HTTP_ACCOUNT_VALIDATE_CONF|NGX_CONF_TAKE1,
      ngx_conf_set_enum_slot,
      NGX_HTTP_LOC_CONF_OFFSET,
      offsetof(ngx_http_account_validate_loc_conf_t, deny_unknown),
      ngx_http_account_validate_unknown },

    { ngx_string("account_validate_max_body"),
      NGX_HTTP_ACCOUNT_VALIDATE_CONF|NGX_CONF_TAKE1,
      ngx_conf_set_size_slot,
      NGX_HTTP_LOC_CONF_OFFSET,
      offsetof(ngx_http_account_validate_loc_conf_t, max_body),
      &ngx_http_account_validate_size },

    { ngx_string("account_validate_lookup"),
      NGX_HTTP_ACCOUNT_VALIDATE_CONF|NGX_CONF_TAKE2,
      ngx_http_account_validate_lookup,
      NGX_HTTP_LOC_CONF_OFFSET,
      0,
      NULL },

    { ngx_string("account_validate_lookup_failure"),
      NGX_HTTP_ACCOUNT_VALIDATE_CONF|NGX_CONF_TAKE1,
      ngx_conf_set_enum_slot,
      NGX_HTTP_LOC_CONF_OFFSET,
      offsetof(ngx_http_account_validate_loc_conf_t, pass_failed_lookups),
      ngx_http_account_validate_failure },

    { ngx_string("account_validate_reply"),
      NGX_HTTP_LOC_CONF|NGX_CONF_NOARGS,
      ngx_http_account_validate_reply,
      NGX_HTTP_LOC_CONF_OFFSET,
      0,
      NULL },

    { ngx_string("account_validate_metrics"),
      NGX_HTTP_LOC_CONF|NGX_CONF_NOARGS,
      ngx_http_account_validate_metrics,
      NGX_HTTP_LOC_CONF_OFFSET,
      0,
      NULL },

      ngx_null_command
};


static ngx_http_module_t  ngx_http_account_validate_module_ctx = {
    ngx_http_account_validate_add_variables,     /* preconfiguration */
    ngx_http_account_validate_init,              /* postconfiguration */

    ngx_http_account_validate_create_main_conf,  /* create main conf */
    NULL,                                        /* init main conf */

    NULL,                                        /* create server conf */
    NULL,                                        /* merge server conf */

    ngx_http_account_validate_create_loc_conf,   /* create location conf */
    ngx_http_account_validate_merge_loc_conf     /* merge location conf */
};


ngx_module_t  ngx_http_account_validate_module = {
    NGX_MODULE_V1,
    &ngx_http_account_validate_module_ctx,       /* module context */
    ngx_http_account_validate_commands,          /* module directives */
    NGX_HTTP_MODULE,                             /* module type */
    NULL,                                        /* init master */
    NULL,                                        /* init module */
    NULL,                                        /* init process */
    NULL,                                        /* init thread */
    NULL,                                        /* exit thread */
    NULL,                                        /* exit process */
    NULL,                                        /* exit master */
    NGX_MODULE_V1_PADDING
};

/* clang-format on */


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
    }

    mount = ngx_array_push(mounts);
    if (mount == NULL) {
        return NGX_CONF_ERROR;
    }

    mount->prefix = prefix;
    mount->pack = ngx_http_account_validate_load(cf, value[1]);

    return mount->pack ? NGX_CONF_OK : NGX_CONF_ERROR;
}


static char *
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
        lcf->mounts = NULL;
        return cf->args->nelts == 2 ? NGX_CONF_OK
                                    : "takes nothing after \"off\"";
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


static char *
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
    rule->file = cf->conf_file->file.name.data;
    rule->line = cf->conf_file->line;

    return (av_list_push(mcf->arena, &lcf->rules, rule)
            && av_list_push(mcf->arena, &mcf->rules, rule))
               ? NGX_CONF_OK
               : NGX_CONF_ERROR;
}


static char *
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


static char *
ngx_http_account_validate_check_size(ngx_conf_t *cf, void *post, void *data)
{
    const size_t *const size = data;

    (void) cf;
    (void) post;

    return (*size == 0 || *size > AV_JSON_MAX_SIZE)
               ? "must be more than 0 and less than 2048m"
               : NGX_CONF_OK;
}


static char *
ngx_http_account_validate_lookup(ngx_conf_t *cf, ngx_command_t *cmd, void *conf)
{
    av_lookup_kind_t                            kind;
    ngx_http_account_validate_loc_conf_t *const lcf = conf;
    const ngx_str_t *const                      value = cf->args->elts;

    (void) cmd;

    if (!av_lookup_kind(ngx_http_account_validate_str(value[1]), &kind)) {
        ngx_conf_log_error(NGX_LOG_EMERG, cf, 0,
                           "invalid look-up \"%V\", it must be \"account\", "
                           "\"entity\", \"application\" or \"token\"",
                           &value[1]);
        return NGX_CONF_ERROR;
    }

    if (lcf->lookups[kind].data != NULL) {
        return "is duplicate";
    }

    if (value[2].data[0] != '/' || ngx_strchr(value[2].data, '$') != NULL) {
        ngx_conf_log_error(NGX_LOG_EMERG, cf, 0,
                           "invalid URI \"%V\", it must start with \"/\" and "
                           "have no variables",
                           &value[2]);
        return NGX_CONF_ERROR;
    }

    lcf->lookups[kind] = value[2];

    return NGX_CONF_OK;
}


static char *
ngx_http_account_validate_content(ngx_conf_t *cf, ngx_http_handler_pt handler)
{
    ngx_http_core_loc_conf_t *clcf;

    clcf = ngx_http_conf_get_module_loc_conf(cf, ngx_http_core_module);

    if (clcf->handler != NULL) {
        return clcf->handler == handler
                   ? "is duplicate"
                   : "is in a location that has another content handler";
    }

    clcf->handler = handler;

    return NGX_CONF_OK;
}


static char *
ngx_http_account_validate_reply(ngx_conf_t *cf, ngx_command_t *cmd, void *conf)
{
    ngx_http_account_validate_loc_conf_t *const lcf = conf;

    (void) cmd;

    lcf->reply = 1;

    return ngx_http_account_validate_content(
        cf, ngx_http_account_validate_reply_handler);
}


static char *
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
        cf, ngx_http_account_validate_metrics_handler);
}


static void *
ngx_http_account_validate_create_main_conf(ngx_conf_t *cf)
{
    ngx_http_account_validate_main_conf_t *mcf;

    mcf = ngx_pcalloc(cf->pool, sizeof(ngx_http_account_validate_main_conf_t));
    if (mcf == NULL) {
        return NULL;
    }

    mcf->arena = ngx_http_account_validate_arena(cf->pool);
    if (mcf->arena == NULL) {
        return NULL;
    }

    if (ngx_array_init(&mcf->packs, cf->pool, 2,
                       sizeof(ngx_http_account_validate_pack_t))
        != NGX_OK)
    {
        return NULL;
    }

    return mcf;
}


static void *
ngx_http_account_validate_create_loc_conf(ngx_conf_t *cf)
{
    ngx_http_account_validate_loc_conf_t *conf;

    conf = ngx_pcalloc(cf->pool, sizeof(ngx_http_account_validate_loc_conf_t));
    if (conf == NULL) {
        return NULL;
    }

    /*
     * set by ngx_pcalloc():
     *
     *     conf->rules = { NULL, 0 };
     *     conf->lookups[] = { 0, NULL };
     *     conf->reply = 0;
     *     conf->metrics = 0;
     *     conf->policy = NULL;
     */

    conf->mounts = NGX_CONF_UNSET_PTR;
    conf->dry_run = NGX_CONF_UNSET_PTR;
    conf->max_body = NGX_CONF_UNSET_SIZE;
    conf->deny_unknown = NGX_CONF_UNSET_UINT;
    conf->pass_failed_lookups = NGX_CONF_UNSET_UINT;

    return conf;
}


/* Levels add up: one line in a location must not undo those above it. */
static ngx_int_t
ngx_http_account_validate_merge_rules(ngx_conf_t *cf, const av_list_t *prev,
                                      av_list_t *rules)
{
    size_t                                       i;
    const av_list_t                              own = *rules;
    const ngx_http_account_validate_main_conf_t *mcf;

    mcf = ngx_http_conf_get_module_main_conf(cf,
                                             ngx_http_account_validate_module);

    *rules = (av_list_t){ NULL, 0 };

    for (i = 0; i < prev->count + own.count; i++) {
        if (!av_list_push(mcf->arena, rules,
                          i < prev->count ? prev->items[i]
                                          : own.items[i - prev->count]))
        {
            return NGX_ERROR;
        }
    }

    return NGX_OK;
}


static char *
ngx_http_account_validate_merge_loc_conf(ngx_conf_t *cf, void *parent,
                                         void *child)
{
    ngx_uint_t                                        i;
    ngx_http_core_loc_conf_t                         *clcf;
    const ngx_http_account_validate_loc_conf_t *const prev = parent;
    ngx_http_account_validate_loc_conf_t *const       conf = child;

    ngx_conf_merge_ptr_value(conf->mounts, prev->mounts, NULL);
    ngx_conf_merge_ptr_value(conf->dry_run, prev->dry_run, NULL);
    ngx_conf_merge_size_value(conf->max_body, prev->max_body,
                              AV_POLICY_MAX_BODY);
    ngx_conf_merge_uint_value(conf->deny_unknown, prev->deny_unknown, 0);
    ngx_conf_merge_uint_value(conf->pass_failed_lookups,
                              prev->pass_failed_lookups, 0);

    for (i = 0; i < AV_LOOKUP_KINDS; i++) {
        if (conf->lookups[i].data == NULL) {
            conf->lookups[i] = prev->lookups[i];
        }
    }

    if (ngx_http_account_validate_merge_rules(cf, &prev->rules, &conf->rules)
        != NGX_OK)
    {
        return NGX_CONF_ERROR;
    }

    clcf = ngx_http_conf_get_module_loc_conf(cf, ngx_http_core_module);

    /* "if" and "limit_except" keep their location's content handler */

    if (clcf->noname && clcf->handler == NULL && (prev->reply || prev->metrics))
    {
        conf->reply = prev->reply;
        conf->metrics = prev->metrics;

        clcf->handler = conf->reply ? ngx_http_account_validate_reply_handler
                                    : ngx_http_account_validate_metrics_handler;
    }

    if (conf->mounts == NULL && conf->reply) {
        ngx_log_error(NGX_LOG_EMERG, cf->log, 0,
                      "\"account_validate_reply\" has no \"account_validate\" "
                      "in location \"%V\"",
                      &clcf->name);
        return NGX_CONF_ERROR;
    }

    /* "account_validate_unknown deny" is not meant for the metrics page */

    if (conf->mounts == NULL || conf->metrics) {
        return NGX_CONF_OK;
    }

    return ngx_http_account_validate_policy(cf, conf) == NGX_OK
               ? NGX_CONF_OK
               : NGX_CONF_ERROR;
}


static ngx_int_t
ngx_http_account_validate_add_handler(ngx_conf_t *cf, ngx_http_phases phase,
                                      ngx_http_handler_pt handler)
{
    ngx_http_handler_pt       *h;
    ngx_http_core_main_conf_t *cmcf;

    cmcf = ngx_http_conf_get_module_main_conf(cf, ngx_http_core_module);

    h = ngx_array_push(&cmcf->phases[phase].handlers);
    if (h == NULL) {
        return NGX_ERROR;
    }

    *h = handler;

    return NGX_OK;
}


static ngx_int_t
ngx_http_account_validate_init(ngx_conf_t *cf)
{
    ngx_http_account_validate_body_init();
    ngx_http_account_validate_filters_init();

    /* LOG reports the requests that end with no response */

    if (ngx_http_account_validate_add_handler(cf, NGX_HTTP_PRECONTENT_PHASE,
                                              ngx_http_account_validate_handler)
            != NGX_OK
        || ngx_http_account_validate_add_handler(
               cf, NGX_HTTP_LOG_PHASE, ngx_http_account_validate_report)
               != NGX_OK)
    {
        return NGX_ERROR;
    }

    return ngx_http_account_validate_check_rules(cf);
}
