#include "http/lookup.h"
#include "http/lookup_check.h"
#include "http/lookup_variables.h"
#include "http/report.h"
#include "http/subrequest.h"


typedef struct {
    ngx_http_post_subrequest_t         post;
    ngx_http_account_validate_round_t *round;
    av_lookup_t                       *wanted;
    ngx_http_request_t                *subrequest;

    ngx_http_account_validate_lookup_conf_t *conf;

    ngx_http_account_validate_reply_t reply;
    unsigned status; /* set when it ends; 0 if no whole reply came */

    unsigned located : 1; /* nginx has chosen its first location */
    unsigned ended : 1;
    unsigned timed_out : 1;
} ngx_http_account_validate_lookup_t;


struct ngx_http_account_validate_round_s {
    ngx_http_request_t                         *request;
    const ngx_http_account_validate_loc_conf_t *conf;

    ngx_msec_t  start;
    ngx_event_t timer;
    ngx_flag_t  terminated; /* nginx is closing the client's request */

    ngx_uint_t                         pending;
    ngx_uint_t                         count;
    ngx_http_account_validate_lookup_t lookups[];
};


static ngx_int_t ngx_http_account_validate_lookup_done(ngx_http_request_t *r,
                                                       void               *data,
                                                       ngx_int_t           rc);


static ngx_http_log_handler_pt ngx_http_next_log_handler;


av_hot static ngx_http_account_validate_lookup_t *
ngx_http_account_validate_as_lookup(const ngx_http_request_t *r)
{
    const ngx_http_post_subrequest_t *const ps = r->post_subrequest;

    if (ps == NULL || ps->handler != ngx_http_account_validate_lookup_done) {
        return NULL;
    }

    return ps->data;
}


/* The look-up that a request is, or is a subrequest of; or NULL. */
av_hot static ngx_http_account_validate_lookup_t *
ngx_http_account_validate_within_lookup(const ngx_http_request_t *r)
{
    while (r->parent != NULL && r->parent != r->main) {
        r = r->parent;
    }

    return ngx_http_account_validate_as_lookup(r);
}


av_hot ngx_http_account_validate_reply_t *
ngx_http_account_validate_reply_of(const ngx_http_request_t *r)
{
    ngx_http_account_validate_lookup_t *lookup;

    lookup = ngx_http_account_validate_as_lookup(r);

    return lookup ? &lookup->reply : NULL;
}


av_hot ngx_int_t
ngx_http_account_validate_lookup_handler(ngx_http_request_t *r)
{
    ngx_http_account_validate_lookup_t *lookup;

    lookup = ngx_http_account_validate_within_lookup(r);
    if (lookup == NULL) {
        return NGX_DECLINED;
    }

    /* Lua gives its own subrequests fresh variables */

    ngx_http_account_validate_set_request_method(r);

    if (!lookup->located) {
        lookup->located = 1;

        ngx_http_account_validate_restore_variables(r);
        ngx_http_account_validate_check_location(r, lookup->conf);
    }

    return NGX_DECLINED;
}


/*
 * Only the connection's active request may write to the client. A subrequest
 * that a look-up makes hands that role to the look-up when it ends, and nginx
 * never takes it back from a background request.
 */
static void
ngx_http_account_validate_activate(ngx_http_request_t *r)
{
    if (ngx_http_account_validate_within_lookup(r->connection->data)) {
        r->connection->data = r;
    }
}


/*
 * The post-subrequest handler. Its result replaces rc: NGX_OK keeps a failed
 * subrequest from closing the client's connection, and from running an
 * error_page.
 */
static ngx_int_t
ngx_http_account_validate_lookup_done(ngx_http_request_t *r, void *data,
                                      ngx_int_t rc)
{
    ngx_http_account_validate_lookup_t *const lookup = data;
    ngx_http_account_validate_round_t *const  round = lookup->round;

    if (round->terminated) {
        return rc;
    }

    if (rc == NGX_ERROR || lookup->reply.discarded) {
        /* a filter that fails, such as gunzip, marks the client's connection */
        r->connection->error = 0;
        r->buffered = 0;
    }

    if (r->buffered) {
        /* a file is still being read */
        return rc;
    }

    ngx_http_account_validate_activate(r->main);

    if (lookup->ended) {
        /* the client's response may have been held back meanwhile */
        return r->main->postponed ? ngx_http_post_request(r->main, NULL)
                                  : NGX_OK;
    }

    lookup->ended = 1;
    lookup->status =
        ngx_http_account_validate_reply_status(r, &lookup->reply, rc);

    if (--round->pending > 0) {
        return NGX_OK;
    }

    return ngx_http_post_request(r->main, NULL);
}


