#include "http/response.h"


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

    /* after error_page, these two still hold the error's status */

    r->err_status = 0;
    ngx_str_null(&r->headers_out.status_line);

    if (response->status == AV_STATUS_INVALID) {
        ngx_str_set(&r->headers_out.status_line, "422 Unprocessable Content");
    }

    return ngx_http_send_response(r, response->status, &type, &body);
}


/* Copies the headers that tell a client what to do about a 401 or a 429. */
static ngx_int_t
ngx_http_account_validate_relay_headers(ngx_http_request_t       *r,
                                        const ngx_http_request_t *lookup)
{
    av_str_t               name;
    ngx_uint_t             i;
    ngx_table_elt_t       *copy;
    const ngx_table_elt_t *h;
    const ngx_list_part_t *part;

    part = &lookup->headers_out.headers.part;

    /* proxy_intercept_errors keeps them out of headers_out */

    if (lookup->upstream && lookup->upstream->headers_in.status_n != 0) {
        part = &lookup->upstream->headers_in.headers.part;
    }

    for (/* void */; part; part = part->next) {
        h = part->elts;

        for (i = 0; i < part->nelts; i++) {
            name = ngx_http_account_validate_str(h[i].key);

            if (!av_str_equal_nocase(name, av_str("WWW-Authenticate"))
                && !av_str_equal_nocase(name, av_str("Retry-After")))
            {
                continue;
            }

            copy = ngx_list_push(&r->headers_out.headers);
            if (copy == NULL) {
                return NGX_ERROR;
            }

            *copy = (ngx_table_elt_t){ .hash = h[i].hash,
                                       .key = h[i].key,
                                       .value = h[i].value };
        }
    }

    return NGX_OK;
}


ngx_int_t
ngx_http_account_validate_respond(ngx_http_request_t                    *r,
                                  const ngx_http_account_validate_ctx_t *ctx)
{
    av_response_t response;

    if (!av_validator_response(&ctx->validator, &response)) {
        return NGX_HTTP_INTERNAL_SERVER_ERROR;
    }

    if (ctx->relayed != NULL
        && ngx_http_account_validate_relay_headers(r, ctx->relayed) != NGX_OK)
    {
        return NGX_HTTP_INTERNAL_SERVER_ERROR;
    }

    return ngx_http_account_validate_send(r, &response);
}
