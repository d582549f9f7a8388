/*
 * The router: a pack's path templates as a tree of segments, which finds the
 * operation for a request's method and path in time that does not grow with
 * their number. The paths of "servers", the bases, have trees of their own.
 */

#ifndef AV_OPENAPI_ROUTE_H
#define AV_OPENAPI_ROUTE_H

#include "openapi/operation.h"
#include "openapi/path.h"


#define AV_ROUTE_MAX_SEGMENTS 64
#define AV_ROUTE_MAX_CAPTURES 16


typedef struct av_route_s av_route_t;

/* A node of the tree. All zeros is an empty tree. */
struct av_route_s {
    av_str_t shape; /* the segment, with "{" alone for each {name} */

    /* a hash table, at most half full, of the children without a {name} */
    av_route_t **literals;
    size_t       literal_count;
    size_t       literal_slots; /* 0 or a power of 2 */

    av_list_t templates;  /* av_route_t: the others, the longest shape first */
    av_list_t operations; /* av_operation_t */

    const av_rule_t *cap;  /* the first operation's, if each has one */
    const char      *base; /* in a tree of bases: its path, if one ends here */
};


/* The result of av_route_find(). */
typedef struct {
    const av_operation_t *operation; /* NULL if there is none */
    bool                  declared;  /* the path exists, for some method */
    const av_rule_t      *cap; /* if so, and each method has a cap: the first */

    /* the values of the path parameters, in the template's order */
    av_str_t captures[AV_ROUTE_MAX_CAPTURES];
} av_routing_t;


/* Gets a base that a path starts with, and the rest. False ends the walk. */
typedef bool (*av_route_visit_pt)(void *data, const av_route_t *base,
                                  const av_path_t *rest);


/* The two functions below return NULL, this, or another error text. */
extern const char av_route_no_memory[];

/* Adds an operation whose servers are set, and sets "captures" and "hidden". */
const char *av_route_add(av_arena_t *arena, av_arena_t *scratch,
                         av_route_t *root, av_operation_t *operation);

/* Adds a server's path to a tree of bases, and to the list of servers. */
const char *av_route_add_base(av_arena_t *arena, av_arena_t *scratch,
                              av_route_t *root, av_str_t text,
                              av_servers_t *servers);

/*
 * Searches the operations that are mounted at a base or, if that is NULL, all.
 * Ignores letter case. HEAD matches GET on a path that declares no HEAD.
 */
void av_route_find(const av_route_t *root, const av_route_t *base,
                   const av_path_t *path, av_str_t method,
                   av_routing_t *routing);

/* Visits each base that the path starts with. False if a visit was. */
bool av_route_each_base(const av_route_t *root, const av_path_t *path,
                        av_route_visit_pt visit, void *data);

/* Whether two templates differ only in case and in their parameters' names. */
bool av_route_same_path(const char *a, const char *b);


static inline bool
av_route_is_leaf(const av_route_t *route)
{
    return route->literal_count == 0 && route->templates.count == 0;
}

#endif /* AV_OPENAPI_ROUTE_H */
