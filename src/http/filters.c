#include "http/filters.h"
#include "http/lookup.h"
#include "http/report.h"


static ngx_http_output_header_filter_pt ngx_http_next_header_filter;
static ngx_http_output_body_filter_pt   ngx_http_next_body_filter;


av_hot static ngx_int_t
ngx_http_account_validate_header_filter(ngx_http_request_t *r)
{
    ngx_http_account_validate_reply_t *reply;

    reply = ngx_http_account_validate_reply_of(r);
    if (reply != NULL) {
        return ngx_http_account_validate_reply_header(r, reply);
    }

    /* count first, so that the metrics are never behind the response */

    (void) ngx_http_account_validate_report(r);

    return ngx_http_next_header_filter(r);
}


av_hot static ngx_int_t
ngx_http_account_validate_body_filter(ngx_http_request_t *r, ngx_chain_t *in)
{
    ngx_http_account_validate_reply_t *reply;

    reply = ngx_http_account_validate_reply_of(r);
    if (reply != NULL) {
        return ngx_http_account_validate_reply_body(r, reply, in);
    }

    return ngx_http_next_body_filter(r, in);
}


void
ngx_http_account_validate_filters_init(void)
{
    ngx_http_next_header_filter = ngx_http_top_header_filter;
    ngx_http_top_header_filter = ngx_http_account_validate_header_filter;

    ngx_http_next_body_filter = ngx_http_top_body_filter;
    ngx_http_top_body_filter = ngx_http_account_validate_body_filter;
}
