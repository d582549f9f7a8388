/* Finds the operations that a request may reach, under all mounted packs. */

#ifndef AV_VALIDATOR_ROUTING_H
#define AV_VALIDATOR_ROUTING_H

#include "validator/policy.h"
#include "validator/request.h"


typedef struct {
    const av_mount_t     *mount;
    const av_operation_t *operation;
    bool     baseless;   /* matched at "/", which is not its servers' path */
    av_str_t query;      /* the one that goes with this path */
    av_str_t captures[]; /* the values of the path's {parameters} */
} av_route_match_t;


typedef struct {
    av_list_t matches; /* av_route_match_t, in the order of the packs */

    /* The first mount that has the path, for whatever method; or NULL. */
    const av_mount_t *declarer;

    /* One of the declarer's caps, if all the path's operations have one. */
    const av_rule_t *path_cap;

    /* If proxied decoded, the path would inject a query, header or request. */
    bool injects;
} av_routes_t;


/* Matches every reading of the path. Returns false only without memory. */
bool av_routes_find(av_arena_t *arena, const av_policy_t *policy,
                    const av_request_t *request, av_routes_t *routes);

/* Whether a match is of this operation, with these parameters in its path. */
bool av_match_is(const av_route_match_t *match, const av_operation_t *operation,
                 const av_str_t *captures);

#endif /* AV_VALIDATOR_ROUTING_H */
