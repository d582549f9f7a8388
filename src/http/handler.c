/*
 * The PRECONTENT handler. nginx enters it again after each wait, for the body
 * or for look-ups, and it goes on from the step that the judge last gave.
 */

#include "http/module.h"


static ngx_int_t
ngx_http_account_validate_respond(ngx_http_request_t                    *r,
                                  const ngx_http_account_validate_ctx_t *ctx)
{
    av_response_t response;

    if (!av_validator_response(&ctx->validator, &response)) {
        return NGX_HTTP_INTERNAL_SERVER_ERROR;
    }

    return ngx_http_account_validate_send(r, &response);
}


static ngx_int_t
ngx_http_account_validate_conclude(ngx_http_request_t              *r,
                                   ngx_http_account_validate_ctx_t *ctx)
{
    const av_verdict_t *const verdict = &ctx->validator.verdict;

    if (verdict->errors == 0) {
        ctx->result = NGX_HTTP_ACCOUNT_VALIDATE_PASSED;
        return NGX_DECLINED;
    }

    if (ctx->dry_run && !ctx->conf->reply && !av_verdict_over_limit(verdict)) {
        ctx->result = NGX_HTTP_ACCOUNT_VALIDATE_WOULD_REFUSE;
        return NGX_DECLINED;
    }

    ctx->result = NGX_HTTP_ACCOUNT_VALIDATE_REFUSED;

    /* an NGX_OK from here would send the request on to the backend as well */

    ngx_http_finalize_request(r, ngx_http_account_validate_respond(r, ctx));

    return NGX_DONE;
}


static ngx_int_t
ngx_http_account_validate_run(ngx_http_request_t              *r,
                              ngx_http_account_validate_ctx_t *ctx)
{
    ngx_int_t rc;

    for (;;) {
        switch (ctx->step) {

        case AV_STEP_BODY:
            if (ctx->body != NGX_HTTP_ACCOUNT_VALIDATE_BODY_READ) {
                rc = ngx_http_account_validate_read_body(r, ctx);
                if (rc != NGX_OK) {
                    return rc;
                }
            }

            ctx->step = ngx_http_account_validate_pass_body(r, ctx);
            break;

        case AV_STEP_LOOKUPS:
            rc = ngx_http_account_validate_look_up(r, ctx);
            if (rc != NGX_OK) {
                return rc;
            }

            ctx->step = av_validator_resume(&ctx->validator);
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


av_hot ngx_int_t
ngx_http_account_validate_handler(ngx_http_request_t *r)
{
    ngx_int_t                                   rc;
    const ngx_http_account_validate_loc_conf_t *conf;

    conf = ngx_http_get_module_loc_conf(r, ngx_http_account_validate_module);

    if (r != r->main || r->post_action || conf->policy == NULL) {
        return NGX_DECLINED;
    }

    if (ngx_http_get_module_ctx(r, ngx_http_account_validate_module) == NULL) {
        rc = ngx_http_account_validate_begin(r, conf);
        if (rc != NGX_OK) {
            return rc;
        }
    }

    return ngx_http_account_validate_run(
        r, ngx_http_get_module_ctx(r, ngx_http_account_validate_module));
}


ngx_int_t
ngx_http_account_validate_reply_handler(ngx_http_request_t *r)
{
    const ngx_http_account_validate_ctx_t *const ctx =
        ngx_http_account_validate_find(r);

    if (ctx == NULL || ctx->result == NGX_HTTP_ACCOUNT_VALIDATE_UNDECIDED) {
        return NGX_HTTP_NOT_FOUND;
    }

    return ngx_http_account_validate_respond(r, ctx);
}
