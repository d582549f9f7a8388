#include "http/packs.h"
#include "http/metrics.h"
#include "builtin/builtin.h"


#define NGX_HTTP_ACCOUNT_VALIDATE_MAX_MISTAKES 100


static void
ngx_http_account_validate_unload(void *pack)
{
    av_pack_free(pack);
}


static void
ngx_http_account_validate_log_mistakes(
    const ngx_conf_t *cf, const ngx_http_account_validate_position_t *at,
    const av_diagnostic_t *first, const av_list_t *mistakes)
{
    size_t          i;
    av_diagnostic_t line;

    ngx_log_error(NGX_LOG_EMERG, cf->log, 0, "pack %s in %s:%ui", first->text,
                  at->file, at->line);

    for (i = 1; i < mistakes->count; i++) {
        if (i == NGX_HTTP_ACCOUNT_VALIDATE_MAX_MISTAKES) {
            ngx_log_error(NGX_LOG_EMERG, cf->log, 0,
                          "pack has %uz more mistakes, which "
                          "\"account-validate lint\" lists, in %s:%ui",
                          mistakes->count - i, at->file, at->line);
            return;
        }

        av_diagnostic_print(&line, mistakes->items[i]);

        ngx_log_error(NGX_LOG_EMERG, cf->log, 0, "pack %s in %s:%ui", line.text,
                      at->file, at->line);
    }
}


/* One line for each kind, since a published file may have thousands. */
static void
ngx_http_account_validate_log_warnings(
    const ngx_conf_t *cf, const ngx_http_account_validate_position_t *at,
    const av_diagnostics_t *all)
{
    size_t                       i, count;
    av_diagnostic_t              line;
    const av_diagnostic_entry_t *warning;

    for (i = 0; i < all->warnings.count; i++) {
        count = av_diagnostics_count_kind(all, i);
        if (count == 0) {
            continue;
        }

        warning = all->warnings.items[i];
        av_diagnostic_print(&line, warning);

        ngx_log_error(NGX_LOG_WARN, cf->log, 0,
                      "pack warning \"%s\", count %uz, first: %s in %s:%ui",
                      warning->kind, count, line.text, at->file, at->line);
    }
}


static av_pack_t *
ngx_http_account_validate_open(const ngx_conf_t                        *cf,
                               const ngx_http_account_validate_mount_t *mount,
                               const ngx_http_account_validate_pack_t  *entry)
{
    av_pack_t              *pack;
    av_arena_t              arena = { 0 };
    av_diagnostic_t         error;
    av_diagnostics_t        all = { .arena = &arena };
    const av_load_options_t options = { .folders = entry->folders,
                                        .diagnostics = &all };

    pack = av_pack_open(ngx_http_account_validate_str(mount->name),
                        (const char *) entry->path.data, &options, &error);

    if (pack == NULL) {
        ngx_http_account_validate_log_mistakes(cf, &mount->position, &error,
                                               &all.mistakes);

    } else {
        ngx_http_account_validate_log_warnings(cf, &mount->position, &all);
    }

    av_arena_free(&arena);

    return pack;
}


static ngx_flag_t
ngx_http_account_validate_same_pack(const ngx_http_account_validate_pack_t *a,
                                    const ngx_http_account_validate_pack_t *b)
{
    size_t                 i;
    const av_url_folder_t *x, *y;

    if (ngx_strcmp(a->path.data, b->path.data) != 0
        || a->folders.count != b->folders.count)
    {
        return 0;
    }

    for (i = 0; i < a->folders.count; i++) {
        x = a->folders.items[i];
        y = b->folders.items[i];

        if (ngx_strcmp(x->url, y->url) != 0
            || ngx_strcmp(x->folder, y->folder) != 0) {
            return 0;
        }
    }

    return 1;
}


/* Takes over the entry's pack. */
static ngx_int_t
ngx_http_account_validate_keep(const ngx_conf_t                      *cf,
                               ngx_http_account_validate_main_conf_t *mcf,
                               ngx_http_account_validate_pack_t       entry)
{
    size_t                            count;
    ngx_http_account_validate_pack_t *slot;

    if (!av_arena_add_cleanup(mcf->arena, ngx_http_account_validate_unload,
                              entry.pack))
    {
        return NGX_ERROR;
    }

    count = ngx_http_account_validate_series_count(entry.pack);

    entry.series = ngx_pcalloc(cf->pool, count * sizeof(ngx_atomic_t *));
    if (entry.series == NULL) {
        return NGX_ERROR;
    }

    slot = ngx_array_push(&mcf->packs);
    if (slot == NULL) {
        return NGX_ERROR;
    }

    *slot = entry;

    return NGX_OK;
}


const av_pack_t *
ngx_http_account_validate_load(ngx_conf_t                        *cf,
                               ngx_http_account_validate_mount_t *mount,
                               const av_list_t                   *folders)
{
    ngx_uint_t                              i;
    ngx_http_account_validate_pack_t        entry = { .path = mount->name };
    ngx_http_account_validate_main_conf_t  *mcf;
    const ngx_http_account_validate_pack_t *loaded;

    mcf = ngx_http_conf_get_module_main_conf(cf,
                                             ngx_http_account_validate_module);

    mount->used = 1;

    if (av_builtin_file(ngx_http_account_validate_str(mount->name)) == NULL) {
        entry.folders = *folders;

        if (ngx_conf_full_name(cf->cycle, &entry.path, 1) != NGX_OK) {
            return NULL;
        }
    }

    loaded = mcf->packs.elts;

    for (i = 0; i < mcf->packs.nelts; i++) {
        if (ngx_http_account_validate_same_pack(&loaded[i], &entry)) {
            return loaded[i].pack;
        }
    }

    entry.pack = ngx_http_account_validate_open(cf, mount, &entry);

    if (entry.pack == NULL
        || ngx_http_account_validate_keep(cf, mcf, entry) != NGX_OK)
    {
        return NULL;
    }

    return entry.pack;
}


ngx_int_t
ngx_http_account_validate_load_unused(
    ngx_conf_t *cf, const ngx_http_account_validate_loc_conf_t *conf)
{
    ngx_uint_t                         i;
    ngx_http_account_validate_mount_t *mount;

    if (conf->mounts == NULL || conf->mounts == NGX_CONF_UNSET_PTR) {
        return NGX_OK;
    }

    mount = conf->mounts->elts;

    for (i = 0; i < conf->mounts->nelts; i++) {
        if (!mount[i].used
            && !ngx_http_account_validate_load(cf, &mount[i], &conf->folders))
        {
            return NGX_ERROR;
        }
    }

    return NGX_OK;
}
