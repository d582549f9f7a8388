#include "http/request.h"


av_hot static ngx_int_t
ngx_http_account_validate_headers(const ngx_http_request_t *r,
                                  av_request_t             *request)
{
    ngx_uint_t             i, n;
    av_header_t           *header;
    const ngx_table_elt_t *h;
    const ngx_list_part_t *part;

    n = 0;

    for (part = &r->headers_in.headers.part; part; part = part->next) {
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


/* The location's name if the URI continues it mid-segment, as /v1x does /v1. */
av_hot static av_str_t
ngx_http_account_validate_location(const ngx_http_request_t *r,
                                   const ngx_str_t          *name)
{
    if (name->len == 0 || name->len >= r->uri.len
        || r->uri.data[name->len - 1] == '/' || r->uri.data[name->len] == '/'
        || ngx_strncmp(r->uri.data, name->data, name->len) != 0)
    {
        return av_str("");
    }

    return ngx_http_account_validate_str(*name);
}


av_hot static ngx_int_t
ngx_http_account_validate_forwarding(
    ngx_http_request_t *r, const ngx_http_account_validate_loc_conf_t *conf,
    av_request_t *request)
{
    ngx_str_t              renamed = ngx_null_string;
    av_forwarding_t *const forwarding = &request->forwarding;

    if (conf->path && ngx_http_complex_value(r, conf->path, &renamed) != NGX_OK)
    {
        return NGX_ERROR;
    }

    forwarding->path = ngx_http_account_validate_str(r->uri);
    forwarding->query = ngx_http_account_validate_str(r->args);
    forwarding->renamed = ngx_http_account_validate_str(renamed);
    forwarding->location =
        ngx_http_account_validate_location(r, &conf->location->name);
    forwarding->unescaped = !conf->escapes_path;

    /* nginx ends r->args at a "#", but forwards what follows it too */

    if (r->valid_unparsed_uri) {
        forwarding->query = request->query;
    }

    return NGX_OK;
}


av_hot ngx_int_t
ngx_http_account_validate_request(
    ngx_http_request_t *r, const ngx_http_account_validate_loc_conf_t *conf,
    av_request_t *request)
{
    request->method = ngx_http_account_validate_str(r->method_name);
    request->query = ngx_http_account_validate_str(r->unparsed_uri);
    request->path = av_str_cut(&request->query, '?');
    request->now = ngx_time();
    request->length = ngx_max(r->headers_in.content_length_n, 0);

    if (r->headers_in.chunked) {
        request->length = -1;
    }

    if (ngx_http_account_validate_forwarding(r, conf, request) != NGX_OK) {
        return NGX_ERROR;
    }

    return ngx_http_account_validate_headers(r, request);
}
