#include "http/metrics.h"
#include "http/report.h"


/* Leaves room in nginx's 2048 bytes for the rest of the line. */
#define NGX_HTTP_ACCOUNT_VALIDATE_RULES_LEN 1500


/* A log that omits the request line, whose query is submitted data. */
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
    const av_violation_t *v;

    p = text;

    for (v = ctx->validator.verdict.violations; v; v = v->next) {
        if (p > text) {
            p = ngx_slprintf(p, last, ", ");
        }

        p = ngx_slprintf(p, last, "%s", v->rule->id);

        if (v->log_field.len > 0) {
            p = ngx_slprintf(p, last, " %*s", v->log_field.len,
                             v->log_field.data);
        }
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


av_hot ngx_int_t
ngx_http_account_validate_report(ngx_http_request_t *r)
{
    ngx_http_account_validate_ctx_t *ctx;

    if (r != r->main) {
        return NGX_OK;
    }

    ctx = ngx_http_account_validate_find_ctx(r);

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

    ngx_http_account_validate_count(r, ctx);

    return NGX_OK;
}


void
ngx_http_account_validate_report_lookup(
    const ngx_http_request_t *r, ngx_http_account_validate_lookup_conf_t *conf,
    const av_lookup_t *lookup, ngx_flag_t timed_out)
{
    u_char            status[sizeof("status ") + NGX_INT_T_LEN];
    const char       *cause;
    ngx_log_t         log = ngx_http_account_validate_bare_log(r);
    const char *const name = lookup->kind;

    ngx_log_debug3(NGX_LOG_DEBUG_HTTP, r->connection->log, 0,
                   "account validate look-up \"%s\": status %ud, %s", name,
                   lookup->status, av_outcome_names[lookup->outcome]);

    ngx_http_account_validate_count_lookup(r, conf, lookup);

    if (lookup->outcome != AV_OUTCOME_FAILED || log.log_level < NGX_LOG_ERR) {
        return;
    }

    if (timed_out) {
        cause = "account_validate_lookup_timeout has passed";

    } else if (lookup->status == 0) {
        cause = "the reply is incomplete or over 1 MiB";

    } else if (lookup->status == NGX_HTTP_OK) {
        cause = "the reply is not a JSON object";

    } else {
        (void) ngx_sprintf(status, "status %ud%Z", lookup->status);
        cause = (const char *) status;
    }

    ngx_log_error_core(NGX_LOG_ERR, &log, 0,
                       "account validate look-up \"%s\" failed: %s", name,
                       cause);
}
