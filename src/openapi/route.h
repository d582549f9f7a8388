/*
 * The router: a pack's path templates as a tree of segments, which finds the
 * operation for a request's method and path.
 */

#ifndef AV_OPENAPI_ROUTE_H
#define AV_OPENAPI_ROUTE_H

#include "openapi/operation.h"
#include "openapi/path.h"


#define AV_ROUTE_MAX_SEGMENTS 64
#define AV_ROUTE_MAX_CAPTURES 16


/* A node of the tree. All zeros is an empty tree. */
typedef struct {
    av_str_t  shape;      /* the segment, with "{" alone for each {name} */
    size_t    rank;       /* children are tried from the highest down */
    av_list_t children;   /* av_route_t */
    av_list_t operations; /* av_operation_t */

    const av_rule_t *cap; /* the first operation's, if each has one */
} av_route_t;


/* The result of av_route_find(). */
typedef struct {
    const av_operation_t *operation; /* NULL if there is none */
    bool                  declared;  /* the path exists, for some method */
    const av_rule_t      *cap; /* if so, and each method has a cap: the first */

    /* the values of the path parameters, in the template's order */
    av_str_t captures[AV_ROUTE_MAX_CAPTURES];
} av_routing_t;


/* Adds an operation and sets its captures. Returns NULL or an error text. */
const char *av_route_add(av_arena_t *arena, av_arena_t *scratch,
                         av_route_t *root, av_operation_t *operation);

/* Ignores letter case. HEAD matches GET on a path that declares no HEAD. */
void av_route_find(const av_route_t *root, const av_path_t *path,
                   av_str_t method, av_routing_t *routing);

#endif /* AV_OPENAPI_ROUTE_H */
