#include "validator/readings.h"
#include "validator/routing.h"


typedef struct {
    av_arena_t         *arena;
    const av_request_t *request;
    av_routes_t        *routes;

    const av_mount_t   *mount;       /* the one being searched */
    size_t              first_match; /* index of its first in routes->matches */
    const av_reading_t *reading;     /* the one being matched */
    bool                found;       /* it has led to an operation */
    bool                has_matrix; /* the reading that keeps ";" has matched */
} av_router_t;


bool
av_match_is(const av_route_match_t *match, const av_operation_t *operation,
            const av_str_t *captures)
{
    size_t   i;
    av_str_t a, b;

    if (match->operation != operation) {
        return false;
    }

    for (i = 0; i < operation->captures.count; i++) {
        a = match->captures[i];
        b = captures[i];

        /* compare up to ";", where some readings cut a value like "a%3Bb" */

        if (!av_str_equal(av_str_cut(&a, ';'), av_str_cut(&b, ';'))) {
            return false;
        }
    }

    return true;
}


static bool
av_router_has_match(const av_router_t *r)
{
    return r->routes->matches.count > r->first_match;
}


/* Returns whether the route is among the matches already. */
av_hot static bool
av_router_revisit(const av_router_t *r, const av_routing_t *routing)
{
    size_t            i;
    av_route_match_t *match;

    for (i = 0; i < r->routes->matches.count; i++) {
        match = r->routes->matches.items[i];

        /*
         * Most gateways do encode the path again, so "Ann%20Lee" must not be
         * refused because "Ann" would be.
         */

        if (r->reading->unescaped && match->operation == routing->operation) {
            return true;
        }

        if (!av_match_is(match, routing->operation, routing->captures)) {
            continue;
        }

        /* a rewrite that keeps the operation decides what query it gets */

        if (r->reading->kind == AV_READING_REWRITTEN) {
            match->query = r->request->forwarding.query;
        }

        return true;
    }

    return false;
}


av_hot static bool
av_router_add(av_router_t *r, const av_routing_t *routing, bool baseless)
{
    size_t            size;
    av_route_match_t *match;

    r->found = true;

    if (av_router_revisit(r, routing)) {
        return true;
    }

    size = routing->operation->captures.count * sizeof(av_str_t);

    match = av_alloc(r->arena, sizeof(av_route_match_t) + size);
    if (match == NULL) {
        return false;
    }

    match->mount = r->mount;
    match->operation = routing->operation;
    match->baseless = baseless;
    match->query = r->request->query;

    if (r->reading->kind == AV_READING_REWRITTEN) {
        match->query = r->request->forwarding.query;
    }

    memcpy(match->captures, routing->captures, size);

    return av_list_push(r->arena, &r->routes->matches, match);
}


/*
 * Whether to ignore a match. The reading that keeps ";" may match only an
 * operation with a matrix parameter. Once it has, the readings that cut
 * /a/;id=5/b to /a/b must not match another such operation.
 */
av_hot static bool
av_router_misreads_matrix(const av_router_t *r, const av_operation_t *operation)
{
    if (operation == NULL || !operation->has_matrix) {
        return r->reading->matrix;
    }

    return r->has_matrix && !r->reading->matrix;
}


/* Whether a path has an operation for the method. The base may be NULL. */
av_hot static bool
av_router_search(const av_router_t *r, const av_route_t *base,
                 const av_path_t *path, av_routing_t *routing)
{
    av_route_find(&r->mount->pack->routes, base, path, r->request->method,
                  routing);

    if (av_router_misreads_matrix(r, routing->operation)) {
        return false;
    }

    if (routing->declared && r->routes->declarer == NULL) {
        r->routes->declarer = r->mount;
        r->routes->path_cap = routing->cap;

    } else if (routing->declared && routing->cap == NULL) {
        r->routes->path_cap = NULL;
    }

    return routing->operation != NULL;
}


/* Matches the rest of a path after a base or, if that is NULL, the prefix. */
av_hot static bool
av_router_match_rest(void *data, const av_route_t *base, const av_path_t *rest)
{
    av_routing_t routing;

    if (!av_router_search(data, base, rest, &routing)) {
        return true;
    }

    return av_router_add(data, &routing, false);
}


av_hot static bool
av_router_match_prefixed(av_router_t *r, const av_path_t *path)
{
    av_path_t rest;

    if (!av_path_strip(path, &r->mount->prefix, &rest)) {
        return true;
    }

    return av_router_match_rest(r, NULL, &rest);
}


