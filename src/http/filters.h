/*
 * The output filters. They take the replies to look-ups, and report the verdict
 * once the backend's status is known.
 */

#ifndef NGX_HTTP_ACCOUNT_VALIDATE_FILTERS_H
#define NGX_HTTP_ACCOUNT_VALIDATE_FILTERS_H

#include "http/module.h"


void ngx_http_account_validate_filters_init(void);

#endif /* NGX_HTTP_ACCOUNT_VALIDATE_FILTERS_H */
