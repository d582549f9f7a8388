#include "http/body.h"
#include "http/body_text.h"


static ngx_http_request_body_filter_pt ngx_http_next_request_body_filter;


static void
ngx_http_account_validate_feed(ngx_http_account_validate_ctx_t *ctx,
                               av_str_t                         piece)
{
    /* a cap may let a body that is over the limit go on arriving */

    if (ctx->received > ctx->conf->max_body) {
        return;
    }

    if (piece.len > 0 && !ctx->malformed
        && !av_validator_feed(&ctx->validator, piece))
    {
        ctx->malformed = 1;
    }
}


/*
 * Whether to put off feeding the validator. A body that arrives all at once, as
 * most small ones do, is later parsed in place, without copying its values.
 */
av_hot static ngx_flag_t
ngx_http_account_validate_can_wait(const ngx_http_request_t              *r,
                                   const ngx_http_account_validate_ctx_t *ctx)
{
    const off_t declared = ctx->validator.request.length;

    if (ctx->streaming) {
        return 0;
    }

    if (ctx->received <= AV_TEXT_PIECE && r->request_body->rest == 0) {
        return 1;
    }

    /* if the rest is late, start_reading() feeds what has arrived */

    return !ctx->waiting && declared >= 0 && declared <= (off_t) AV_TEXT_PIECE;
}


/* Feeds the validator what nginx has received so far, and then each buffer. */
static ngx_int_t
ngx_http_account_validate_start_stream(const ngx_http_request_t        *r,
                                       ngx_http_account_validate_ctx_t *ctx)
{
    av_str_t                              piece;
    av_text_cursor_t                      cursor;
    ngx_http_account_validate_body_text_t body;

    ctx->streaming = 1;

    ngx_http_account_validate_body_text(r, 0, &body);

    av_text_open(&cursor, &body.text, 0, body.text.size);

    while (av_text_next(&cursor, &piece)) {
        ngx_http_account_validate_feed(ctx, piece);
    }

    return cursor.failed ? NGX_ERROR : NGX_OK;
}


/* Whether the body is too large or malformed, whatever is still to come. */
av_hot static ngx_flag_t
ngx_http_account_validate_is_hopeless(
    const ngx_http_account_validate_ctx_t *ctx)
{
    if (ctx->received > ctx->conf->max_body) {
        return 1;
    }

    return ctx->malformed && ctx->step == AV_STEP_BODY;
}


av_hot static ngx_int_t
ngx_http_account_validate_body_filter(ngx_http_request_t *r, ngx_chain_t *in)
{
    const ngx_chain_t               *cl;
    ngx_http_account_validate_ctx_t *ctx;

    ctx = ngx_http_get_module_ctx(r, ngx_http_account_validate_module);

    if (ctx == NULL || ctx->body != NGX_HTTP_ACCOUNT_VALIDATE_BODY_READING) {
        return ngx_http_next_request_body_filter(r, in);
    }

    for (cl = in; cl; cl = cl->next) {
        ctx->received += (size_t) ngx_buf_size(cl->buf);
    }

    if (ctx->received > 0 && !ngx_http_account_validate_can_wait(r, ctx)) {
        ctx->streaming = 1;

        for (cl = in; cl; cl = cl->next) {
            ngx_http_account_validate_feed(
                ctx, av_span((const char *) cl->buf->pos,
                             (const char *) cl->buf->last));
        }
    }

    /*
     * A filter can only stop the reading with one of nginx's own error pages,
     * so the refusal is left to the handler, once nginx has returned.
     */

    if (ctx->waiting && !ctx->posted && r->request_body->rest > 0
        && ngx_http_account_validate_is_hopeless(ctx))
    {
        ctx->posted = 1;
        r->write_event_handler = ngx_http_core_run_phases;

        if (ngx_http_post_request(r, NULL) != NGX_OK) {
            return NGX_HTTP_INTERNAL_SERVER_ERROR;
        }
    }

    return ngx_http_next_request_body_filter(r, in);
}


av_hot static void
ngx_http_account_validate_body_handler(ngx_http_request_t *r)
{
    ngx_http_account_validate_ctx_t *ctx;

    ctx = ngx_http_get_module_ctx(r, ngx_http_account_validate_module);

    /* after an error, nginx may go on reading while an error_page is served */

    if (ctx == NULL || ctx->body != NGX_HTTP_ACCOUNT_VALIDATE_BODY_READING) {
        return;
    }

    ctx->body = NGX_HTTP_ACCOUNT_VALIDATE_BODY_READ;

    /* a redirect after the backend's response may need it again */

    r->preserve_body = 1;

    r->write_event_handler = ngx_http_core_run_phases;

    if (ctx->waiting) {
        ngx_http_core_run_phases(r);
    }
}


