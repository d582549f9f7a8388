/* The state of one validation of a request, which outlives redirects. */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_CONTEXT_H
#define NGX_HTTP_ACCOUNT_VALIDATE_CONTEXT_H

#include "http/module.h"


typedef enum {
    NGX_HTTP_ACCOUNT_VALIDATE_PASSED = 0,
    NGX_HTTP_ACCOUNT_VALIDATE_REFUSED,
    NGX_HTTP_ACCOUNT_VALIDATE_WOULD_REFUSE,
    NGX_HTTP_ACCOUNT_VALIDATE_UNDECIDED
} ngx_http_account_validate_result_e;


typedef enum {
    NGX_HTTP_ACCOUNT_VALIDATE_BODY_UNREAD = 0,
    NGX_HTTP_ACCOUNT_VALIDATE_BODY_READING, /* it stays so if reading fails */
    NGX_HTTP_ACCOUNT_VALIDATE_BODY_READ,
    NGX_HTTP_ACCOUNT_VALIDATE_BODY_ABANDONED
} ngx_http_account_validate_body_e;


/* Look-ups that run side by side; see lookup.c. */
typedef struct ngx_http_account_validate_round_s
    ngx_http_account_validate_round_t;


typedef struct {
    const ngx_http_account_validate_loc_conf_t *conf;

    av_step_t                          step; /* what the validator needs next */
    ngx_http_account_validate_result_e result;
    ngx_http_account_validate_body_e   body;

    size_t received; /* of the body */

    ngx_http_account_validate_round_t *round;       /* under way, or NULL */
    ngx_msec_t                         lookup_time; /* of earlier rounds */

    /* The look-up whose 401, 403 or 429 the client is to get, or NULL. */
    const ngx_http_request_t *relayed;

    unsigned recorded : 1; /* the log, metrics and variables use this one */
    unsigned dry_run : 1;
    unsigned waiting : 1;   /* the handler has returned without the body */
    unsigned streaming : 1; /* the validator is fed each buffer as it comes */
    unsigned malformed : 1; /* what it was fed cannot be parsed */
    unsigned posted : 1;    /* the handler is to run before the body is whole */
    unsigned reported : 1;  /* logged and counted */

    av_validator_t validator;
} ngx_http_account_validate_ctx_t;


/* The value of $account_validate_result, by result. */
extern const ngx_str_t ngx_http_account_validate_results[];


/* An empty arena that is freed with the pool, or NULL. */
av_arena_t *ngx_http_account_validate_arena(ngx_pool_t *pool);

/* Starts a validation, which the request's pool frees. NULL without memory. */
ngx_http_account_validate_ctx_t *ngx_http_account_validate_create_ctx(
    ngx_http_request_t *r, const ngx_http_account_validate_loc_conf_t *conf,
    const av_request_t *request);

/* The main request's latest recorded validation, or NULL. */
ngx_http_account_validate_ctx_t *
ngx_http_account_validate_find_ctx(const ngx_http_request_t *r);

/* The status in the last reply of a backend, or 0. */
ngx_uint_t
ngx_http_account_validate_backend_status(const ngx_http_request_t *r);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_CONTEXT_H */
