/*
 * Runs the judge's look-ups side by side and collects their replies. The
 * module's body filter takes each reply, so subrequest_output_buffer_size
 * does not apply.
 */

#include "http/module.h"


struct ngx_http_account_validate_lookup_s {
    ngx_http_post_subrequest_t       post;
    ngx_http_account_validate_ctx_t *ctx;
    av_lookup_t                     *wanted;

    ngx_str_t reply;
    size_t    size;   /* of the reply's buffer */
    unsigned  status; /* set when it ends; 0 if no whole reply came */

    unsigned whole : 1;   /* the last buffer has been seen */
    unsigned spoilt : 1;  /* too large, or no memory */
    unsigned aborted : 1; /* c->error was set by our own NGX_ERROR */
    unsigned ended : 1;
};


static unsigned
ngx_http_account_validate_status(
    const ngx_http_request_t                 *r,
    const ngx_http_account_validate_lookup_t *lookup, ngx_int_t rc)
{
    const off_t declared = r->headers_out.content_length_n;

    if (rc >= NGX_HTTP_SPECIAL_RESPONSE) {
        return (unsigned) rc;
    }

    /* a truncated reply also ends with NGX_OK, but with no last buffer */

    if (rc == NGX_ERROR || !lookup->whole || lookup->spoilt
        || (declared >= 0 && declared != (off_t) lookup->reply.len))
    {
        return 0;
    }

    return (unsigned) r->headers_out.status;
}


/*
 * nginx goes on with what this returns. NGX_OK keeps a failed subrequest from
 * closing the client's connection, and from running an error_page.
 */
static ngx_int_t
ngx_http_account_validate_lookup_done(ngx_http_request_t *r, void *data,
                                      ngx_int_t rc)
{
    ngx_http_account_validate_lookup_t *const lookup = data;

    if (lookup->aborted) {
        lookup->aborted = 0;
        r->connection->error = 0;
    }

    if (lookup->spoilt) {
        r->buffered = 0;
    }

    /* the client has gone, or a file is still being read */

    if (r->connection->error || r->buffered) {
        return rc;
    }

    if (lookup->ended) {
        return NGX_OK;
    }

    lookup->ended = 1;
    lookup->status = ngx_http_account_validate_status(r, lookup, rc);

    return --lookup->ctx->pending == 0 ? ngx_http_post_request(r->main, NULL)
                                       : NGX_OK;
}


av_hot ngx_http_account_validate_lookup_t *
ngx_http_account_validate_as_lookup(const ngx_http_request_t *r)
{
    const ngx_http_post_subrequest_t *const ps = r->post_subrequest;

    return (ps && ps->handler == ngx_http_account_validate_lookup_done)
               ? ps->data
               : NULL;
}


static ngx_flag_t
ngx_http_account_validate_is_saved(const ngx_http_request_t *r)
{
    return r->upstream != NULL
           && (r->upstream->cacheable || r->upstream->store);
}


ngx_int_t
ngx_http_account_validate_capture_header(ngx_http_request_t *r)
{
#if (NGX_HTTP_CACHE)
    /* from a cache, an empty reply has no last buffer */
    ngx_http_account_validate_as_lookup(r)->whole = r->cached;
#endif

    /* buffered, a background reply would go to disk until it had ended */

    if (r->upstream != NULL && !ngx_http_account_validate_is_saved(r)) {
        r->upstream->buffering = 0;
    }

    return NGX_OK;
}


static ngx_int_t
ngx_http_account_validate_append(const ngx_http_request_t           *r,
                                 ngx_http_account_validate_lookup_t *lookup,
                                 const ngx_buf_t                    *b)
{
    u_char      *data;
    const size_t len = lookup->reply.len + (size_t) (b->last - b->pos);
    const off_t  declared = r->headers_out.content_length_n;

    if (len > AV_LOOKUP_MAX_REPLY || declared > (off_t) AV_LOOKUP_MAX_REPLY) {
        return NGX_ERROR;
    }

    if (len > lookup->size) {
        lookup->size = declared >= (off_t) len
                           ? (size_t) declared
                           : ngx_min(2 * len, AV_LOOKUP_MAX_REPLY);

        data = ngx_pnalloc(r->pool, lookup->size);
        if (data == NULL) {
            return NGX_ERROR;
        }

        if (lookup->reply.data != NULL) {
            ngx_memcpy(data, lookup->reply.data, lookup->reply.len);
            (void) ngx_pfree(r->pool, lookup->reply.data);
        }

        lookup->reply.data = data;
    }

    if (len > lookup->reply.len) {
        ngx_memcpy(lookup->reply.data + lookup->reply.len, b->pos,
                   len - lookup->reply.len);
        lookup->reply.len = len;
    }

    return NGX_OK;
}


