/* The module's directives, and its place among nginx's phases and filters. */

#include "http/body.h"
#include "http/conf.h"
#include "http/directives.h"
#include "http/filters.h"
#include "http/handler.h"
#include "http/lookup.h"
#include "http/lookup_check.h"
#include "http/packs.h"
#include "http/policy.h"
#include "http/redirect.h"
#include "http/report.h"
#include "http/variables.h"


#define NGX_HTTP_ACCOUNT_VALIDATE_CONF                                         \
    (NGX_HTTP_MAIN_CONF | NGX_HTTP_SRV_CONF | NGX_HTTP_LOC_CONF)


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


/* clang-format off */

static ngx_command_t  ngx_http_account_validate_commands[] = {

    { ngx_string("account_validate"),
      NGX_HTTP_ACCOUNT_VALIDATE_CONF|NGX_CONF_TAKE12,
      ngx_http_account_validate,
      NGX_HTTP_LOC_CONF_OFFSET,
      0,
      NULL },

    { ngx_string("account_validate_schemas"),
      NGX_HTTP_ACCOUNT_VALIDATE_CONF|NGX_CONF_TAKE2,
      ngx_http_account_validate_schemas,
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
      ngx_http_account_validate_set_max_body,
      NGX_HTTP_LOC_CONF_OFFSET,
      0,
      NULL },

    { ngx_string("account_validate_path"),
      NGX_HTTP_ACCOUNT_VALIDATE_CONF|NGX_CONF_TAKE1,
      ngx_http_account_validate_set_path,
      NGX_HTTP_LOC_CONF_OFFSET,
      offsetof(ngx_http_account_validate_loc_conf_t, path),
      NULL },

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

    { ngx_string("account_validate_lookup_timeout"),
      NGX_HTTP_ACCOUNT_VALIDATE_CONF|NGX_CONF_TAKE1,
      ngx_http_account_validate_set_lookup_timeout,
      NGX_HTTP_LOC_CONF_OFFSET,
      offsetof(ngx_http_account_validate_loc_conf_t, lookup_timeout),
      NULL },

    { ngx_string("account_validate_reply"),
      NGX_HTTP_LOC_CONF|NGX_CONF_NOARGS|NGX_CONF_TAKE1,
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


static ngx_int_t
ngx_http_account_validate_add_handlers(ngx_conf_t *cf)
{
    size_t                     i;
    ngx_http_handler_pt       *h;
    ngx_http_core_main_conf_t *cmcf;

    /* LOG reports the requests that end with no response */

    static const struct {
        ngx_http_phases     phase;
        ngx_http_handler_pt handler;
    } handlers[] = {
        { NGX_HTTP_REWRITE_PHASE, ngx_http_account_validate_lookup_handler },
        { NGX_HTTP_PRECONTENT_PHASE, ngx_http_account_validate_handler },
        { NGX_HTTP_LOG_PHASE, ngx_http_account_validate_report },
    };

    cmcf = ngx_http_conf_get_module_main_conf(cf, ngx_http_core_module);

    for (i = 0; i < av_count(handlers); i++) {
        h = ngx_array_push(&cmcf->phases[handlers[i].phase].handlers);
        if (h == NULL) {
            return NGX_ERROR;
        }

        *h = handlers[i].handler;
    }

    return NGX_OK;
}


static ngx_int_t
ngx_http_account_validate_init(ngx_conf_t *cf)
{
    const ngx_http_account_validate_loc_conf_t *http;

    /* the http block is never merged, and each server may have its own packs */

    http =
        ngx_http_conf_get_module_loc_conf(cf, ngx_http_account_validate_module);

    if (ngx_http_account_validate_load_unused(cf, http) != NGX_OK) {
        return NGX_ERROR;
    }

    ngx_http_account_validate_body_init();
    ngx_http_account_validate_filters_init();

    if (ngx_http_account_validate_add_handlers(cf) != NGX_OK) {
        return NGX_ERROR;
    }

    ngx_http_account_validate_find_error_pages(cf);

    if (ngx_http_account_validate_check_lookups(cf) != NGX_OK) {
        return NGX_ERROR;
    }

    return ngx_http_account_validate_check_rules(cf);
}