static bool
av_router_share_base(const av_servers_t *a, const av_servers_t *b)
{
    size_t            i, j;
    const av_route_t *x, *y;

    for (i = 0; i < a->bases.count; i++) {
        for (j = 0; j < b->bases.count; j++) {
            x = a->bases.items[i];
            y = b->bases.items[j];

            if (av_route_same_path(x->base, y->base)) {
                return true;
            }
        }
    }

    return false;
}


/*
 * Two packs with different bases are different APIs, so only one can be behind
 * "/". Returns whether an earlier one has taken the operation's path there.
 */
static bool
av_router_is_taken(const av_router_t *r, const av_operation_t *operation)
{
    size_t                  i;
    const av_route_match_t *match;

    for (i = 0; i < r->first_match; i++) {
        match = r->routes->matches.items[i];

        if (match->baseless
            && av_route_same_path(match->operation->path, operation->path)
            && !av_router_share_base(&match->operation->servers,
                                     &operation->servers))
        {
            return true;
        }
    }

    return false;
}


static bool
av_router_starts_with_literal(const av_operation_t *operation)
{
    const char *const first = operation->path + strspn(operation->path, "/");

    return first[strcspn(first, "/{")] != '{';
}


/*
 * Matches a path that is under no literal base. With a server at /{tenant},
 * /a/x is the pack's /a/{id}, or else its /x, or else its /{id}/x.
 */
av_hot static bool
av_router_match_root(av_router_t *r, const av_path_t *path)
{
    bool                    baseless;
    av_routing_t            routing;
    const av_route_t *const templates = &r->mount->pack->base_templates;
    const bool              found = av_router_search(r, NULL, path, &routing);

    if (!av_route_is_leaf(templates)
        && (!found || !av_router_starts_with_literal(routing.operation))
        && !av_route_each_base(templates, path, av_router_match_rest, r))
    {
        return false;
    }

    if (r->found || !found) {
        return true;
    }

    baseless = !routing.operation->servers.at_root;

    if (baseless && av_router_is_taken(r, routing.operation)) {
        return true;
    }

    return av_router_add(r, &routing, baseless);
}


/* Matches a path wherever the pack is mounted. */
av_hot static bool
av_router_match_mounted(av_router_t *r, const av_path_t *path)
{
    const av_route_t *const bases = &r->mount->pack->bases;

    r->found = false;

    if (r->mount->prefixed) {
        return av_router_match_prefixed(r, path);
    }

    /* with a server at /v1, /v1/x is the pack's /x before it is its /{a}/x */

    if (!av_route_is_leaf(bases)
        && !av_route_each_base(bases, path, av_router_match_rest, r))
    {
        return false;
    }

    if (r->found) {
        return true;
    }

    return av_router_match_root(r, path);
}


/* Whether a path starts with the mount's prefix, even within a segment. */
static bool
av_router_has_prefix(const av_router_t *r, const av_path_t *path, bool *has)
{
    av_path_t rest;

    if (av_path_strip(path, &r->mount->prefix, &rest)) {
        *has = true;
        return true;
    }

    if (!av_path_divide(r->arena, path, &r->mount->prefix, 0, &rest)) {
        return false;
    }

    *has = rest.count > 0;

    return true;
}


/*
 * Matches a path from which a rewrite has stripped the prefix. If the path as
 * sent has matched already, this only updates that match's query: the new path
 * may be a script such as /index.php, which /{id} would wrongly match.
 */
static bool
av_router_match_stripped(av_router_t *r, const av_path_t *sent,
                         const av_path_t *rewritten)
{
    bool         before, after;
    av_routing_t routing;

    if (!av_router_has_prefix(r, sent, &before)
        || !av_router_has_prefix(r, rewritten, &after))
    {
        return false;
    }

    if (!before || after || !av_router_search(r, NULL, rewritten, &routing)) {
        return true;
    }

    if (av_router_has_match(r)) {
        (void) av_router_revisit(r, &routing);
        return true;
    }

    return av_router_add(r, &routing, false);
}


/* Matches a prefix that ends mid-segment: without /broker, /brokerv1 is /v1. */
static bool
av_router_match_joined_prefix(av_router_t *r, const av_path_t *path)
{
    size_t    n;
    av_path_t divided, rest;

    if (!av_path_divide(r->arena, path, &r->mount->prefix, 0, &divided)) {
        return false;
    }

    if (divided.count == 0) {
        return true;
    }

    /* in /broker../x, the dots have nothing left to climb out of */

    n = r->mount->prefix.count;

    if (av_path_is_dots(divided.segments[n])) {
        n++;
    }

    rest = (av_path_t){ divided.segments + n, divided.count - n };

    return av_router_match_rest(r, NULL, &rest);
}


