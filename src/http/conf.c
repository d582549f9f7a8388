#include "http/conf.h"
#include "http/context.h"
#include "http/handler.h"
#include "http/metrics.h"
#include "http/other_modules.h"
#include "http/packs.h"
#include "http/policy.h"


void *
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


void *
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
     *     conf->folders = { NULL, 0 };
     *     conf->lookups = { NULL, 0 };
     *     conf->reply = 0;
     *     conf->reply_warnings = 0;
     *     conf->metrics = 0;
     *     conf->policy = NULL;
     */

    conf->mounts = NGX_CONF_UNSET_PTR;
    conf->dry_run = NGX_CONF_UNSET_PTR;
    conf->path = NGX_CONF_UNSET_PTR;
    conf->max_body = NGX_CONF_UNSET_SIZE;
    conf->deny_unknown = NGX_CONF_UNSET_UINT;
    conf->pass_failed_lookups = NGX_CONF_UNSET_UINT;
    conf->lookup_timeout = NGX_CONF_UNSET_MSEC;

    return conf;
}


/* Levels and folders add up: a line in a location must not undo those above. */
static ngx_int_t
ngx_http_account_validate_merge_list(av_arena_t *arena, const av_list_t *prev,
                                     av_list_t *list)
{
    size_t    i;
    av_list_t merged = { NULL, 0 };

    for (i = 0; i < prev->count; i++) {
        if (!av_list_push(arena, &merged, prev->items[i])) {
            return NGX_ERROR;
        }
    }

    for (i = 0; i < list->count; i++) {
        if (!av_list_push(arena, &merged, list->items[i])) {
            return NGX_ERROR;
        }
    }

    *list = merged;

    return NGX_OK;
}


static void
ngx_http_account_validate_merge_content(
    ngx_conf_t *cf, const ngx_http_account_validate_loc_conf_t *prev,
    ngx_http_account_validate_loc_conf_t *conf)
{
    ngx_http_core_loc_conf_t *clcf;

    clcf = ngx_http_conf_get_module_loc_conf(cf, ngx_http_core_module);

    /* proxy_pass and its like silently replace an earlier handler */

    if (conf->reply && clcf->handler != ngx_http_account_validate_reply_handler)
    {
        ngx_log_error(
            NGX_LOG_WARN, cf->log, 0,
            "\"account_validate_reply\" is overridden by a later "
            "content handler, which gets the valid requests, in %s:%ui",
            conf->content.file, conf->content.line);
    }

    if (conf->metrics
        && clcf->handler != ngx_http_account_validate_metrics_handler) {
        ngx_log_error(
            NGX_LOG_WARN, cf->log, 0,
            "\"account_validate_metrics\" is overridden by a later "
            "content handler, which gets requests unchecked, in %s:%ui",
            conf->content.file, conf->content.line);
    }

    /* "if" and "limit_except" keep their location's content handler */

    if (!clcf->noname || clcf->handler != NULL) {
        return;
    }

    conf->reply = prev->reply;
    conf->reply_warnings = prev->reply_warnings;
    conf->metrics = prev->metrics;

    if (conf->reply) {
        clcf->handler = ngx_http_account_validate_reply_handler;

    } else if (conf->metrics) {
        clcf->handler = ngx_http_account_validate_metrics_handler;
    }
}


/* Saves the "server_name" regexes: nginx frees their list after start-up. */
static ngx_int_t
ngx_http_account_validate_keep_server_regexes(
    av_arena_t *arena, ngx_http_account_validate_loc_conf_t *conf)
{
#if (NGX_PCRE)
    ngx_uint_t                          i;
    const ngx_http_server_name_t *const sn = conf->server->server_names.elts;

    for (i = 0; i < conf->server->server_names.nelts; i++) {
        if (sn[i].regex
            && !av_list_push(arena, &conf->server_regexes, sn[i].regex)) {
            return NGX_ERROR;
        }
    }
#else
    (void) arena;
    (void) conf;
#endif

    return NGX_OK;
}


