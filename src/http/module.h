/*
 * The module's configuration, which every file of the nginx binding reads. It
 * must be included before the engine's headers: nginx's choose libc's features.
 */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_MODULE_H
#define NGX_HTTP_ACCOUNT_VALIDATE_MODULE_H

#include <ngx_config.h>
#include <ngx_core.h>
#include <ngx_http.h>

#include "validator/validator.h"


/* The position of a directive, for errors that are found after parsing. */
typedef struct {
    u_char    *file;
    ngx_uint_t line;
} ngx_http_account_validate_position_t;


/* A pack is loaded once for all the blocks that have the same folders. */
typedef struct {
    ngx_str_t      path;    /* or the name of a built-in one */
    av_list_t      folders; /* av_url_folder_t */
    av_pack_t     *pack;
    ngx_atomic_t **series; /* this worker's cache of its counters' addresses */
} ngx_http_account_validate_pack_t;


/* An "account_validate" line. */
typedef struct {
    ngx_str_t  name;
    av_str_t   prefix;
    ngx_flag_t used; /* its pack has been loaded */

    ngx_http_account_validate_position_t position;
} ngx_http_account_validate_mount_t;


/* An "account_validate_rule" line. */
typedef struct {
    ngx_str_t      id;
    av_level_t     level;
    av_set_level_t result; /* the best in any block that inherits the line */
    ngx_flag_t     used;   /* one of those blocks has a pack */

    ngx_http_account_validate_position_t position;
} ngx_http_account_validate_rule_t;


/* An "account_validate_lookup" line. */
typedef struct {
    const char *kind;
    ngx_str_t   uri;
    ngx_flag_t  warned; /* of a location that is not internal */

    ngx_atomic_t *series[AV_OUTCOME_PENDING]; /* its counters, once found */

    ngx_http_account_validate_position_t position;
} ngx_http_account_validate_lookup_conf_t;


typedef struct {
    av_arena_t *arena;  /* owns the packs, the policies and the lists */
    ngx_array_t packs;  /* ngx_http_account_validate_pack_t */
    av_list_t   rules;  /* ngx_http_account_validate_rule_t, of all blocks */
    av_list_t   blocks; /* ngx_http_account_validate_loc_conf_t, once merged */

    ngx_uint_t request_method_index; /* of the variable */
    ngx_flag_t dav_put;              /* some block has "dav_methods PUT" */

    ngx_shm_zone_t *zone; /* NULL if no location shows the metrics */
} ngx_http_account_validate_main_conf_t;


typedef struct {
    av_policy_t *policy; /* made of the settings below; NULL for "off" */

    ngx_array_t              *mounts; /* NULL for "off" */
    av_list_t                 rules; /* once merged, the inherited ones first */
    av_list_t                 folders; /* av_url_folder_t; likewise */
    ngx_http_complex_value_t *dry_run;
    ngx_http_complex_value_t *path;
    size_t                    max_body;
    ngx_uint_t                deny_unknown;

    av_list_t  lookups; /* ngx_http_account_validate_lookup_conf_t */
    ngx_uint_t pass_failed_lookups;
    ngx_msec_t lookup_timeout; /* 0 for "off" */

    ngx_flag_t                           reply;
    ngx_flag_t                           reply_warnings;
    ngx_flag_t                           metrics;
    ngx_http_account_validate_position_t content; /* of either directive */

    /* the block that this is the configuration of */
    const ngx_http_core_srv_conf_t *server;
    const ngx_http_core_loc_conf_t *location;
    av_list_t server_regexes; /* ngx_http_regex_t, from "server_name" */

    ngx_flag_t escapes_path;   /* it has a "proxy_pass" with no variables */
    ngx_flag_t too_large_page; /* it is the "error_page" for 413 only */
} ngx_http_account_validate_loc_conf_t;


extern ngx_module_t ngx_http_account_validate_module;


static ngx_inline av_str_t
ngx_http_account_validate_str(ngx_str_t s)
{
    return (av_str_t){ (const char *) s.data, s.len };
}


/* nginx does not write to such strings, though its type allows it. */
static ngx_inline ngx_str_t
ngx_http_account_validate_ngx_str(av_str_t s)
{
    return (ngx_str_t){ s.len, (u_char *) s.data };
}


/* The block's "account_validate_lookup" line for a kind, or NULL. */
static ngx_inline ngx_http_account_validate_lookup_conf_t *
ngx_http_account_validate_lookup_conf(
    const ngx_http_account_validate_loc_conf_t *conf, const char *kind)
{
    size_t                                   i;
    ngx_http_account_validate_lookup_conf_t *lookup;

    for (i = 0; i < conf->lookups.count; i++) {
        lookup = conf->lookups.items[i];

        if (ngx_strcmp(lookup->kind, kind) == 0) {
            return lookup;
        }
    }

    return NULL;
}

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_MODULE_H */
