#include "http/body.h"
#include "http/debug.h"
#include "http/handler.h"
#include "http/lookup.h"
#include "http/redirect.h"
#include "http/request.h"
#include "http/response.h"


static ngx_int_t
ngx_http_account_validate_refuse(ngx_http_request_t                    *r,
                                 const ngx_http_account_validate_ctx_t *ctx)
{
    /* an NGX_OK from here would send the request on to the backend as well */

    ngx_http_finalize_request(r, ngx_http_account_validate_respond(r, ctx));

    return NGX_DONE;
}


av_hot static ngx_http_account_validate_result_e
ngx_http_account_validate_result(const ngx_http_account_validate_ctx_t *ctx)
{
    const av_verdict_t *const verdict = &ctx->validator.verdict;

    if (verdict->errors == 0) {
        return NGX_HTTP_ACCOUNT_VALIDATE_PASSED;
    }

    if (ctx->dry_run && !ctx->conf->reply && !av_verdict_over_limit(verdict)) {
        return NGX_HTTP_ACCOUNT_VALIDATE_WOULD_REFUSE;
    }

    return NGX_HTTP_ACCOUNT_VALIDATE_REFUSED;
}


av_hot static ngx_int_t
ngx_http_account_validate_conclude(ngx_http_request_t              *r,
                                   ngx_http_account_validate_ctx_t *ctx)
{
    ngx_http_account_validate_result_e result;

    /* a malformed body that is let through is still held to the limit */

    if (ctx->received > ctx->conf->max_body
        && av_validator_too_large(&ctx->validator) != AV_STEP_DONE)
    {
        return NGX_HTTP_INTERNAL_SERVER_ERROR;
    }

    result = ngx_http_account_validate_result(ctx);

    if (ctx->body == NGX_HTTP_ACCOUNT_VALIDATE_BODY_READING) {
        if (result != NGX_HTTP_ACCOUNT_VALIDATE_REFUSED) {
            return NGX_DONE;
        }

        ngx_http_account_validate_abandon_body(r, ctx);
    }

    ctx->result = result;

    ngx_log_debug3(NGX_LOG_DEBUG_HTTP, r->connection->log, 0,
                   "account validate result: %V, errors: %uz, warnings: %uz",
                   &ngx_http_account_validate_results[ctx->result],
                   ctx->validator.verdict.errors,
                   ctx->validator.verdict.warnings);

    if (ctx->result == NGX_HTTP_ACCOUNT_VALIDATE_REFUSED) {
        return ngx_http_account_validate_refuse(r, ctx);
    }

    return NGX_DECLINED;
}


av_hot static ngx_int_t
ngx_http_account_validate_run(ngx_http_request_t              *r,
                              ngx_http_account_validate_ctx_t *ctx)
{
    ngx_int_t rc;

    for (;;) {
        switch (ctx->step) {

        case AV_STEP_BODY:
            rc = ngx_http_account_validate_body(r, ctx);
            if (rc != NGX_OK) {
                return rc;
            }

            break;

        case AV_STEP_LOOKUPS:
            rc = ngx_http_account_validate_look_up(r, ctx);
            if (rc != NGX_OK) {
                return rc;
            }

            break;

        case AV_STEP_DONE:
            return ngx_http_account_validate_conclude(r, ctx);

        default:
            ngx_log_error(NGX_LOG_CRIT, r->connection->log, 0,
                          "account validate: out of memory, or the body could "
                          "not be read back");
            return NGX_HTTP_INTERNAL_SERVER_ERROR;
        }
    }
}


av_hot static ngx_int_t
ngx_http_account_validate_set_dry_run(ngx_http_request_t              *r,
                                      ngx_http_account_validate_ctx_t *ctx)
{
    av_str_t  text;
    ngx_str_t value;

    if (ctx->conf->dry_run == NULL) {
        return NGX_OK;
    }

    if (ngx_http_complex_value(r, ctx->conf->dry_run, &value) != NGX_OK) {
        return NGX_ERROR;
    }

    text = ngx_http_account_validate_str(value);

    if (av_str_equal_nocase(text, av_str("on"))
        || av_str_equal(text, av_str("1"))) {
        ctx->dry_run = 1;
    }

    return NGX_OK;
}


/* Makes this the validation that is logged and counted, and runs it. */
av_hot static ngx_int_t
ngx_http_account_validate_record(ngx_http_request_t              *r,
                                 ngx_http_account_validate_ctx_t *ctx)
{
    ctx->recorded = 1;

    ngx_http_set_ctx(r, ctx, ngx_http_account_validate_module);

    return ngx_http_account_validate_run(r, ctx);
}