static void
ngx_http_account_validate_merge_settings(
    const ngx_http_account_validate_loc_conf_t *prev,
    ngx_http_account_validate_loc_conf_t       *conf)
{
    ngx_conf_merge_ptr_value(conf->mounts, prev->mounts, NULL);
    ngx_conf_merge_ptr_value(conf->dry_run, prev->dry_run, NULL);
    ngx_conf_merge_ptr_value(conf->path, prev->path, NULL);
    ngx_conf_merge_size_value(conf->max_body, prev->max_body,
                              AV_POLICY_MAX_BODY);
    ngx_conf_merge_uint_value(conf->deny_unknown, prev->deny_unknown, 0);
    ngx_conf_merge_uint_value(conf->pass_failed_lookups,
                              prev->pass_failed_lookups, 0);
    ngx_conf_merge_msec_value(conf->lookup_timeout, prev->lookup_timeout, 0);
}


/* Inherits each kind of look-up that the block does not set itself. */
static ngx_int_t
ngx_http_account_validate_merge_lookups(
    av_arena_t *arena, const ngx_http_account_validate_loc_conf_t *prev,
    ngx_http_account_validate_loc_conf_t *conf)
{
    size_t                                   i;
    ngx_http_account_validate_lookup_conf_t *lookup;

    for (i = 0; i < prev->lookups.count; i++) {
        lookup = prev->lookups.items[i];

        if (ngx_http_account_validate_lookup_conf(conf, lookup->kind) == NULL
            && !av_list_push(arena, &conf->lookups, lookup))
        {
            return NGX_ERROR;
        }
    }

    return NGX_OK;
}


char *
ngx_http_account_validate_merge_loc_conf(ngx_conf_t *cf, void *parent,
                                         void *child)
{
    ngx_http_account_validate_main_conf_t            *mcf;
    const ngx_http_account_validate_loc_conf_t *const prev = parent;
    ngx_http_account_validate_loc_conf_t *const       conf = child;

    mcf = ngx_http_conf_get_module_main_conf(cf,
                                             ngx_http_account_validate_module);

    conf->server = ngx_http_conf_get_module_srv_conf(cf, ngx_http_core_module);
    conf->location =
        ngx_http_conf_get_module_loc_conf(cf, ngx_http_core_module);
    conf->escapes_path = ngx_http_account_validate_has_fixed_proxy(cf);

    if (ngx_http_account_validate_has_dav_put(cf)) {
        mcf->dav_put = 1;
    }

    ngx_http_account_validate_merge_settings(prev, conf);
    ngx_http_account_validate_merge_content(cf, prev, conf);

    if (ngx_http_account_validate_merge_list(mcf->arena, &prev->folders,
                                             &conf->folders)
        != NGX_OK)
    {
        return NGX_CONF_ERROR;
    }

    if (ngx_http_account_validate_merge_list(mcf->arena, &prev->rules,
                                             &conf->rules)
        != NGX_OK)
    {
        return NGX_CONF_ERROR;
    }

    if (ngx_http_account_validate_merge_lookups(mcf->arena, prev, conf)
        != NGX_OK) {
        return NGX_CONF_ERROR;
    }

    /* a subrequest starts in the server's own block, which has no name */

    if (conf->location->name.len == 0
        && ngx_http_account_validate_keep_server_regexes(mcf->arena, conf)
               != NGX_OK)
    {
        return NGX_CONF_ERROR;
    }

    if (!av_list_push(mcf->arena, &mcf->blocks, conf)) {
        return NGX_CONF_ERROR;
    }

    if (conf->mounts == NULL && conf->reply) {
        ngx_log_error(NGX_LOG_EMERG, cf->log, 0,
                      "\"account_validate_reply\" has no \"account_validate\" "
                      "in location \"%V\"",
                      &conf->location->name);
        return NGX_CONF_ERROR;
    }

    /* "account_validate_unknown deny" is not meant for the metrics page */

    if (conf->mounts != NULL && !conf->metrics
        && ngx_http_account_validate_policy(cf, conf) != NGX_OK)
    {
        return NGX_CONF_ERROR;
    }

    if (ngx_http_account_validate_load_unused(cf, conf) != NGX_OK) {
        return NGX_CONF_ERROR;
    }

    return NGX_CONF_OK;
}
