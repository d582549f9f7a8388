#include "http/redirect.h"


/* Whether each "error_page" in the server that names the block is for 413. */
static ngx_flag_t
ngx_http_account_validate_handles_413(
    const av_list_t *blocks, const ngx_http_account_validate_loc_conf_t *page)
{
    size_t                                      i;
    ngx_uint_t                                  j;
    ngx_flag_t                                  named;
    const ngx_array_t                          *pages;
    const ngx_http_err_page_t                  *err_page;
    const ngx_http_account_validate_loc_conf_t *block;

    named = 0;

    for (i = 0; i < blocks->count; i++) {
        block = blocks->items[i];
        pages = block->location->error_pages;

        if (block->server != page->server || pages == NULL) {
            continue;
        }

        err_page = pages->elts;

        for (j = 0; j < pages->nelts; j++) {
            if (!av_str_equal(
                    ngx_http_account_validate_str(err_page[j].value.value),
                    ngx_http_account_validate_str(page->location->name)))
            {
                continue;
            }

            if (err_page[j].status != NGX_HTTP_REQUEST_ENTITY_TOO_LARGE) {
                return 0;
            }

            named = 1;
        }
    }

    return named;
}


/* "error_page 413 = @page" erases the status, so only the target can tell. */
void
ngx_http_account_validate_find_error_pages(ngx_conf_t *cf)
{
    size_t                                       i;
    ngx_http_account_validate_loc_conf_t        *block;
    const ngx_http_account_validate_main_conf_t *mcf;

    mcf = ngx_http_conf_get_module_main_conf(cf,
                                             ngx_http_account_validate_module);

    for (i = 0; i < mcf->blocks.count; i++) {
        block = mcf->blocks.items[i];

        if (block->reply) {
            block->too_large_page =
                ngx_http_account_validate_handles_413(&mcf->blocks, block);
        }
    }
}


av_hot ngx_flag_t
ngx_http_account_validate_is_page(const ngx_http_request_t *r)
{
    if (!r->internal || !(r->method & (NGX_HTTP_GET | NGX_HTTP_HEAD))) {
        return 0;
    }

    if (r->err_status >= NGX_HTTP_SPECIAL_RESPONSE && !r->valid_unparsed_uri) {
        return 1;
    }

    if (r->method == NGX_HTTP_HEAD) {
        return 0;
    }

    /* a GET that the client sent as something else */

    return r->request_line.len < 4
           || ngx_strncmp(r->request_line.data, "GET ", 4) != 0;
}


/* The status for a body that nginx stopped reading, for whichever module. */
static ngx_uint_t
ngx_http_account_validate_broken_body_status(const ngx_http_request_t *r)
{
    if (r->err_status >= NGX_HTTP_BAD_REQUEST) {
        return r->err_status;
    }

    /*
     * "error_page =" has erased the status. HTTP/1 sets lingering_close for a
     * body that is too large, and not for a malformed chunk.
     */

    if (r->lingering_close || r->http_version >= NGX_HTTP_VERSION_20) {
        return NGX_HTTP_REQUEST_ENTITY_TOO_LARGE;
    }

    return NGX_HTTP_BAD_REQUEST;
}


/* Whether client_max_body_size has refused the length that was declared. */
av_hot static ngx_flag_t
ngx_http_account_validate_length_refused(const ngx_http_request_t *r)
{
    if (r->discard_body) {
        return 1;
    }

    /* an error_page without "=" sets this flag too, but keeps its status */

    if (!r->expect_tested || r->headers_in.content_length == NULL) {
        return 0;
    }

    return r->err_status < NGX_HTTP_SPECIAL_RESPONSE
           || r->err_status == NGX_HTTP_REQUEST_ENTITY_TOO_LARGE;
}


/*
 * The error that led to an "account_validate_reply" location, or 0. The
 * location must not answer an error with "valid".
 */
