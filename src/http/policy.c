#include "http/policy.h"
#include "http/packs.h"
#include "builtin/builtin.h"


static void
ngx_http_account_validate_set_levels(const av_policy_t *policy,
                                     const av_list_t   *rules)
{
    size_t                            i;
    av_set_level_t                    result;
    ngx_http_account_validate_rule_t *rule;

    for (i = 0; i < rules->count; i++) {
        rule = rules->items[i];

        result = av_policy_set_level(
            policy, ngx_http_account_validate_str(rule->id), rule->level);

        rule->result = ngx_max(rule->result, result);
        rule->used = 1;
    }
}


static ngx_int_t
ngx_http_account_validate_list_kinds(
    const ngx_conf_t *cf, const ngx_http_account_validate_loc_conf_t *conf,
    av_policy_t *policy)
{
    size_t                                         i;
    const char                                   **kinds;
    const ngx_http_account_validate_lookup_conf_t *lookup;

    if (conf->lookups.count == 0) {
        return NGX_OK;
    }

    kinds = ngx_pcalloc(cf->pool, (conf->lookups.count + 1) * sizeof(char *));
    if (kinds == NULL) {
        return NGX_ERROR;
    }

    for (i = 0; i < conf->lookups.count; i++) {
        lookup = conf->lookups.items[i];
        kinds[i] = lookup->kind;
    }

    policy->lookups = kinds;

    return NGX_OK;
}


ngx_int_t
ngx_http_account_validate_policy(ngx_conf_t                           *cf,
                                 ngx_http_account_validate_loc_conf_t *conf)
{
    ngx_uint_t                             i;
    av_policy_t                           *policy;
    ngx_http_account_validate_main_conf_t *mcf;
    const av_pack_t                       *pack;
    ngx_http_account_validate_mount_t     *mount;

    mcf = ngx_http_conf_get_module_main_conf(cf,
                                             ngx_http_account_validate_module);

    policy = ngx_pcalloc(cf->pool, sizeof(av_policy_t));
    if (policy == NULL) {
        return NGX_ERROR;
    }

    policy->max_body = conf->max_body;
    policy->pass_failed_lookups = conf->pass_failed_lookups;
    policy->list_warnings = conf->reply_warnings;

    /* a reply must never call a request valid that no pack has validated */

    policy->deny_unknown = conf->deny_unknown || conf->reply;

    if (ngx_http_account_validate_list_kinds(cf, conf, policy) != NGX_OK) {
        return NGX_ERROR;
    }

    mount = conf->mounts->elts;

    for (i = 0; i < conf->mounts->nelts; i++) {
        pack = ngx_http_account_validate_load(cf, &mount[i], &conf->folders);

        if (pack == NULL
            || !av_policy_mount(mcf->arena, policy, pack, mount[i].prefix)) {
            return NGX_ERROR;
        }
    }

    ngx_http_account_validate_set_levels(policy, &conf->rules);

    conf->policy = policy;

    return NGX_OK;
}


/*
 * A rule's line in a block with no pack, as beside "account_validate off", is
 * no mistake if its id is in any pack: one that is loaded, or a built-in one.
 */
static ngx_int_t
ngx_http_account_validate_try_unused(ngx_conf_t                            *cf,
                                     ngx_http_account_validate_main_conf_t *mcf,
                                     ngx_http_account_validate_rule_t *rule)
{
    void                             *item = rule;
    av_str_t                          rest;
    ngx_uint_t                        i;
    av_policy_t                       policy = { 0 };
    const av_list_t                   line = { &item, 1 };
    const av_list_t                   no_folders = { NULL, 0 };
    const av_embedded_t              *file;
    ngx_http_account_validate_mount_t mount = { .position = rule->position };
    const ngx_http_account_validate_pack_t *entry;

    for (file = av_builtin_files; file->name; file++) {
        rest = av_str(file->name);
        rest = av_str_cut(&rest, '.');

        if (av_builtin_file(rest) == NULL) {
            continue;
        }

        rest.data = av_strdup(mcf->arena, rest);
        mount.name = ngx_http_account_validate_ngx_str(rest);

        if (rest.data == NULL
            || !ngx_http_account_validate_load(cf, &mount, &no_folders))
        {
            return NGX_ERROR;
        }
    }

    entry = mcf->packs.elts;

    for (i = 0; i < mcf->packs.nelts; i++) {
        if (!av_policy_mount(mcf->arena, &policy, entry[i].pack, av_str(""))) {
            return NGX_ERROR;
        }
    }

    ngx_http_account_validate_set_levels(&policy, &line);

    return NGX_OK;
}


ngx_int_t
ngx_http_account_validate_check_rules(ngx_conf_t *cf)
{
    size_t                                 i;
    ngx_http_account_validate_rule_t      *rule;
    ngx_http_account_validate_main_conf_t *mcf;

    mcf = ngx_http_conf_get_module_main_conf(cf,
                                             ngx_http_account_validate_module);

    for (i = 0; i < mcf->rules.count; i++) {
        rule = mcf->rules.items[i];

        if (!rule->used
            && ngx_http_account_validate_try_unused(cf, mcf, rule) != NGX_OK)
        {
            return NGX_ERROR;
        }

        if (rule->result == AV_SET_FIXED) {
            ngx_log_error(NGX_LOG_EMERG, cf->log, 0,
                          "the level of \"%V\" cannot be changed in %s:%ui",
                          &rule->id, rule->position.file, rule->position.line);
            return NGX_ERROR;
        }

        if (rule->result == AV_SET_NO_MATCH) {
            ngx_log_error(NGX_LOG_EMERG, cf->log, 0,
                          "\"%V\" matches no rule in %s:%ui", &rule->id,
                          rule->position.file, rule->position.line);
            return NGX_ERROR;
        }
    }

    return NGX_OK;
}