/*
 * Answers with an error that nginx or the backend has already raised. A 413 is
 * sent in the pack's envelope; any other is left to nginx.
 */
static ngx_int_t
ngx_http_account_validate_keep_error(ngx_http_request_t              *r,
                                     ngx_http_account_validate_ctx_t *ctx,
                                     ngx_uint_t                       status)
{
    ngx_log_debug1(NGX_LOG_DEBUG_HTTP, r->connection->log, 0,
                   "account validate: keeping the error %ui", status);

    if (status != NGX_HTTP_REQUEST_ENTITY_TOO_LARGE) {
        return (ngx_int_t) status;
    }

    ctx->step = av_validator_cut_off(&ctx->validator);

    /* a request that has reached the backend is not counted as refused */

    if (ctx->step == AV_STEP_DONE
        && ngx_http_account_validate_backend_status(r) == status)
    {
        return ngx_http_account_validate_refuse(r, ctx);
    }

    return ngx_http_account_validate_record(r, ctx);
}


av_hot static ngx_int_t
ngx_http_account_validate_start(
    ngx_http_request_t *r, const ngx_http_account_validate_loc_conf_t *conf)
{
    ngx_uint_t                                   status;
    av_request_t                                 request;
    ngx_http_account_validate_ctx_t             *ctx;
    const ngx_http_account_validate_ctx_t *const earlier =
        ngx_http_account_validate_find_ctx(r);

    if (ngx_http_account_validate_request(r, conf, &request) != NGX_OK) {
        return NGX_HTTP_INTERNAL_SERVER_ERROR;
    }

    ctx = ngx_http_account_validate_create_ctx(r, conf, &request);
    if (ctx == NULL) {
        return NGX_HTTP_INTERNAL_SERVER_ERROR;
    }

    ngx_http_account_validate_debug_routes(r, ctx);

    if (ctx->step == AV_STEP_UNKNOWN) {
        return NGX_DECLINED;
    }

    status = ngx_http_account_validate_standing_error(r, ctx, earlier);
    if (status != 0) {
        return ngx_http_account_validate_keep_error(r, ctx, status);
    }

    if (ngx_http_account_validate_set_dry_run(r, ctx) != NGX_OK) {
        return NGX_HTTP_INTERNAL_SERVER_ERROR;
    }

    if (earlier != NULL) {
        if (ngx_http_account_validate_repeats(ctx, earlier)) {
            ngx_log_debug0(
                NGX_LOG_DEBUG_HTTP, r->connection->log, 0,
                "account validate skipped: done before the redirect");
            return NGX_DECLINED;
        }

        ctx->lookup_time = earlier->lookup_time;
    }

    return ngx_http_account_validate_record(r, ctx);
}


av_hot ngx_int_t
ngx_http_account_validate_handler(ngx_http_request_t *r)
{
    ngx_http_account_validate_ctx_t            *ctx;
    const ngx_http_account_validate_loc_conf_t *conf;

    if (r != r->main || r->post_action) {
        return NGX_DECLINED;
    }

    conf = ngx_http_get_module_loc_conf(r, ngx_http_account_validate_module);

    if (conf->policy == NULL) {
        ngx_log_debug0(NGX_LOG_DEBUG_HTTP, r->connection->log, 0,
                       "account validate skipped: off in this location");
        return NGX_DECLINED;
    }

    ctx = ngx_http_get_module_ctx(r, ngx_http_account_validate_module);

    if (ctx != NULL) {
        return ngx_http_account_validate_run(r, ctx);
    }

    if (ngx_http_account_validate_is_page(r) && !conf->reply) {
        ngx_log_debug0(NGX_LOG_DEBUG_HTTP, r->connection->log, 0,
                       "account validate skipped: redirected to a page");
        return NGX_DECLINED;
    }

#if defined(__SANITIZE_ADDRESS__)
    /* ASan sees an overrun only in a block of its own */
    r->pool->max = 0;
#endif

    return ngx_http_account_validate_start(r, conf);
}


ngx_int_t
ngx_http_account_validate_reply_handler(ngx_http_request_t *r)
{
    const ngx_http_account_validate_ctx_t *ctx;

    ctx = ngx_http_account_validate_find_ctx(r);

    if (ctx == NULL || ctx->result == NGX_HTTP_ACCOUNT_VALIDATE_UNDECIDED) {
        return NGX_HTTP_NOT_FOUND;
    }

    return ngx_http_account_validate_respond(r, ctx);
}
