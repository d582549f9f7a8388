#include "http/lookup_variables.h"
#include "http/subrequest.h"


/*
 * Headers that a look-up does not inherit: they describe the client's body or
 * its retries, could make the reply partial or encoded, or could override the
 * GET. A name that ends in "-" stands for all that start with it.
 */
static const av_str_t ngx_http_account_validate_dropped[] = {
    av_literal("Accept"),
    av_literal("Accept-Encoding"),
    av_literal("Content-"),
    av_literal("Expect"),
    av_literal("Idempotency-Key"),
    av_literal("If-"),
    av_literal("Range"),
    av_literal("Transfer-Encoding"),
    av_literal("Upgrade"),
    av_literal("X-HTTP-Method"),
    av_literal("X-HTTP-Method-Override"),
    av_literal("X-Idempotency-Key"),
    av_literal("X-Method-Override"),
};


static ngx_flag_t
ngx_http_account_validate_is_dropped(const ngx_table_elt_t *h)
{
    size_t   i;
    av_str_t name, dropped;

    for (i = 0; i < av_count(ngx_http_account_validate_dropped); i++) {
        name = ngx_http_account_validate_str(h->key);
        dropped = ngx_http_account_validate_dropped[i];

        if (dropped.data[dropped.len - 1] == '-' && name.len > dropped.len) {
            name.len = dropped.len;
        }

        if (av_header_names_collide(name, dropped)) {
            return 1;
        }
    }

    return 0;
}


static ngx_int_t
ngx_http_account_validate_accept_json(ngx_http_headers_in_t *in)
{
    ngx_table_elt_t *h;

    static u_char lowcase_key[] = "accept";

    h = ngx_list_push(&in->headers);
    if (h == NULL) {
        return NGX_ERROR;
    }

    *h = (ngx_table_elt_t){
        .hash = ngx_hash_key(lowcase_key, sizeof(lowcase_key) - 1),
        .key = ngx_string("Accept"),
        .value = ngx_string("application/json"),
        .lowcase_key = lowcase_key,
    };

#if (NGX_HTTP_HEADERS)
    in->accept = h;
#endif

    return NGX_OK;
}


/* A subrequest starts with a shallow copy of its parent's headers. */
static ngx_int_t
ngx_http_account_validate_copy_headers(ngx_http_request_t *sr)
{
    ngx_uint_t                   i;
    ngx_table_elt_t             *copy;
    const ngx_table_elt_t       *h;
    const ngx_list_part_t       *part;
    ngx_http_headers_in_t *const in = &sr->headers_in;

    if (ngx_list_init(&in->headers, sr->pool, 8, sizeof(ngx_table_elt_t))
        != NGX_OK) {
        return NGX_ERROR;
    }

    for (part = &sr->parent->headers_in.headers.part; part; part = part->next) {
        for (i = 0, h = part->elts; i < part->nelts; i++) {
            if (ngx_http_account_validate_is_dropped(&h[i])) {
                continue;
            }

            copy = ngx_list_push(&in->headers);
            if (copy == NULL) {
                return NGX_ERROR;
            }

            *copy = h[i];
        }
    }

    in->content_length_n = -1;
    in->chunked = 0;
    in->content_length = NULL;
    in->content_type = NULL;
    in->transfer_encoding = NULL;
    in->expect = NULL;
    in->upgrade = NULL;
    in->range = NULL;
    in->if_range = NULL;
    in->if_match = NULL;
    in->if_none_match = NULL;
    in->if_modified_since = NULL;
    in->if_unmodified_since = NULL;

#if (NGX_HTTP_GZIP || NGX_HTTP_HEADERS)
    in->accept_encoding = NULL;
#endif

    return ngx_http_account_validate_accept_json(in);
}


ngx_http_request_t *
ngx_http_account_validate_subrequest(ngx_http_request_t *r, ngx_str_t base,
                                     av_str_t                    id,
                                     ngx_http_post_subrequest_t *ps)
{
    av_str_t            rest;
    ngx_str_t           target, uri, args;
    ngx_http_request_t *sr;

    target.len = base.len + id.len;

    target.data = ngx_pnalloc(r->pool, target.len);
    if (target.data == NULL) {
        return NULL;
    }

    ngx_memcpy(ngx_cpymem(target.data, base.data, base.len), id.data, id.len);

    rest = ngx_http_account_validate_str(target);
    uri = ngx_http_account_validate_ngx_str(av_str_cut(&rest, '?'));
    args = ngx_http_account_validate_ngx_str(rest);

    /* in the background, replies need not end in the order of asking */

    if (ngx_http_subrequest(r, &uri, &args, &sr, ps,
                            NGX_HTTP_SUBREQUEST_BACKGROUND)
        != NGX_OK)
    {
        return NULL;
    }

    sr->filter_need_in_memory = 1;

    /* $request_uri, by which FastCGI, uwsgi and SCGI applications route */

    sr->unparsed_uri = target;

    /* without a body of its own, it would be sent with the client's */

    sr->request_body = ngx_pcalloc(r->pool, sizeof(ngx_http_request_body_t));
    if (sr->request_body == NULL) {
        return NULL;
    }

    if (ngx_http_account_validate_copy_headers(sr) != NGX_OK
        || ngx_http_account_validate_inherit_variables(sr) != NGX_OK)
    {
        return NULL;
    }

    return sr;
}
