/* Starts the judging of a request, and keeps it across internal redirects. */

#include "http/module.h"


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
ngx_http_account_validate_cleanup(void *data)
{
    ngx_http_account_validate_ctx_t *const ctx = data;

    av_validator_free(&ctx->validator);
}


av_hot ngx_http_account_validate_ctx_t *
ngx_http_account_validate_find(const ngx_http_request_t *r)
{
    const ngx_pool_cleanup_t        *cln;
    ngx_http_account_validate_ctx_t *ctx;

    r = r->main;
    ctx = ngx_http_get_module_ctx(r, ngx_http_account_validate_module);

    if (ctx != NULL || !(r->internal || r->filter_finalize)) {
        return ctx;
    }

    /* a redirect has wiped the contexts; the newest cleanup comes first */

    for (cln = r->pool->cleanup; cln; cln = cln->next) {
        if (cln->handler == ngx_http_account_validate_cleanup) {
            return cln->data;
        }
    }

    return NULL;
}


static ngx_int_t
ngx_http_account_validate_headers(const ngx_http_request_t *r,
                                  av_request_t             *request)
{
    ngx_uint_t             i, n;
    av_header_t           *header;
    const ngx_table_elt_t *h;
    const ngx_list_part_t *part;

    for (n = 0, part = &r->headers_in.headers.part; part; part = part->next) {
        n += part->nelts;
    }

    header = ngx_palloc(r->pool, n * sizeof(av_header_t));
    if (header == NULL) {
        return NGX_ERROR;
    }

    request->headers = header;
    request->header_count = n;

    for (part = &r->headers_in.headers.part; part; part = part->next) {
        h = part->elts;

        for (i = 0; i < part->nelts; i++, header++) {
            header->name = ngx_http_account_validate_str(h[i].key);
            header->value =
                av_str_trim(ngx_http_account_validate_str(h[i].value));
        }
    }

    return NGX_OK;
}


static ngx_int_t
ngx_http_account_validate_request(const ngx_http_request_t *r,
                                  av_request_t             *request)
{
    av_str_t target;

    target = ngx_http_account_validate_str(r->unparsed_uri);

    request->method = ngx_http_account_validate_str(r->method_name);
    request->path = av_str_cut(&target, '?');
    request->query = ngx_http_account_validate_str(r->args);
    request->forwarding =
        (av_forwarding_t){ .path = ngx_http_account_validate_str(r->uri),
                           .unescaped = true };
    request->now = ngx_time();
    request->length =
        r->headers_in.chunked ? -1 : ngx_max(r->headers_in.content_length_n, 0);

    /* nginx ends the arguments at a "#", but forwards what follows it too */

    if (r->valid_unparsed_uri) {
        request->query = target;
    }

    request->forwarding.query = request->query;

    return ngx_http_account_validate_headers(r, request);
}


static ngx_int_t
ngx_http_account_validate_dry_run(ngx_http_request_t              *r,
                                  ngx_http_account_validate_ctx_t *ctx)
{
    ngx_str_t value;

    if (ctx->conf->dry_run == NULL) {
        return NGX_OK;
    }

    if (ngx_http_complex_value(r, ctx->conf->dry_run, &value) != NGX_OK) {
        return NGX_ERROR;
    }

    ctx->dry_run =
        av_str_equal_nocase(ngx_http_account_validate_str(value), av_str("on"))
        || (value.len == 1 && value.data[0] == '1');

    return NGX_OK;
}


/* Whether judging again would only repeat an earlier verdict. */
static ngx_flag_t
ngx_http_account_validate_repeats(
    const ngx_http_account_validate_ctx_t *ctx,
    const ngx_http_account_validate_ctx_t *earlier)
{
    size_t                  i;
    const av_route_match_t *a, *b;
    const av_str_t          query = ctx->validator.request.query;
    const av_list_t *const  now = &ctx->validator.routes.matches;
    const av_list_t *const  before = &earlier->validator.routes.matches;

    if (earlier->result == NGX_HTTP_ACCOUNT_VALIDATE_UNDECIDED
        || earlier->result == NGX_HTTP_ACCOUNT_VALIDATE_REFUSED
        || (earlier->dry_run && !ctx->dry_run)
        || !av_policy_equal(ctx->conf->policy, earlier->conf->policy)
        || now->count > before->count)
    {
        return 0;
    }

    if (query.len > 0 && !av_str_equal(query, earlier->validator.request.query))
    {
        return 0;
    }

    for (i = 0; i < now->count; i++) {
        a = now->items[i];
        b = before->items[i];

        if (!av_match_is(b, a->operation, a->captures)) {
            return 0;
        }
    }

    for (i = 0; i < AV_LOOKUP_KINDS; i++) {
        if (!av_str_equal(
                ngx_http_account_validate_str(ctx->conf->lookups[i]),
                ngx_http_account_validate_str(earlier->conf->lookups[i])))
        {
            return 0;
        }
    }

    return 1;
}


