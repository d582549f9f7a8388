#include "http/filters.h"
#include "http/lookup.h"
#include "http/report.h"


static ngx_http_output_header_filter_pt ngx_http_next_header_filter;
static ngx_http_output_body_filter_pt   ngx_http_next_body_filter;


/*
 * A body that passes the limit while it is read can only be stopped with a
 * status, for which nginx writes a page. Returns what is to replace that page.
 */
static const av_response_t *
ngx_http_account_validate_replacement(const ngx_http_request_t *r)
{
    const ngx_http_account_validate_ctx_t *ctx;

    ctx = ngx_http_get_module_ctx(r, ngx_http_account_validate_module);

    if (ctx == NULL || ctx->replacement.body.data == NULL
        || r->headers_out.status != ctx->replacement.status)
    {
        return NULL;
    }

    return &ctx->replacement;
}


av_hot static ngx_int_t
ngx_http_account_validate_header_filter(ngx_http_request_t *r)
{
    const av_response_t               *response;
    ngx_http_account_validate_reply_t *reply;

    reply = ngx_http_account_validate_reply_of(r);
    if (reply != NULL) {
        return ngx_http_account_validate_reply_header(r, reply);
    }

    /* before the response is sent, so that its client finds it in the metrics
     */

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
    ngx_chain_t                        out;
    const av_response_t               *response;
    ngx_http_account_validate_reply_t *reply;

    reply = ngx_http_account_validate_reply_of(r);
    if (reply != NULL) {
        return ngx_http_account_validate_reply_body(r, reply, in);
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
