/*
 * The module's handlers for a client's request. nginx enters the first again
 * after each wait, for the body or for look-ups, and it goes on from the step
 * that the validator last asked for.
 */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_HANDLER_H
#define NGX_HTTP_ACCOUNT_VALIDATE_HANDLER_H

#include "http/module.h"


/* For the PRECONTENT phase. */
ngx_int_t ngx_http_account_validate_handler(ngx_http_request_t *r);

/* The content handler of "account_validate_reply". */
ngx_int_t ngx_http_account_validate_reply_handler(ngx_http_request_t *r);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_HANDLER_H */
