/* What the files of the nginx binding share: configuration and request state.
 */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_MODULE_H
#define NGX_HTTP_ACCOUNT_VALIDATE_MODULE_H

#include <ngx_config.h>
#include <ngx_core.h>
#include <ngx_http.h>

#include "validator/validator.h"


/* A pack is loaded once, however many blocks name it. */
typedef struct {
    ngx_str_t      path; /* or the name of a built-in one */
    av_pack_t     *pack;
    ngx_atomic_t **series; /* this worker's way to its counters, as found */
} ngx_http_account_validate_pack_t;


/* An "account_validate" line. */
typedef struct {
    const av_pack_t *pack;
    av_str_t         prefix;
} ngx_http_account_validate_mount_t;


/* An "account_validate_rule" line. */
typedef struct {
    ngx_str_t      id;
    av_level_t     level;
    av_set_level_t result; /* the best in any block that it reaches */
    ngx_flag_t     used;   /* some such block has a pack */
    u_char        *file;
    ngx_uint_t     line;
} ngx_http_account_validate_rule_t;


typedef struct {
    av_arena_t     *arena; /* owns the packs and the policies */
    ngx_array_t     packs; /* ngx_http_account_validate_pack_t */
    av_list_t       rules; /* ngx_http_account_validate_rule_t, of all blocks */
    ngx_shm_zone_t *zone;  /* NULL if no location shows the metrics */
    ngx_atomic_t   *lookup_series[AV_LOOKUP_KINDS][AV_OUTCOME_PENDING];
} ngx_http_account_validate_main_conf_t;


typedef struct {
    ngx_array_t              *mounts; /* NULL for "off" */
    av_list_t                 rules; /* once merged, the inherited ones first */
    ngx_str_t                 lookups[AV_LOOKUP_KINDS];
    ngx_http_complex_value_t *dry_run;
    size_t                    max_body;
    ngx_uint_t                deny_unknown;
    ngx_uint_t                pass_failed_lookups;
    ngx_flag_t                reply;
    ngx_flag_t                metrics;

    av_policy_t *policy; /* made of the above; NULL for "off" */
} ngx_http_account_validate_loc_conf_t;


typedef enum {
    NGX_HTTP_ACCOUNT_VALIDATE_PASSED = 0,
    NGX_HTTP_ACCOUNT_VALIDATE_REFUSED,
    NGX_HTTP_ACCOUNT_VALIDATE_WOULD_REFUSE,
    NGX_HTTP_ACCOUNT_VALIDATE_UNDECIDED
} ngx_http_account_validate_result_e;


typedef enum {
    NGX_HTTP_ACCOUNT_VALIDATE_BODY_UNREAD = 0,
    NGX_HTTP_ACCOUNT_VALIDATE_BODY_READING, /* for good, if reading fails */
    NGX_HTTP_ACCOUNT_VALIDATE_BODY_READ
} ngx_http_account_validate_body_e;


/* One for each time that a main request is judged. Its pool frees it. */
typedef struct {
    const ngx_http_account_validate_loc_conf_t *conf;

    av_step_t                          step; /* what the judge needs next */
    ngx_http_account_validate_result_e result;
    ngx_http_account_validate_body_e   body;

    size_t        received; /* of a body whose length was not declared */
    av_response_t cut;      /* if it has a body, it replaces nginx's 413 page */

    ngx_array_t            *lookups;     /* those under way, or NULL */
    ngx_uint_t              pending;     /* how many of them have not ended */
    ngx_http_log_handler_pt log_handler; /* the request's own, meanwhile */

    unsigned dry_run : 1;
    unsigned waiting : 1;  /* the handler has returned without the body */
    unsigned reported : 1; /* logged and counted */

    av_validator_t validator;
} ngx_http_account_validate_ctx_t;


extern ngx_module_t ngx_http_account_validate_module;

/* By result; the last is empty. */
extern const ngx_str_t ngx_http_account_validate_results[];


static ngx_inline av_str_t
ngx_http_account_validate_str(ngx_str_t s)
{
    return (av_str_t){ (const char *) s.data, s.len };
}


/* nginx does not write to such strings, though its type allows it. */
static ngx_inline ngx_str_t
ngx_http_account_validate_ngx_str(av_str_t s)
{
    return (ngx_str_t){ s.len, (u_char *) s.data };
}


/* policy.c */

/* Loads a pack or finds it loaded; logs why not. */
const av_pack_t *ngx_http_account_validate_load(ngx_conf_t *cf, ngx_str_t name);