/*
 * The DAV module stores a PUT by renaming the body's file, so it must be read
 * as that module would. It may be a redirect that leads there.
 */
av_hot static void
ngx_http_account_validate_prepare_for_dav(ngx_http_request_t *r)
{
    const ngx_http_account_validate_main_conf_t *mcf;

    if (r->method != NGX_HTTP_PUT || r->content_handler != NULL) {
        return;
    }

    mcf = ngx_http_get_module_main_conf(r, ngx_http_account_validate_module);

    if (mcf->dav_put) {
        r->request_body_in_file_only = 1;
        r->request_body_in_persistent_file = 1;
        r->request_body_in_clean_file = 1;
        r->request_body_file_group_access = 1;
        r->request_body_file_log_level = 0;
    }
}


av_hot static ngx_int_t
ngx_http_account_validate_start_reading(ngx_http_request_t              *r,
                                        ngx_http_account_validate_ctx_t *ctx)
{
    ngx_int_t rc;

    ctx->body = NGX_HTTP_ACCOUNT_VALIDATE_BODY_READING;

    ngx_http_account_validate_prepare_for_dav(r);

    rc = ngx_http_read_client_request_body(
        r, ngx_http_account_validate_body_handler);
    if (rc >= NGX_HTTP_SPECIAL_RESPONSE) {
        return rc;
    }

    /* this drops the reference that reading took */

    ngx_http_finalize_request(r, NGX_DONE);

    /* cppcheck-suppress knownConditionTrueFalse ; the callback may have run */
    if (ctx->body == NGX_HTTP_ACCOUNT_VALIDATE_BODY_READ) {
        return NGX_OK;
    }

    ctx->waiting = 1;

    if (ctx->received > 0 && !ctx->streaming
        && ngx_http_account_validate_start_stream(r, ctx) != NGX_OK)
    {
        return NGX_HTTP_INTERNAL_SERVER_ERROR;
    }

    return NGX_OK;
}


av_hot static void
ngx_http_account_validate_pass_body(const ngx_http_request_t        *r,
                                    ngx_http_account_validate_ctx_t *ctx)
{
    ngx_http_account_validate_body_text_t body;

    ngx_http_account_validate_body_text(
        r, ctx->body == NGX_HTTP_ACCOUNT_VALIDATE_BODY_READ, &body);

    ngx_log_debug2(NGX_LOG_DEBUG_HTTP, r->connection->log, 0,
                   "account validate body: %uz bytes, in %s", body.text.size,
                   body.in_file ? "a file" : "memory");

    ctx->step = av_validator_body(&ctx->validator, &body.text);
}


av_hot ngx_int_t
ngx_http_account_validate_body(ngx_http_request_t              *r,
                               ngx_http_account_validate_ctx_t *ctx)
{
    ngx_int_t rc;

    if (ctx->body == NGX_HTTP_ACCOUNT_VALIDATE_BODY_UNREAD) {
        rc = ngx_http_account_validate_start_reading(r, ctx);
        if (rc != NGX_OK) {
            return rc;
        }
    }

    if (ctx->body == NGX_HTTP_ACCOUNT_VALIDATE_BODY_READING
        && !ngx_http_account_validate_is_hopeless(ctx))
    {
        return NGX_DONE;
    }

    ctx->posted = 0;

    ngx_http_account_validate_pass_body(r, ctx);

    return NGX_OK;
}


void
ngx_http_account_validate_abandon_body(ngx_http_request_t              *r,
                                       ngx_http_account_validate_ctx_t *ctx)
{
    ctx->body = NGX_HTTP_ACCOUNT_VALIDATE_BODY_ABANDONED;

    r->read_event_handler = ngx_http_block_reading;

    if (r->connection->read->timer_set) {
        ngx_del_timer(r->connection->read);
    }

    /*
     * nginx cannot discard a chunked body that is half read, so the connection
     * must close. It lingers, since a reset could lose the client the response.
     */

    if (r->headers_in.chunked && r->http_version < NGX_HTTP_VERSION_20) {
        r->keepalive = 0;
        r->lingering_close = 1;
        return;
    }

    /* make the rest look like an unread body, which nginx then discards */

    if (r->http_version < NGX_HTTP_VERSION_20) {
        r->headers_in.content_length_n = r->request_body->rest;
    }

    r->request_body = NULL;
}


void
ngx_http_account_validate_body_init(void)
{
    ngx_http_next_request_body_filter = ngx_http_top_request_body_filter;
    ngx_http_top_request_body_filter = ngx_http_account_validate_body_filter;
}
