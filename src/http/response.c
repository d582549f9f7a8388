/* The module's own responses, and its place among the output filters. */

#include "http/module.h"


static ngx_http_output_header_filter_pt ngx_http_next_header_filter;
static ngx_http_output_body_filter_pt   ngx_http_next_body_filter;


ngx_int_t
ngx_http_account_validate_send(ngx_http_request_t  *r,
                               const av_response_t *response)
{
    ngx_str_t type = ngx_http_account_validate_ngx_str(response->content_type);
    ngx_http_complex_value_t body = {
        .value = ngx_http_account_validate_ngx_str(response->body)
    };

    /*
     * A client that still awaits "100 Continue" is not asked for its body. It
     * may send it or not, so the connection cannot be used again.
     */

    if (r->headers_in.expect && !r->expect_tested
        && r->http_version < NGX_HTTP_VERSION_20)
    {
        r->keepalive = 0;
    }

    r->expect_tested = 1;
    r->disable_not_modified = 1;

    /* after error_page, these are still those of the error */

    r->err_status = 0;
    ngx_str_null(&r->headers_out.status_line);

    if (response->status == AV_STATUS_INVALID) {
        ngx_str_set(&r->headers_out.status_line, "422 Unprocessable Content");
    }

    return ngx_http_send_response(r, response->status, &type, &body);
}


/*
 * A body that passes the limit while it is read can only be stopped with a
 * status, for which nginx writes a page. Returns what is to replace that page.
 */
static const av_response_t *
ngx_http_account_validate_replacement(const ngx_http_request_t *r)
{
    const ngx_http_account_validate_ctx_t *ctx;

    ctx = ngx_http_get_module_ctx(r, ngx_http_account_validate_module);

    return (ctx && ctx->cut.body.data
            && r->headers_out.status == ctx->cut.status)
               ? &ctx->cut
               : NULL;
}


av_hot static ngx_int_t
ngx_http_account_validate_header_filter(ngx_http_request_t *r)
{
    const av_response_t *response;

    if (ngx_http_account_validate_as_lookup(r) != NULL) {
        return ngx_http_account_validate_capture_header(r);
    }

    /* whoever has the response finds it counted already */

    (void) ngx_http_account_validate_report(r);

    response = ngx_http_account_validate_replacement(r);

    if (response != NULL) {
        r->headers_out.content_type =
            ngx_http_account_validate_ngx_str(response->content_type);
        r->headers_out.content_type_len = response->content_type.len;
        r->headers_out.content_type_lowcase = NULL;
        r->headers_out.content_length_n = (off_t) response->body.len;
    }

    return ngx_http_next_header_filter(r);
}


av_hot static ngx_int_t
ngx_http_account_validate_body_filter(ngx_http_request_t *r, ngx_chain_t *in)
{
    ngx_chain_t                         out;
    const av_response_t                *response;
    ngx_http_account_validate_lookup_t *lookup;

    lookup = ngx_http_account_validate_as_lookup(r);
    if (lookup != NULL) {
        return ngx_http_account_validate_capture(r, lookup, in);
    }

    response = ngx_http_account_validate_replacement(r);

    if (response == NULL || in == NULL) {
        return ngx_http_next_body_filter(r, in);
    }

    /* nginx sends its page in one call */

    for (/* void */; in; in = in->next) {
        in->buf->pos = in->buf->last;
    }

    out.next = NULL;

    out.buf = ngx_calloc_buf(r->pool);
    if (out.buf == NULL) {
        return NGX_ERROR;
    }

    out.buf->pos = (u_char *) response->body.data;
    out.buf->last = out.buf->pos + response->body.len;
    out.buf->memory = 1;
    out.buf->last_buf = 1;
    out.buf->last_in_chain = 1;

    return ngx_http_next_body_filter(r, &out);
}


void
ngx_http_account_validate_filters_init(void)
{
    ngx_http_next_header_filter = ngx_http_top_header_filter;
    ngx_http_top_header_filter = ngx_http_account_validate_header_filter;

    ngx_http_next_body_filter = ngx_http_top_body_filter;
    ngx_http_top_body_filter = ngx_http_account_validate_body_filter;
}
