#include "http/lookup_reply.h"


/* Whether nginx keeps the reply, under proxy_cache or proxy_store. */
static ngx_flag_t
ngx_http_account_validate_is_saved(const ngx_http_request_t *r)
{
    return r->upstream && (r->upstream->cacheable || r->upstream->store);
}


ngx_int_t
ngx_http_account_validate_reply_header(ngx_http_request_t                *r,
                                       ngx_http_account_validate_reply_t *reply)
{
#if (NGX_HTTP_CACHE)
    /* from a cache, an empty reply has no last buffer */
    reply->complete = r->cached;
#else
    (void) reply;
#endif

    /* with buffering, nginx would spool a background reply to disk */

    if (r->upstream != NULL && !ngx_http_account_validate_is_saved(r)) {
        r->upstream->buffering = 0;
    }

    return NGX_OK;
}


static ngx_int_t
ngx_http_account_validate_reserve(const ngx_http_request_t          *r,
                                  ngx_http_account_validate_reply_t *reply,
                                  size_t                             len)
{
    u_char     *data;
    const off_t declared = r->headers_out.content_length_n;

    if (len > AV_LOOKUP_MAX_REPLY || declared > (off_t) AV_LOOKUP_MAX_REPLY) {
        return NGX_ERROR;
    }

    if (len <= reply->size) {
        return NGX_OK;
    }

    if (declared >= (off_t) len) {
        reply->size = (size_t) declared;

    } else {
        reply->size = ngx_min(2 * len, AV_LOOKUP_MAX_REPLY);
    }

    data = ngx_pnalloc(r->pool, reply->size);
    if (data == NULL) {
        return NGX_ERROR;
    }

    if (reply->body.data != NULL) {
        ngx_memcpy(data, reply->body.data, reply->body.len);
        (void) ngx_pfree(r->pool, reply->body.data);
    }

    reply->body.data = data;

    return NGX_OK;
}


static void
ngx_http_account_validate_append(const ngx_http_request_t          *r,
                                 ngx_http_account_validate_reply_t *reply,
                                 const ngx_buf_t                   *b)
{
    const size_t n = (size_t) (b->last - b->pos);

    if (n == 0 || reply->discarded) {
        return;
    }

    if (ngx_http_account_validate_reserve(r, reply, reply->body.len + n)
        != NGX_OK) {
        reply->discarded = 1;
        return;
    }

    ngx_memcpy(reply->body.data + reply->body.len, b->pos, n);
    reply->body.len += n;
}


ngx_int_t
ngx_http_account_validate_reply_body(ngx_http_request_t                *r,
                                     ngx_http_account_validate_reply_t *reply,
                                     ngx_chain_t                       *in)
{
    ngx_buf_t *b;

    for (/* void */; in; in = in->next) {
        b = in->buf;

        if (ngx_buf_in_memory(b)) {
            ngx_http_account_validate_append(r, reply, b);
        }

        if (b->last_in_chain || b->last_buf) {
            reply->complete = 1;
        }

        b->pos = b->last;
        b->file_pos = b->file_last;
    }

    /*
     * Only an error stops an endless reply. It marks the client's connection
     * as broken until the subrequest ends. That is at once, unless nginx is
     * filling a cache.
     */

    if (reply->discarded && !ngx_http_account_validate_is_saved(r)) {
        return NGX_ERROR;
    }

    return NGX_OK;
}


unsigned
ngx_http_account_validate_reply_status(
    const ngx_http_request_t *r, const ngx_http_account_validate_reply_t *reply,
    ngx_int_t rc)
{
    const off_t declared = r->headers_out.content_length_n;

    if (rc >= NGX_HTTP_SPECIAL_RESPONSE) {
        return (unsigned) rc;
    }

    /* a truncated reply also ends with NGX_OK, but with no last buffer */

    if (rc == NGX_ERROR || !reply->complete || reply->discarded) {
        return 0;
    }

    if (declared >= 0 && declared != (off_t) reply->body.len) {
        return 0;
    }

    return (unsigned) r->headers_out.status;
}
