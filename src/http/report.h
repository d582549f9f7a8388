/* Reports a verdict to the operator, in the error log and the counters. */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_REPORT_H
#define NGX_HTTP_ACCOUNT_VALIDATE_REPORT_H

#include "http/context.h"


/* Logs and counts the main request's verdict, once. It is a LOG handler too. */
ngx_int_t ngx_http_account_validate_report(ngx_http_request_t *r);

/* Counts a look-up that has ended, and logs why if it failed. */
void ngx_http_account_validate_report_lookup(
    const ngx_http_request_t *r, ngx_http_account_validate_lookup_conf_t *conf,
    const av_lookup_t *lookup, ngx_flag_t timed_out);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_REPORT_H */