/*
 * Ends a look-up as nginx does when a client leaves, which is not counted
 * against the upstream server. One that waits for anything else, such as Lua,
 * is left to end by itself. The connection can take no other request until
 * then, so it is closed after the response.
 */
static void
ngx_http_account_validate_cancel(ngx_http_request_t *sr)
{
    const ngx_http_upstream_t *const u = sr->upstream;

    if (u != NULL && u->cleanup != NULL && !sr->aio) {
        (*u->cleanup)(sr);

    } else {
        sr->main->keepalive = 0;
    }
}


static void
ngx_http_account_validate_timeout_handler(ngx_event_t *ev)
{
    ngx_uint_t                               i;
    ngx_http_account_validate_lookup_t      *lookup;
    ngx_http_account_validate_round_t *const round = ev->data;
    ngx_http_request_t *const                r = round->request;
    ngx_connection_t *const                  c = r->connection;

    for (i = 0; i < round->count; i++) {
        lookup = &round->lookups[i];

        if (!lookup->ended) {
            lookup->ended = 1;
            lookup->timed_out = 1;

            ngx_http_account_validate_cancel(lookup->subrequest);
        }
    }

    round->pending = 0;

    ngx_http_account_validate_activate(r);
    ngx_http_set_log_request(c->log, r);

    ngx_http_core_run_phases(r);
    ngx_http_run_posted_requests(c);
}


static void
ngx_http_account_validate_round_cleanup(void *data)
{
    ngx_http_account_validate_round_t *const round = data;

    round->terminated = 1;

    if (round->timer.timer_set) {
        ngx_del_timer(&round->timer);
    }
}


/* Replaces nginx's log context, which would show the id in a look-up's URI. */
static u_char *
ngx_http_account_validate_log_handler(ngx_http_request_t *r,
                                      ngx_http_request_t *sr, u_char *buf,
                                      size_t len)
{
    u_char *const                             last = buf + len;
    const ngx_http_account_validate_lookup_t *lookup;

    lookup = ngx_http_account_validate_within_lookup(sr);
    if (lookup == NULL) {
        return ngx_http_next_log_handler(r, sr, buf, len);
    }

    buf = ngx_slprintf(buf, last, ", look-up: \"%s\"", lookup->wanted->kind);

    if (sr->upstream != NULL && sr->upstream->peer.name != NULL) {
        buf = ngx_slprintf(buf, last, ", upstream: \"%V\"",
                           sr->upstream->peer.name);
    }

    return buf;
}


static ngx_http_account_validate_round_t *
ngx_http_account_validate_create_round(
    ngx_http_request_t *r, const ngx_http_account_validate_ctx_t *ctx)
{
    ngx_http_cleanup_t                *cln;
    ngx_http_account_validate_round_t *round;
    const size_t                       most = ctx->validator.lookups.list.count;

    round =
        ngx_pcalloc(r->pool, sizeof(*round) + most * sizeof(round->lookups[0]));
    if (round == NULL) {
        return NULL;
    }

    cln = ngx_http_cleanup_add(r, 0);
    if (cln == NULL) {
        return NULL;
    }

    cln->handler = ngx_http_account_validate_round_cleanup;
    cln->data = round;

    round->request = r;
    round->conf = ctx->conf;
    round->start = ngx_current_msec;

    round->timer.handler = ngx_http_account_validate_timeout_handler;
    round->timer.data = round;
    round->timer.log = r->connection->log;

    return round;
}


