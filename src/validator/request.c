#include "json/escape.h"
#include "json/scan.h"
#include "validator/request.h"


/* Backends differ in whether they decode first and whether they resolve. */
static const unsigned av_request_readings[] = {
    AV_PATH_UNQUOTE,
    AV_PATH_UNQUOTE | AV_PATH_RESOLVE,
    AV_PATH_SLASHES | AV_PATH_RESOLVE,
    AV_PATH_SLASHES,
};


typedef struct {
    av_arena_t       *arena;
    av_str_t          method;
    const av_mount_t *mount;
    av_routes_t      *routes;
} av_router_t;


/* A ";" that was sent as %3B is data to a backend, though some readings cut at
 * it. */
bool
av_match_is(const av_route_match_t *match, const av_operation_t *operation,
            const av_str_t *captures)
{
    size_t   i;
    av_str_t a, b;

    if (match->operation != operation) {
        return false;
    }

    for (i = 0; i < match->operation->captures.count; i++) {
        a = match->captures[i];
        b = captures[i];

        if (!av_str_equal(av_str_cut(&a, ';'), av_str_cut(&b, ';'))) {
            return false;
        }
    }

    return true;
}


av_hot static bool
av_request_try(const av_router_t *r, const av_path_t *path,
               const av_path_t *prefix)
{
    size_t            i, size;
    av_path_t         rest;
    av_routing_t      routing;
    av_route_match_t *match;
    av_list_t *const  matches = &r->routes->matches;

    if (!av_path_strip(path, prefix, &rest)) {
        return true;
    }

    av_route_find(&r->mount->pack->routes, &rest, r->method, &routing);

    if (routing.declared && r->routes->declarer == NULL) {
        r->routes->declarer = r->mount;
    }

    if (routing.operation == NULL) {
        return true;
    }

    for (i = 0; i < matches->count; i++) {
        if (av_match_is(matches->items[i], routing.operation, routing.captures))
        {
            return true;
        }
    }

    size = routing.operation->captures.count * sizeof(av_str_t);

    match = av_alloc(r->arena, sizeof(av_route_match_t) + size);
    if (match == NULL) {
        return false;
    }

    match->mount = r->mount;
    match->operation = routing.operation;
    memcpy(match->captures, routing.captures, size);

    return av_list_push(r->arena, matches, match);
}


/* A server's path comes first: "/v1/x" is its "/x" before it is "/{a}/x". */
static bool
av_request_try_mount(const av_router_t *r, const av_path_t *path)
{
    size_t                 i;
    const size_t           before = r->routes->matches.count;
    const av_list_t *const bases = &r->mount->pack->bases;

    for (i = 0; i < bases->count && !r->mount->prefixed; i++) {
        if (!av_request_try(r, path, bases->items[i])) {
            return false;
        }
    }

    return r->routes->matches.count > before
           || av_request_try(r, path, &r->mount->prefix);
}


av_hot bool
av_request_route(av_arena_t *arena, const av_policy_t *policy,
                 const av_request_t *request, av_routes_t *routes)
{
    size_t      i, m, n;
    av_path_t   paths[av_count(av_request_readings) + 2];
    av_router_t r = { arena, request->method, NULL, routes };
    const bool  plain = av_path_is_plain(request->path);

    *routes = (av_routes_t){ { NULL, 0 }, NULL };

    for (n = 0; n < (plain ? 1 : av_count(av_request_readings)); n++) {
        if (!av_path_split(arena, &paths[n], request->path,
                           plain ? 0 : av_request_readings[n]))
        {
            return false;
        }
    }

    if (!plain && !av_path_split_url(arena, &paths[n++], request->path)) {
        return false;
    }

    if (request->rewritten.len > 0
        && !av_str_equal(request->rewritten, request->path)
        && !av_path_split(arena, &paths[n++], request->rewritten,
                          AV_PATH_RESOLVE))
    {
        return false;
    }

    for (m = 0; m < policy->mounts.count; m++) {
        r.mount = policy->mounts.items[m];

        for (i = 0; i < n; i++) {
            if (!av_request_try_mount(&r, &paths[i])) {
                return false;
            }
        }
    }

    return true;
}


bool
av_request_string(av_arena_t *arena, av_str_t bytes, av_json_t *value)
{
    char  *text, *end;
    size_t i;

    *value = av_json_string(bytes.len > 0 ? bytes : av_str(""));

    if (av_scan->utf8(value->text, value->text + bytes.len)
        == value->text + bytes.len)
    {
        return true;
    }

    text = av_alloc(arena, 2 * bytes.len);
    if (text == NULL) {
        return false;
    }

    for (i = 0, end = text; i < bytes.len; i++) {
        end = av_utf8_write(end, (uint8_t) bytes.data[i]);
    }

    *value = av_json_string(av_span(text, end));

    return true;
}