ngx_int_t
ngx_http_account_validate_capture(ngx_http_request_t                 *r,
                                  ngx_http_account_validate_lookup_t *lookup,
                                  ngx_chain_t                        *in)
{
    ngx_buf_t *b;

    for (/* void */; in; in = in->next) {
        b = in->buf;

        if (ngx_buf_in_memory(b) && !lookup->spoilt) {
            lookup->spoilt =
                ngx_http_account_validate_append(r, lookup, b) != NGX_OK;
        }

        lookup->whole |= b->last_in_chain | b->last_buf;

        b->pos = b->last;
        b->file_pos = b->file_last;
    }

    /*
     * Only an error stops an endless reply. nginx marks the client's
     * connection for it, and ends the subrequest before any other event, so
     * the mark can be taken back; but not if it is filling a cache.
     */

    if (!lookup->spoilt || ngx_http_account_validate_is_saved(r)) {
        return NGX_OK;
    }

    lookup->aborted |= !r->connection->error;

    return NGX_ERROR;
}


/* nginx's own context for a message would show the id in the look-up's URI. */
static u_char *
ngx_http_account_validate_log_handler(ngx_http_request_t *r,
                                      ngx_http_request_t *sr, u_char *buf,
                                      size_t len)
{
    u_char *const                                   last = buf + len;
    const ngx_http_account_validate_lookup_t *const lookup =
        ngx_http_account_validate_as_lookup(sr);

    if (lookup == NULL) {
        return ngx_http_account_validate_find(r)->log_handler(r, sr, buf, len);
    }

    buf = ngx_slprintf(buf, last, ", look-up: \"%s\"",
                       av_lookup_names[lookup->wanted->kind]);

    if (sr->upstream != NULL && sr->upstream->peer.name != NULL) {
        buf = ngx_slprintf(buf, last, ", upstream: \"%V\"",
                           sr->upstream->peer.name);
    }

    return buf;
}


static ngx_int_t
ngx_http_account_validate_ask(ngx_http_request_t              *r,
                              ngx_http_account_validate_ctx_t *ctx)
{
    size_t                              i;
    av_lookup_t                        *wanted;
    ngx_http_account_validate_lookup_t *lookup;
    const av_list_t *const              list = &ctx->validator.lookups.list;

    /* subrequests point into it, so it is made too large to grow */

    ctx->lookups = ngx_array_create(r->pool, list->count,
                                    sizeof(ngx_http_account_validate_lookup_t));
    if (ctx->lookups == NULL) {
        return NGX_ERROR;
    }

    for (i = 0; i < list->count; i++) {
        wanted = list->items[i];

        if (wanted->outcome != AV_OUTCOME_PENDING) {
            continue;
        }

        lookup = ngx_array_push(ctx->lookups);
        if (lookup == NULL) {
            return NGX_ERROR;
        }

        *lookup = (ngx_http_account_validate_lookup_t){
            .post = { ngx_http_account_validate_lookup_done, lookup },
            .ctx = ctx,
            .wanted = wanted,
        };

        if (ngx_http_account_validate_subrequest(
                r, ctx->conf->lookups[wanted->kind], wanted->id, &lookup->post)
            != NGX_OK)
        {
            return NGX_ERROR;
        }

        ctx->pending++;
    }

    ctx->log_handler = r->log_handler;
    r->log_handler = ngx_http_account_validate_log_handler;

    /* a client that leaves ends its look-ups */

    r->read_event_handler = ngx_http_test_reading;

    return NGX_AGAIN;
}


ngx_int_t
ngx_http_account_validate_look_up(ngx_http_request_t              *r,
                                  ngx_http_account_validate_ctx_t *ctx)
{
    ngx_uint_t                                i;
    const ngx_http_account_validate_lookup_t *lookup;

    if (ctx->lookups == NULL) {
        return ngx_http_account_validate_ask(r, ctx);
    }

    if (ctx->pending > 0) {
        return NGX_AGAIN;
    }

    r->read_event_handler = ngx_http_block_reading;
    r->log_handler = ctx->log_handler;

    lookup = ctx->lookups->elts;

    for (i = 0; i < ctx->lookups->nelts; i++) {
        if (!av_lookup_reply(&ctx->validator.lookups, lookup[i].wanted,
                             lookup[i].status,
                             ngx_http_account_validate_str(lookup[i].reply)))
        {
            return NGX_ERROR;
        }

        ngx_http_account_validate_report_lookup(r, lookup[i].wanted,
                                                lookup[i].status);
    }

    ctx->lookups = NULL;

    return NGX_OK;
}