/* error_page and X-Accel-Redirect turn a request into a GET of a page. */
static ngx_flag_t
ngx_http_account_validate_is_page(const ngx_http_request_t *r)
{
    if (!r->internal || !(r->method & (NGX_HTTP_GET | NGX_HTTP_HEAD))) {
        return 0;
    }

    if (r->err_status >= NGX_HTTP_SPECIAL_RESPONSE && !r->valid_unparsed_uri) {
        return 1;
    }

    return r->method == NGX_HTTP_GET
           && (r->request_line.len < 4
               || ngx_strncmp(r->request_line.data, "GET ", 4) != 0);
}


/*
 * If nginx gave the body up and error_page has led here, returns the status
 * that it was given up with, which "error_page =" has erased; otherwise 0.
 */
static ngx_uint_t
ngx_http_account_validate_body_lost(
    const ngx_http_request_t *r, const ngx_http_account_validate_ctx_t *earlier)
{
    const ngx_flag_t erased = r->err_status < NGX_HTTP_SPECIAL_RESPONSE;

    if (earlier != NULL
        && earlier->body == NGX_HTTP_ACCOUNT_VALIDATE_BODY_READING) {
        if (r->err_status >= NGX_HTTP_BAD_REQUEST) {
            return r->err_status;
        }

        /* HTTP/1 lingers after a body that is too large, not after a bad chunk
         */

        return (r->lingering_close || r->http_version >= NGX_HTTP_VERSION_20)
                   ? NGX_HTTP_REQUEST_ENTITY_TOO_LARGE
                   : NGX_HTTP_BAD_REQUEST;
    }

    if (r->request_body != NULL) {
        return 0;
    }

    /* client_max_body_size sets this flag, as does an error_page without "=" */

    return (r->discard_body
            || (r->expect_tested && r->headers_in.content_length != NULL
                && (erased
                    || r->err_status == NGX_HTTP_REQUEST_ENTITY_TOO_LARGE)))
               ? NGX_HTTP_REQUEST_ENTITY_TOO_LARGE
               : 0;
}


/* Returns NGX_OK if ctx is to go on, and NGX_DECLINED if it is to be dropped.
 */
static ngx_int_t
ngx_http_account_validate_start(ngx_http_request_t              *r,
                                ngx_http_account_validate_ctx_t *ctx,
                                const av_request_t              *request)
{
    ngx_uint_t                                   lost;
    const ngx_http_account_validate_ctx_t *const earlier =
        ngx_http_account_validate_find(r);

    ctx->step = av_validator_start(&ctx->validator, ctx->conf->policy, request);

    if (ctx->step == AV_STEP_UNKNOWN) {
        return NGX_DECLINED;
    }

    lost = ngx_http_account_validate_body_lost(r, earlier);

    if (lost == NGX_HTTP_REQUEST_ENTITY_TOO_LARGE) {
        ctx->step = av_validator_too_large(&ctx->validator);
        return NGX_OK;
    }

    if (lost != 0) {
        return (ngx_int_t) lost;
    }

    if (ngx_http_account_validate_dry_run(r, ctx) != NGX_OK) {
        return NGX_HTTP_INTERNAL_SERVER_ERROR;
    }

    return (earlier && ngx_http_account_validate_repeats(ctx, earlier))
               ? NGX_DECLINED
               : NGX_OK;
}


av_hot ngx_int_t
ngx_http_account_validate_begin(
    ngx_http_request_t *r, const ngx_http_account_validate_loc_conf_t *conf)
{
    ngx_int_t                        rc;
    av_request_t                     request;
    ngx_pool_cleanup_t              *cln;
    ngx_http_account_validate_ctx_t *ctx;

    if (ngx_http_account_validate_is_page(r) && !conf->reply) {
        return NGX_DECLINED;
    }

#if defined(__SANITIZE_ADDRESS__)
    /* ASan sees an overrun only in a block of its own */
    r->pool->max = 0;
#endif

    if (ngx_http_account_validate_request(r, &request) != NGX_OK) {
        return NGX_HTTP_INTERNAL_SERVER_ERROR;
    }

    cln =
        ngx_pool_cleanup_add(r->pool, sizeof(ngx_http_account_validate_ctx_t));
    if (cln == NULL) {
        return NGX_HTTP_INTERNAL_SERVER_ERROR;
    }

    ctx = cln->data;

    ngx_memzero(ctx, offsetof(ngx_http_account_validate_ctx_t, validator));

    ctx->conf = conf;
    ctx->result = NGX_HTTP_ACCOUNT_VALIDATE_UNDECIDED;

    rc = ngx_http_account_validate_start(r, ctx, &request);

    if (rc != NGX_OK) {
        av_validator_free(&ctx->validator);
        return rc;
    }

    cln->handler = ngx_http_account_validate_cleanup;

    ngx_http_set_ctx(r, ctx, ngx_http_account_validate_module);

    return NGX_OK;
}
