#include "http/context.h"
#include "http/variables.h"
#include "core/buf.h"


typedef enum {
    NGX_HTTP_ACCOUNT_VALIDATE_VAR_RESULT = 0,
    NGX_HTTP_ACCOUNT_VALIDATE_VAR_RULES,
    NGX_HTTP_ACCOUNT_VALIDATE_VAR_OPERATION
} ngx_http_account_validate_variable_e;


static ngx_int_t
ngx_http_account_validate_set_value(ngx_http_variable_value_t *v, av_str_t text)
{
    if (text.data == NULL) {
        return NGX_ERROR;
    }

    *v = (ngx_http_variable_value_t){ .len = text.len & 0xfffffff,
                                      .valid = 1,
                                      .data = (u_char *) text.data };

    return NGX_OK;
}


static av_str_t
ngx_http_account_validate_rule_ids(const av_verdict_t *verdict)
{
    av_buf_t              ids = { .arena = verdict->arena };
    const av_violation_t *v;

    if (verdict->violations == NULL) {
        return av_str("");
    }

    for (v = verdict->violations; v; v = v->next) {
        if (av_verdict_repeats(verdict, v)) {
            continue;
        }

        if (ids.len > 0) {
            av_buf_text(&ids, ",");
        }

        av_buf_text(&ids, v->rule->id);
    }

    return av_buf_finish(&ids);
}


static ngx_int_t
ngx_http_account_validate_verdict_variable(ngx_http_request_t        *r,
                                           ngx_http_variable_value_t *v,
                                           uintptr_t                  data)
{
    av_str_t                               text;
    const ngx_http_account_validate_ctx_t *ctx;

    ctx = ngx_http_account_validate_find_ctx(r);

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

    return ngx_http_account_validate_set_value(v, text);
}


/* The bearer token, encoded for the form that an introspection request is. */
static ngx_int_t
ngx_http_account_validate_token_variable(ngx_http_request_t        *r,
                                         ngx_http_variable_value_t *v,
                                         uintptr_t                  data)
{
    u_char  *text, *end;
    av_str_t token = av_str("");

    (void) data;

    if (r->headers_in.authorization != NULL) {
        token =
            ngx_http_account_validate_str(r->headers_in.authorization->value);
    }

    if (!av_str_take_nocase(&token, av_str("Bearer "))) {
        return ngx_http_account_validate_set_value(v, av_str(""));
    }

    token = av_str_trim(token);

    text = ngx_pnalloc(r->pool, 3 * token.len);
    if (text == NULL) {
        return NGX_ERROR;
    }

    end = (u_char *) ngx_escape_uri(text, (u_char *) token.data, token.len,
                                    NGX_ESCAPE_URI_COMPONENT);

    return ngx_http_account_validate_set_value(
        v, av_span((const char *) text, (const char *) end));
}


/* The first three are empty until the verdict, so they must not be cached. */
static ngx_http_variable_t ngx_http_account_validate_variables[] = {
    { ngx_string("account_validate_result"), NULL,
      ngx_http_account_validate_verdict_variable,
      NGX_HTTP_ACCOUNT_VALIDATE_VAR_RESULT, NGX_HTTP_VAR_NOCACHEABLE, 0 },

    { ngx_string("account_validate_rules"), NULL,
      ngx_http_account_validate_verdict_variable,
      NGX_HTTP_ACCOUNT_VALIDATE_VAR_RULES, NGX_HTTP_VAR_NOCACHEABLE, 0 },

    { ngx_string("account_validate_operation"), NULL,
      ngx_http_account_validate_verdict_variable,
      NGX_HTTP_ACCOUNT_VALIDATE_VAR_OPERATION, NGX_HTTP_VAR_NOCACHEABLE, 0 },

    { ngx_string("account_validate_token"), NULL,
      ngx_http_account_validate_token_variable, 0, 0, 0 },

    ngx_http_null_variable
};


ngx_int_t
ngx_http_account_validate_add_variables(ngx_conf_t *cf)
{
    ngx_http_variable_t *var, *v;

    for (v = ngx_http_account_validate_variables; v->name.len; v++) {
        var = ngx_http_add_variable(cf, &v->name, v->flags);
        if (var == NULL) {
            return NGX_ERROR;
        }

        var->get_handler = v->get_handler;
        var->data = v->data;
    }

    return NGX_OK;
}
