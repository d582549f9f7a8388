#include "http/debug.h"


void
ngx_http_account_validate_log_routes(const ngx_http_request_t              *r,
                                     const ngx_http_account_validate_ctx_t *ctx)
{
    size_t                   i;
    const av_route_match_t  *match;
    ngx_log_t *const         log = r->connection->log;
    const av_routes_t *const routes = &ctx->validator.routes;

    for (i = 0; i < routes->matches.count; i++) {
        match = routes->matches.items[i];

        ngx_log_error_core(NGX_LOG_DEBUG, log, 0,
                           "account validate route: %s %s, pack: \"%s\"",
                           match->operation->method.data,
                           match->operation->path, match->mount->pack->name);
    }

    if (routes->matches.count > 0) {
        return;
    }

    if (routes->declarer == NULL) {
        ngx_log_error_core(
            NGX_LOG_DEBUG, log, 0,
            "account validate route: none, no pack has the path");
        return;
    }

    ngx_log_error_core(NGX_LOG_DEBUG, log, 0,
                       "account validate route: none, pack \"%s\" has the path "
                       "but not the method",
                       routes->declarer->pack->name);
}
