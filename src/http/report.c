/* Tells the operator of a verdict: a line in the error log, and the counters.
 */

#include "http/module.h"


/* Leaves room in nginx's 2048 bytes for the rest of the line. */
#define NGX_HTTP_ACCOUNT_VALIDATE_RULES_LEN 1500


/* nginx would add the request line, whose query is submitted data. */
static ngx_log_t
ngx_http_account_validate_bare_log(const ngx_http_request_t *r)
{
    ngx_log_t log = *r->connection->log;

    log.handler = NULL;

    return log;
}


static void
ngx_http_account_validate_log(const ngx_http_request_t              *r,
                              const ngx_http_account_validate_ctx_t *ctx)
{
    u_char                text[NGX_HTTP_ACCOUNT_VALIDATE_RULES_LEN], *p;
    u_char *const         last = text + sizeof(text);
    ngx_log_t             log = ngx_http_account_validate_bare_log(r);
    const av_violation_t *f;

    p = text;

    for (f = ctx->validator.verdict.violations; f; f = f->next) {
        p = ngx_slprintf(p, last, "%s%s%s%*s", p > text ? ", " : "",
                         f->rule->id, f->log_field.len ? " " : "",
                         f->log_field.len, f->log_field.data);
    }

    if (p == last) {
        ngx_memset(last - 3, '.', 3);
    }

    ngx_log_error_core(NGX_LOG_WARN, &log, 0,
                       "account validate: %V, pack: \"%s\", operation: \"%s\", "
                       "rules: \"%*s\", client: %V",
                       &ngx_http_account_validate_results[ctx->result],
                       ctx->validator.mount->pack->name,
                       av_validator_operation(&ctx->validator),
                       (size_t) (p - text), text, &r->connection->addr_text);
}


/* The status in the last reply of a backend, or 0. */
static ngx_uint_t
ngx_http_account_validate_backend_status(const ngx_http_request_t *r)
{
    const ngx_http_upstream_state_t *states;

    if (r->upstream_states == NULL || r->upstream_states->nelts == 0) {
        return 0;
    }

    states = r->upstream_states->elts;

    return states[r->upstream_states->nelts - 1].status;
}


av_hot ngx_int_t
ngx_http_account_validate_report(ngx_http_request_t *r)
{
    ngx_http_account_validate_ctx_t *ctx;

    ctx = r == r->main ? ngx_http_account_validate_find(r) : NULL;

    if (ctx == NULL || ctx->reported
        || ctx->result == NGX_HTTP_ACCOUNT_VALIDATE_UNDECIDED)
    {
        return NGX_OK;
    }

    ctx->reported = 1;

    if (ctx->validator.verdict.violations != NULL
        && r->connection->log->log_level >= NGX_LOG_WARN)
    {
        ngx_http_account_validate_log(r, ctx);
    }

    ngx_http_account_validate_count(
        r, ctx, ngx_http_account_validate_backend_status(r));

    return NGX_OK;
}


void
ngx_http_account_validate_report_lookup(const ngx_http_request_t *r,
                                        const av_lookup_t        *lookup,
                                        unsigned                  status)
{
    ngx_log_t log = ngx_http_account_validate_bare_log(r);

    ngx_http_account_validate_count_lookup(r, lookup);

    if (lookup->outcome != AV_OUTCOME_FAILED || log.log_level < NGX_LOG_ERR) {
        return;
    }

    if (status == 0 || status == NGX_HTTP_OK) {
        ngx_log_error_core(
            NGX_LOG_ERR, &log, 0,
            "account validate look-up \"%s\" failed: the reply is %s",
            av_lookup_names[lookup->kind],
            status ? "not a JSON object" : "incomplete or over 1 MiB");

    } else {
        ngx_log_error_core(NGX_LOG_ERR, &log, 0,
                           "account validate look-up \"%s\" failed: status %ud",
                           av_lookup_names[lookup->kind], status);
    }
}
