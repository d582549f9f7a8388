/*
 * Loads the packs that "account_validate" names. That waits until the blocks
 * are merged, since an "account_validate_schemas" may come later.
 */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_PACKS_H
#define NGX_HTTP_ACCOUNT_VALIDATE_PACKS_H

#include "http/module.h"


/*
 * Loads a line's pack with these folders (av_url_folder_t), or finds it loaded.
 * Logs the pack's warnings, or else its mistakes and returns NULL.
 */
const av_pack_t *
ngx_http_account_validate_load(ngx_conf_t                        *cf,
                               ngx_http_account_validate_mount_t *mount,
                               const av_list_t                   *folders);

/* Loads a block's packs that no policy uses, so that mistakes still show. */
ngx_int_t ngx_http_account_validate_load_unused(
    ngx_conf_t *cf, const ngx_http_account_validate_loc_conf_t *conf);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_PACKS_H */