/*
 * Under "location /v1 { proxy_pass http://backend/v1/; }", /v1x becomes /v1/x.
 * That proxy_pass may as well have no URI, so the part after the location
 * must be spelt out in the pack: /users is not taken for /user/{id}.
 */
static bool
av_router_match_joined_location(av_router_t *r, const av_path_t *path)
{
    size_t                  i;
    av_path_t               location, divided;
    const av_route_match_t *match;
    av_list_t *const        matches = &r->routes->matches;

    if (!av_path_split(r->arena, &location, r->request->forwarding.location, 0)
        || !av_path_divide(r->arena, path, &location, AV_PATH_RESOLVE,
                           &divided))
    {
        return false;
    }

    if (divided.count == 0) {
        return true;
    }

    if (!av_router_match_mounted(r, &divided)) {
        return false;
    }

    if (!av_router_has_match(r) || divided.count <= location.count) {
        return true;
    }

    match = matches->items[r->first_match];

    for (i = 0; i < match->operation->captures.count; i++) {
        if (match->captures[i].data == divided.segments[location.count].data) {
            matches->count = r->first_match;
        }
    }

    return true;
}


/* Matches paths in which proxy_pass may insert a slash after a prefix. */
static bool
av_router_match_joined(av_router_t *r, const av_readings_t *readings)
{
    size_t                       i;
    const av_forwarding_t *const forwarding = &r->request->forwarding;

    for (i = 0; i < readings->count; i++) {
        r->reading = &readings->items[i];

        if (!av_router_match_joined_prefix(r, &readings->items[i].path)) {
            return false;
        }

        if (forwarding->location.len > 0 && !av_router_has_match(r)
            && !av_router_match_joined_location(r, &readings->items[i].path))
        {
            return false;
        }
    }

    return true;
}


/* Matches a rewritten or renamed path, which need not have the prefix. */
static bool
av_router_match_unprefixed(av_router_t *r, const av_readings_t *readings,
                           const av_path_t *path)
{
    size_t i;

    if (r->reading->kind == AV_READING_RENAMED) {
        return av_router_match_rest(r, NULL, path);
    }

    for (i = 0; readings->items[i].kind == AV_READING_SENT; i++) {
        if (!av_router_match_stripped(r, &readings->items[i].path, path)) {
            return false;
        }
    }

    return true;
}


av_hot static bool
av_router_match_readings(av_router_t *r, const av_readings_t *readings)
{
    size_t                       i;
    const av_path_t             *path;
    const av_forwarding_t *const forwarding = &r->request->forwarding;

    for (i = 0; i < readings->count; i++) {
        r->reading = &readings->items[i];
        path = &readings->items[i].path;

        if (!av_router_match_mounted(r, path)) {
            return false;
        }

        if (r->reading->matrix) {
            r->has_matrix = r->found;
        }

        if (r->found || !r->mount->prefixed
            || r->reading->kind == AV_READING_SENT) {
            continue;
        }

        if (!av_router_match_unprefixed(r, readings, path)) {
            return false;
        }
    }

    if (forwarding->location.len == 0 && !forwarding->unescaped) {
        return true;
    }

    return av_router_match_joined(r, readings);
}


av_hot bool
av_routes_find(av_arena_t *arena, const av_policy_t *policy,
               const av_request_t *request, av_routes_t *routes)
{
    size_t        i;
    av_readings_t readings;
    av_router_t   r = { .arena = arena, .request = request, .routes = routes };

    *routes = (av_routes_t){ .declarer = NULL };

    if (!av_readings_list(arena, request, &readings)) {
        return false;
    }

    for (i = 0; i < policy->mounts.count; i++) {
        r.mount = policy->mounts.items[i];
        r.first_match = routes->matches.count;

        if (!av_router_match_readings(&r, &readings)) {
            return false;
        }
    }

    if (readings.injection == AV_INJECTS_REQUEST) {
        routes->injects = true;

        /* the second request may be for any operation */
        routes->path_cap = NULL;

    } else if (readings.injection == AV_INJECTS_FIELDS) {
        routes->injects = routes->declarer != NULL;
    }

    return true;
}