static ngx_uint_t
ngx_http_account_validate_page_status(
    const ngx_http_request_t                   *r,
    const ngx_http_account_validate_loc_conf_t *conf)
{
    const ngx_uint_t status = ngx_http_account_validate_backend_status(r);

    if (status >= NGX_HTTP_BAD_REQUEST) {
        return status;
    }

    if (r->err_status == NGX_HTTP_REQUEST_ENTITY_TOO_LARGE) {
        return NGX_HTTP_REQUEST_ENTITY_TOO_LARGE;
    }

    /* recursive_error_pages leaves r->error_page unset */

    if (conf->too_large_page
        && (r->error_page || conf->location->recursive_error_pages))
    {
        return NGX_HTTP_REQUEST_ENTITY_TOO_LARGE;
    }

    return 0;
}


av_hot ngx_uint_t
ngx_http_account_validate_standing_error(
    const ngx_http_request_t *r, const ngx_http_account_validate_ctx_t *ctx,
    const ngx_http_account_validate_ctx_t *earlier)
{
    ngx_uint_t status;

    if (ctx->conf->reply && r->internal) {
        status = ngx_http_account_validate_page_status(r, ctx->conf);
        if (status != 0) {
            return status;
        }
    }

    if (r->request_body == NULL) {
        if (ngx_http_account_validate_length_refused(r)) {
            return NGX_HTTP_REQUEST_ENTITY_TOO_LARGE;
        }

        return 0;
    }

    if ((r->internal && r->request_body->rest > 0)
        || (earlier && earlier->body == NGX_HTTP_ACCOUNT_VALIDATE_BODY_READING))
    {
        return ngx_http_account_validate_broken_body_status(r);
    }

    return 0;
}


/* Whether each match was validated before, with the same parameters. */
static ngx_flag_t
ngx_http_account_validate_same_routes(const av_list_t *now,
                                      const av_list_t *before)
{
    size_t                  i;
    const av_route_match_t *a, *b;

    if (now->count > before->count) {
        return 0;
    }

    for (i = 0; i < now->count; i++) {
        a = now->items[i];
        b = before->items[i];

        if (!av_match_is(b, a->operation, a->captures)) {
            return 0;
        }

        /* a redirect without "$args" drops the query */

        if (a->query.len > 0 && !av_str_equal(a->query, b->query)) {
            return 0;
        }
    }

    return 1;
}


static ngx_flag_t
ngx_http_account_validate_same_rules(
    const ngx_http_account_validate_loc_conf_t *a,
    const ngx_http_account_validate_loc_conf_t *b)
{
    size_t                                         i;
    const ngx_http_account_validate_lookup_conf_t *lookup, *other;

    if (!av_policy_equal(a->policy, b->policy)
        || a->lookups.count != b->lookups.count)
    {
        return 0;
    }

    for (i = 0; i < a->lookups.count; i++) {
        lookup = a->lookups.items[i];
        other = ngx_http_account_validate_lookup_conf(b, lookup->kind);

        if (other == NULL || ngx_strcmp(lookup->uri.data, other->uri.data) != 0)
        {
            return 0;
        }
    }

    return 1;
}


ngx_flag_t
ngx_http_account_validate_repeats(
    const ngx_http_account_validate_ctx_t *ctx,
    const ngx_http_account_validate_ctx_t *earlier)
{
    const av_routes_t *const now = &ctx->validator.routes;
    const av_routes_t *const before = &earlier->validator.routes;

    if (earlier->result == NGX_HTTP_ACCOUNT_VALIDATE_UNDECIDED
        || earlier->result == NGX_HTTP_ACCOUNT_VALIDATE_REFUSED)
    {
        return 0;
    }

    if (earlier->dry_run && !ctx->dry_run) {
        return 0;
    }

    if (now->injects && !before->injects) {
        return 0;
    }

    if (!ngx_http_account_validate_same_rules(ctx->conf, earlier->conf)) {
        return 0;
    }

    return ngx_http_account_validate_same_routes(&now->matches,
                                                 &before->matches);
}
