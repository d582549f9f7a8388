/* Makes the subrequest of a look-up. */

#include "http/module.h"


/*
 * Headers that speak of the client's body, could make the reply partial or
 * encoded, or could turn the GET into something else. Each is a prefix.
 */
static const char *const ngx_http_account_validate_dropped[] = {
    "Accept-Encoding",
    "Content-",
    "Expect",
    "If-",
    "Range",
    "Transfer-Encoding",
    "Upgrade",
    "X-HTTP-Method",
    "X-Method-Override",
};


static ngx_flag_t
ngx_http_account_validate_is_dropped(const ngx_table_elt_t *h)
{
    size_t   i;
    av_str_t prefix;

    for (i = 0; i < av_count(ngx_http_account_validate_dropped); i++) {
        prefix = av_str(ngx_http_account_validate_dropped[i]);

        if (h->key.len >= prefix.len
            && av_str_equal_nocase(
                (av_str_t){ (const char *) h->key.data, prefix.len }, prefix))
        {
            return 1;
        }
    }

    return 0;
}


/* A subrequest starts with a shallow copy of its parent's headers. */
static ngx_int_t
ngx_http_account_validate_own_headers(ngx_http_request_t *sr)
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

    return NGX_OK;
}


ngx_int_t
ngx_http_account_validate_subrequest(ngx_http_request_t *r, ngx_str_t base,
                                     av_str_t                    id,
                                     ngx_http_post_subrequest_t *ps)
{
    u_char                          *text;
    av_str_t                         rest;
    ngx_str_t                        uri, args;
    ngx_http_request_t              *sr;
    const ngx_http_core_main_conf_t *cmcf;

    text = ngx_pnalloc(r->pool, base.len + id.len);
    if (text == NULL) {
        return NGX_ERROR;
    }

    ngx_memcpy(ngx_cpymem(text, base.data, base.len), id.data, id.len);

    rest = (av_str_t){ (const char *) text, base.len + id.len };
    uri = ngx_http_account_validate_ngx_str(av_str_cut(&rest, '?'));
    args = ngx_http_account_validate_ngx_str(rest);

    /* in the background, replies need not end in the order of asking */

    if (ngx_http_subrequest(r, &uri, &args, &sr, ps,
                            NGX_HTTP_SUBREQUEST_BACKGROUND)
        != NGX_OK)
    {
        return NGX_ERROR;
    }

    sr->filter_need_in_memory = 1;

    /* an empty body of its own keeps the upstream off the client's */

    sr->request_body = ngx_pcalloc(r->pool, sizeof(ngx_http_request_body_t));
    if (sr->request_body == NULL) {
        return NGX_ERROR;
    }

    /* shared variables would carry one look-up's values into the next */

    cmcf = ngx_http_get_module_main_conf(r, ngx_http_core_module);

    sr->variables = ngx_pcalloc(
        r->pool, cmcf->variables.nelts * sizeof(ngx_http_variable_value_t));
    if (sr->variables == NULL) {
        return NGX_ERROR;
    }

    return ngx_http_account_validate_own_headers(sr);
}
