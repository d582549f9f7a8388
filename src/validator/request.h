/* A request as the engine sees it, and the operations that it matches. */

#ifndef AV_VALIDATOR_REQUEST_H
#define AV_VALIDATOR_REQUEST_H

#include "validator/policy.h"


typedef struct {
    av_str_t name;
    av_str_t value;
} av_header_t;


/* What it points to must last as long as the request is being judged. */
typedef struct {
    av_str_t           method;
    av_str_t           path;      /* as sent, without the query */
    av_str_t           rewritten; /* the server's decoded path; may be empty */
    av_str_t           query;     /* without the "?" */
    const av_header_t *headers;
    size_t             header_count;
    int64_t            length; /* of the body: 0 for none, -1 if not known */
    int64_t            now;    /* seconds since 1970 */
} av_request_t;


typedef struct {
    const av_mount_t     *mount;
    const av_operation_t *operation;
    av_str_t              captures[]; /* one for each of the operation's */
} av_route_match_t;


typedef struct {
    av_list_t         matches; /* av_route_match_t, in the order of the packs */
    const av_mount_t *declarer; /* the first that has the path, or NULL */
} av_routes_t;


/* Finds each operation that some reading of the path leads to. */
bool av_request_route(av_arena_t *arena, const av_policy_t *policy,
                      const av_request_t *request, av_routes_t *routes);

/* Whether a match is of this operation, with these parameters in its path. */
bool av_match_is(const av_route_match_t *match, const av_operation_t *operation,
                 const av_str_t *captures);

/* A string value of any bytes; they are Latin-1 if they are not UTF-8. */
bool av_request_string(av_arena_t *arena, av_str_t bytes, av_json_t *value);

#endif /* AV_VALIDATOR_REQUEST_H */
