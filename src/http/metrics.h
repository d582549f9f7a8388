/*
 * Counters in shared memory. Old and new workers count at once during a
 * reload, so a counter is known by its labels, which come from packs and never
 * from clients. None is ever removed, so a worker may keep its address.
 */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_METRICS_H
#define NGX_HTTP_ACCOUNT_VALIDATE_METRICS_H

#include "http/context.h"


/* Asks for the shared memory. */
ngx_int_t ngx_http_account_validate_metrics_zone(ngx_conf_t *cf);

/* The content handler of "account_validate_metrics". */
ngx_int_t ngx_http_account_validate_metrics_handler(ngx_http_request_t *r);

/* The number of entries in a pack's series. */
size_t ngx_http_account_validate_series_count(const av_pack_t *pack);

/* Count a request and a look-up. Both do nothing if metrics are off. */

void
     ngx_http_account_validate_count(const ngx_http_request_t              *r,
                                     const ngx_http_account_validate_ctx_t *ctx);
void ngx_http_account_validate_count_lookup(
    const ngx_http_request_t *r, ngx_http_account_validate_lookup_conf_t *conf,
    const av_lookup_t *lookup);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_METRICS_H */
