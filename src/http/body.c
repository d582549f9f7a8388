#include "http/body.h"


/* An ordinary application arrives in two buffers, and is joined on the stack.
 */
#define NGX_HTTP_ACCOUNT_VALIDATE_SMALL 4096

/*
 * The copy of a spooled body of this size or more is mapped, so that the
 * system gets the memory back. Others reuse the heap, as nginx's buffers do.
 */
#define NGX_HTTP_ACCOUNT_VALIDATE_MAPPED (4UL * 1024 * 1024)


static ngx_http_request_body_filter_pt ngx_http_next_request_body_filter;


av_hot static void
ngx_http_account_validate_body_handler(ngx_http_request_t *r)
{
    ngx_http_account_validate_ctx_t *ctx;

    ctx = ngx_http_get_module_ctx(r, ngx_http_account_validate_module);

    ctx->body = NGX_HTTP_ACCOUNT_VALIDATE_BODY_READ;

    /* a redirect after the backend's answer may need it again */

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


av_hot ngx_int_t
ngx_http_account_validate_read_body(ngx_http_request_t              *r,
                                    ngx_http_account_validate_ctx_t *ctx)
{
    ngx_int_t rc;

    if (ctx->body == NGX_HTTP_ACCOUNT_VALIDATE_BODY_READING) {
        return NGX_DONE;
    }

    ctx->body = NGX_HTTP_ACCOUNT_VALIDATE_BODY_READING;

    ngx_http_account_validate_prepare_for_dav(r);

    rc = ngx_http_read_client_request_body(
        r, ngx_http_account_validate_body_handler);
    if (rc >= NGX_HTTP_SPECIAL_RESPONSE) {
        return rc;
    }

    /* this drops the reference that reading took */

    ngx_http_finalize_request(r, NGX_DONE);

    ctx->waiting = ctx->body != NGX_HTTP_ACCOUNT_VALIDATE_BODY_READ;

    /* cppcheck-suppress knownConditionTrueFalse ; the callback may have run */
    return ctx->waiting ? NGX_DONE : NGX_OK;
}


static u_char *
ngx_http_account_validate_take(size_t size, ngx_flag_t mapped, ngx_log_t *log)
{
    void *p;

    if (!mapped) {
        return ngx_alloc(size, log);
    }

    p = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_ANON | MAP_PRIVATE, -1, 0);
    if (p == MAP_FAILED) {
        return NULL;
    }

#if defined(MADV_HUGEPAGE)
    /* page faults would cost more than all the checking */
    (void) madvise(p, size, MADV_HUGEPAGE);
#endif

    return p;
}


static void
ngx_http_account_validate_give_back(u_char *p, size_t size, ngx_flag_t mapped)
{
    if (!mapped) {
        ngx_free(p);

    } else {
        (void) munmap(p, size);
    }
}


/* A file is read, not mapped: an I/O error must be a 500, not a SIGBUS. */
av_hot static ngx_int_t
ngx_http_account_validate_gather(u_char *p, const ngx_chain_t *cl)
{
    size_t           size;
    ngx_file_t       file;
    const ngx_buf_t *b;

    for (/* void */; cl; cl = cl->next, p += size) {
        b = cl->buf;
        size = (size_t) ngx_buf_size(b);

        if (size == 0) {
            continue;
        }

        if (ngx_buf_in_memory(b)) {
            ngx_memcpy(p, b->pos, size);
            continue;
        }

        /* reading moves the file's offset */

        file = *b->file;

        if (ngx_read_file(&file, p, size, b->file_pos) != (ssize_t) size) {
            return NGX_ERROR;
        }
    }

    return NGX_OK;
}


static av_step_t
ngx_http_account_validate_pass_copy(av_validator_t    *validator,
                                    const ngx_chain_t *bufs, u_char *copy,
                                    size_t size)
{
    if (ngx_http_account_validate_gather(copy, bufs) != NGX_OK) {
        return AV_STEP_NO_MEMORY;
    }

    return av_validator_body(validator, (av_str_t){ (char *) copy, size },
                             (char *) copy);
}


av_hot av_step_t
ngx_http_account_validate_pass_body(ngx_http_request_t              *r,
                                    ngx_http_account_validate_ctx_t *ctx)
{
    off_t                    total;
    size_t                   size;
    u_char                   small[NGX_HTTP_ACCOUNT_VALIDATE_SMALL], *copy;
    av_step_t                step;
    ngx_flag_t               mapped;
    const ngx_chain_t       *cl;
    const ngx_chain_t *const bufs =
        r->request_body ? r->request_body->bufs : NULL;

    for (total = 0, cl = bufs; cl; cl = cl->next) {
        total += ngx_buf_size(cl->buf);
    }

    ngx_log_debug2(NGX_LOG_DEBUG_HTTP, r->connection->log, 0,
                   "account validate body: %O bytes, in %s", total,
                   bufs && bufs->buf->in_file ? "a file" : "memory");

    if (total > (off_t) ctx->conf->max_body) {
        return av_validator_too_large(&ctx->validator);
    }

    if (total == 0) {
        return av_validator_body(&ctx->validator, av_str(""), NULL);
    }

    size = (size_t) total;

    if (ngx_buf_in_memory(bufs->buf) && ngx_buf_size(bufs->buf) == total) {
        return av_validator_body(
            &ctx->validator, (av_str_t){ (const char *) bufs->buf->pos, size },
            NULL);
    }

    /* its end lies on a page of the stack that nginx has just used */

    if (size <= sizeof(small)) {
        return ngx_http_account_validate_pass_copy(
            &ctx->validator, bufs, small + sizeof(small) - size, size);
    }

    mapped = bufs->buf->in_file && size >= NGX_HTTP_ACCOUNT_VALIDATE_MAPPED;

    copy = ngx_http_account_validate_take(size, mapped, r->connection->log);
    if (copy == NULL) {
        return AV_STEP_NO_MEMORY;
    }

    step =
        ngx_http_account_validate_pass_copy(&ctx->validator, bufs, copy, size);

    ngx_http_account_validate_give_back(copy, size, mapped);

    return step;
}


av_hot static ngx_int_t
ngx_http_account_validate_limit_filter(ngx_http_request_t *r, ngx_chain_t *in)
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

    if (ctx->received <= ctx->conf->max_body) {
        return ngx_http_next_request_body_filter(r, in);
    }

    if (av_validator_too_large(&ctx->validator) != AV_STEP_DONE
        || !av_validator_response(&ctx->validator, &ctx->replacement))
    {
        return NGX_HTTP_INTERNAL_SERVER_ERROR;
    }

    ctx->result = NGX_HTTP_ACCOUNT_VALIDATE_REFUSED;

    /* the client is still sending, and a reset would lose it the answer */

    r->lingering_close = 1;

    return NGX_HTTP_REQUEST_ENTITY_TOO_LARGE;
}


void
ngx_http_account_validate_body_init(void)
{
    ngx_http_next_request_body_filter = ngx_http_top_request_body_filter;
    ngx_http_top_request_body_filter = ngx_http_account_validate_limit_filter;
}