/* Makes the policy of a merged block. */
ngx_int_t
ngx_http_account_validate_policy(ngx_conf_t                           *cf,
                                 ngx_http_account_validate_loc_conf_t *conf);

/* Once all is merged: fails if a rule's line had no effect anywhere. */
ngx_int_t ngx_http_account_validate_check_rules(ngx_conf_t *cf);


/* context.c */

/* An empty arena that is freed with the pool, or NULL. */
av_arena_t *ngx_http_account_validate_arena(ngx_pool_t *pool);

/* The latest judging of the main request, even across a redirect; or NULL. */
ngx_http_account_validate_ctx_t *
ngx_http_account_validate_find(const ngx_http_request_t *r);

/*
 * Starts to judge, and sets the module's context: NGX_OK. Returns
 * NGX_DECLINED if there is nothing new to judge, or else an error status.
 */
ngx_int_t ngx_http_account_validate_begin(
    ngx_http_request_t *r, const ngx_http_account_validate_loc_conf_t *conf);


/* handler.c */

ngx_int_t ngx_http_account_validate_handler(ngx_http_request_t *r);
ngx_int_t ngx_http_account_validate_reply_handler(ngx_http_request_t *r);


/* answer.c */

/* Sends a whole response; the result is for ngx_http_finalize_request(). */
ngx_int_t ngx_http_account_validate_send(ngx_http_request_t  *r,
                                         const av_response_t *response);

/* Installs the output filters. */
void ngx_http_account_validate_filters_init(void);


/* body.c */

/*
 * Returns NGX_OK if the body could be read at once, and else as a handler does:
 * the phases run again once it is there.
 */
ngx_int_t
ngx_http_account_validate_read_body(ngx_http_request_t              *r,
                                    ngx_http_account_validate_ctx_t *ctx);

/* Gives the judge the body that has been read. */
av_step_t
ngx_http_account_validate_pass_body(ngx_http_request_t              *r,
                                    ngx_http_account_validate_ctx_t *ctx);

/* Installs the filter that stops a body of undeclared length at the limit. */
void ngx_http_account_validate_body_init(void);


/* lookup.c */

typedef struct ngx_http_account_validate_lookup_s
    ngx_http_account_validate_lookup_t;

/*
 * Starts the judge's pending look-ups, or sees whether they have ended.
 * Returns NGX_AGAIN, NGX_OK once the judge has the replies, or NGX_ERROR.
 */
ngx_int_t
ngx_http_account_validate_look_up(ngx_http_request_t              *r,
                                  ngx_http_account_validate_ctx_t *ctx);

/* The look-up that a request is, or NULL. */
ngx_http_account_validate_lookup_t *
ngx_http_account_validate_as_lookup(const ngx_http_request_t *r);

/* These take a look-up's output, and return as filters do. */
ngx_int_t ngx_http_account_validate_capture_header(ngx_http_request_t *r);
ngx_int_t
ngx_http_account_validate_capture(ngx_http_request_t                 *r,
                                  ngx_http_account_validate_lookup_t *lookup,
                                  ngx_chain_t                        *in);


/* subrequest.c */

/* A background GET of base + id, with the client's credentials and no body. */
ngx_int_t ngx_http_account_validate_subrequest(ngx_http_request_t *r,
                                               ngx_str_t base, av_str_t id,
                                               ngx_http_post_subrequest_t *ps);


/* report.c */

/* Logs and counts the main request's verdict, once. It is a LOG handler too. */
ngx_int_t ngx_http_account_validate_report(ngx_http_request_t *r);

/* Counts a look-up that has ended, and logs why if it failed. */
void ngx_http_account_validate_report_lookup(const ngx_http_request_t *r,
                                             const av_lookup_t        *lookup,
                                             unsigned                  status);


/* variables.c */

ngx_int_t ngx_http_account_validate_add_variables(ngx_conf_t *cf);


/* metrics.c */

/* Asks for the shared memory. */
ngx_int_t ngx_http_account_validate_metrics_zone(ngx_conf_t *cf);

ngx_int_t ngx_http_account_validate_metrics_handler(ngx_http_request_t *r);

/* The number of entries in a pack's series. */
size_t ngx_http_account_validate_series_count(const av_pack_t *pack);

/* Both do nothing without the zone. The backend's status is 0 if it gave none.
 */
void ngx_http_account_validate_count(const ngx_http_request_t              *r,
                                     const ngx_http_account_validate_ctx_t *ctx,
                                     ngx_uint_t status);
void ngx_http_account_validate_count_lookup(const ngx_http_request_t *r,
                                            const av_lookup_t        *lookup);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_MODULE_H */