static ngx_int_t
ngx_http_account_validate_start_lookup(ngx_http_account_validate_round_t *round,
                                       av_lookup_t *wanted)
{
    ngx_http_account_validate_lookup_t *lookup;

    ngx_log_debug1(NGX_LOG_DEBUG_HTTP, round->timer.log, 0,
                   "account validate look-up \"%s\" starts", wanted->kind);

    lookup = &round->lookups[round->count++];

    lookup->post.handler = ngx_http_account_validate_lookup_done;
    lookup->post.data = lookup;
    lookup->round = round;
    lookup->wanted = wanted;
    lookup->conf =
        ngx_http_account_validate_lookup_conf(round->conf, wanted->kind);

    lookup->subrequest = ngx_http_account_validate_subrequest(
        round->request, lookup->conf->uri, wanted->id, &lookup->post);
    if (lookup->subrequest == NULL) {
        return NGX_ERROR;
    }

    round->pending++;

    return NGX_OK;
}


static ngx_int_t
ngx_http_account_validate_start_round(ngx_http_request_t              *r,
                                      ngx_http_account_validate_ctx_t *ctx)
{
    size_t                 i;
    av_lookup_t           *wanted;
    const ngx_msec_t       timeout = ctx->conf->lookup_timeout;
    const av_list_t *const list = &ctx->validator.lookups.list;

    ctx->round = ngx_http_account_validate_create_round(r, ctx);
    if (ctx->round == NULL) {
        return NGX_ERROR;
    }

    for (i = 0; i < list->count; i++) {
        wanted = list->items[i];

        if (wanted->outcome == AV_OUTCOME_PENDING
            && ngx_http_account_validate_start_lookup(ctx->round, wanted)
                   != NGX_OK)
        {
            return NGX_ERROR;
        }
    }

    /* only time in look-ups counts: between rounds, the client may upload */

    if (timeout != 0) {
        ngx_add_timer(&ctx->round->timer,
                      timeout - ngx_min(ctx->lookup_time, timeout));
    }

    if (r->log_handler != ngx_http_account_validate_log_handler) {
        ngx_http_next_log_handler = r->log_handler;
        r->log_handler = ngx_http_account_validate_log_handler;
    }

    /* a client that leaves ends its look-ups */

    r->read_event_handler = ngx_http_test_reading;

    return NGX_AGAIN;
}


/* The look-up whose status has become the verdict's, if there is one. */
static const ngx_http_request_t *
ngx_http_account_validate_find_relayed(
    const ngx_http_account_validate_round_t *round, const av_verdict_t *verdict)
{
    ngx_uint_t                  i;
    const av_violation_t *const primary = av_verdict_primary_error(verdict);

    if (primary == NULL || primary->rule->index == AV_RULE_LOOKUP_FAILED
        || !av_rule_is_lookup_failure(primary->rule))
    {
        return NULL;
    }

    for (i = 0; i < round->count; i++) {
        if (round->lookups[i].status == primary->rule->status) {
            return round->lookups[i].subrequest;
        }
    }

    return NULL;
}


static ngx_int_t
ngx_http_account_validate_end_round(ngx_http_request_t              *r,
                                    ngx_http_account_validate_ctx_t *ctx)
{
    ngx_uint_t                                i;
    const ngx_http_account_validate_lookup_t *lookup;
    ngx_http_account_validate_round_t *const  round = ctx->round;
    av_lookups_t *const                       all = &ctx->validator.lookups;

    if (round->timer.timer_set) {
        ngx_del_timer(&round->timer);
    }

    ctx->round = NULL;
    ctx->lookup_time += ngx_current_msec - round->start;

    r->read_event_handler = ngx_http_block_reading;

    for (i = 0; i < round->count; i++) {
        lookup = &round->lookups[i];

        if (!av_lookup_reply(all, lookup->wanted, lookup->status,
                             ngx_http_account_validate_str(lookup->reply.body)))
        {
            return NGX_ERROR;
        }

        ngx_http_account_validate_report_lookup(r, lookup->conf, lookup->wanted,
                                                lookup->timed_out);
    }

    ctx->step = av_validator_resume(&ctx->validator);
    ctx->relayed =
        ngx_http_account_validate_find_relayed(round, &ctx->validator.verdict);

    return NGX_OK;
}


ngx_int_t
ngx_http_account_validate_look_up(ngx_http_request_t              *r,
                                  ngx_http_account_validate_ctx_t *ctx)
{
    if (ctx->round == NULL) {
        return ngx_http_account_validate_start_round(r, ctx);
    }

    if (ctx->round->pending > 0) {
        return NGX_AGAIN;
    }

    return ngx_http_account_validate_end_round(r, ctx);
}
