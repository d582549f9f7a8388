/* $account_validate_result, _rules and _operation. */

#include "http/module.h"
#include "core/buf.h"


typedef enum {
    NGX_HTTP_ACCOUNT_VALIDATE_VAR_RESULT = 0,
    NGX_HTTP_ACCOUNT_VALIDATE_VAR_RULES,
    NGX_HTTP_ACCOUNT_VALIDATE_VAR_OPERATION
} ngx_http_account_validate_variable_e;


const ngx_str_t ngx_http_account_validate_results[] = {
    [NGX_HTTP_ACCOUNT_VALIDATE_PASSED] = ngx_string("passed"),
    [NGX_HTTP_ACCOUNT_VALIDATE_REFUSED] = ngx_string("refused"),
    [NGX_HTTP_ACCOUNT_VALIDATE_WOULD_REFUSE] = ngx_string("would_refuse"),
    [NGX_HTTP_ACCOUNT_VALIDATE_UNDECIDED] = ngx_string(""),
};

static const ngx_str_t ngx_http_account_validate_variables[] = {
    [NGX_HTTP_ACCOUNT_VALIDATE_VAR_RESULT] =
        ngx_string("account_validate_result"),
    [NGX_HTTP_ACCOUNT_VALIDATE_VAR_RULES] =
        ngx_string("account_validate_rules"),
    [NGX_HTTP_ACCOUNT_VALIDATE_VAR_OPERATION] =
        ngx_string("account_validate_operation"),
};


static av_str_t
ngx_http_account_validate_rule_ids(const av_verdict_t *verdict)
{
    av_buf_t              ids = { .arena = verdict->arena };
    const av_violation_t *f;

    for (f = verdict->violations; f; f = f->next) {
        if (!av_verdict_repeats(verdict, f)) {
            av_buf_text(&ids, ids.len > 0 ? "," : "");
            av_buf_text(&ids, f->rule->id);
        }
    }

    return verdict->violations ? av_buf_finish(&ids) : av_str("");
}


static ngx_int_t
ngx_http_account_validate_variable(ngx_http_request_t        *r,
                                   ngx_http_variable_value_t *v, uintptr_t data)
{
    av_str_t                                     text;
    const ngx_http_account_validate_ctx_t *const ctx =
        ngx_http_account_validate_find(r);

    if (ctx == NULL) {
        text = av_str("");

    } else if (data == NGX_HTTP_ACCOUNT_VALIDATE_VAR_RESULT) {
        text = ngx_http_account_validate_str(
            ngx_http_account_validate_results[ctx->result]);

    } else if (data == NGX_HTTP_ACCOUNT_VALIDATE_VAR_RULES) {
        text = ngx_http_account_validate_rule_ids(&ctx->validator.verdict);

    } else {
        text = av_str(av_validator_operation(&ctx->validator));
    }

    if (text.data == NULL) {
        return NGX_ERROR;
    }

    *v = (ngx_http_variable_value_t){ .len = text.len & 0xfffffff,
                                      .valid = 1,
                                      .data = (u_char *) text.data };

    return NGX_OK;
}


ngx_int_t
ngx_http_account_validate_add_variables(ngx_conf_t *cf)
{
    size_t               i;
    ngx_str_t            name;
    ngx_http_variable_t *var;

    for (i = 0; i < av_count(ngx_http_account_validate_variables); i++) {
        name = ngx_http_account_validate_variables[i];

        /* they are empty until the verdict, so no value may be kept */

        var = ngx_http_add_variable(cf, &name, NGX_HTTP_VAR_NOCACHEABLE);
        if (var == NULL) {
            return NGX_ERROR;
        }

        var->get_handler = ngx_http_account_validate_variable;
        var->data = i;
    }

    return NGX_OK;
}
