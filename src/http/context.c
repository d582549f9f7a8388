#include "http/context.h"


const ngx_str_t ngx_http_account_validate_results[] = {
    [NGX_HTTP_ACCOUNT_VALIDATE_PASSED] = ngx_string("passed"),
    [NGX_HTTP_ACCOUNT_VALIDATE_REFUSED] = ngx_string("refused"),
    [NGX_HTTP_ACCOUNT_VALIDATE_WOULD_REFUSE] = ngx_string("would_refuse"),
    [NGX_HTTP_ACCOUNT_VALIDATE_UNDECIDED] = ngx_string(""),
};


static void
ngx_http_account_validate_free_arena(void *arena)
{
    av_arena_free(arena);
}


av_arena_t *
ngx_http_account_validate_arena(ngx_pool_t *pool)
{
    ngx_pool_cleanup_t *cln;

    cln = ngx_pool_cleanup_add(pool, sizeof(av_arena_t));
    if (cln == NULL) {
        return NULL;
    }

    av_arena_init(cln->data, NULL, 0);
    cln->handler = ngx_http_account_validate_free_arena;

    return cln->data;
}


av_hot static void
ngx_http_account_validate_free_ctx(void *data)
{
    ngx_http_account_validate_ctx_t *const ctx = data;

    av_validator_free(&ctx->validator);
}


av_hot ngx_http_account_validate_ctx_t *
ngx_http_account_validate_create_ctx(
    ngx_http_request_t *r, const ngx_http_account_validate_loc_conf_t *conf,
    const av_request_t *request)
{
    ngx_pool_cleanup_t              *cln;
    ngx_http_account_validate_ctx_t *ctx;

    cln =
        ngx_pool_cleanup_add(r->pool, sizeof(ngx_http_account_validate_ctx_t));
    if (cln == NULL) {
        return NULL;
    }

    ctx = cln->data;

    ngx_memzero(ctx, offsetof(ngx_http_account_validate_ctx_t, validator));

    ctx->conf = conf;
    ctx->result = NGX_HTTP_ACCOUNT_VALIDATE_UNDECIDED;
    ctx->step = av_validator_start(&ctx->validator, conf->policy, request);

    cln->handler = ngx_http_account_validate_free_ctx;

    return ctx;
}


av_hot ngx_http_account_validate_ctx_t *
ngx_http_account_validate_find_ctx(const ngx_http_request_t *r)
{
    const ngx_pool_cleanup_t        *cln;
    ngx_http_account_validate_ctx_t *ctx;

    r = r->main;
    ctx = ngx_http_get_module_ctx(r, ngx_http_account_validate_module);

    if (ctx != NULL || !(r->internal || r->filter_finalize)) {
        return ctx;
    }

    /*
     * A redirect clears the modules' contexts, but not the pool's cleanups.
     * The newest of those comes first.
     */

    for (cln = r->pool->cleanup; cln; cln = cln->next) {
        ctx = cln->data;

        if (cln->handler == ngx_http_account_validate_free_ctx && ctx->recorded)
        {
            return ctx;
        }
    }

    return NULL;
}


av_hot ngx_uint_t
ngx_http_account_validate_backend_status(const ngx_http_request_t *r)
{
    const ngx_http_upstream_state_t *states;

    if (r->upstream_states == NULL || r->upstream_states->nelts == 0) {
        return 0;
    }

    states = r->upstream_states->elts;

    return states[r->upstream_states->nelts - 1].status;
}
