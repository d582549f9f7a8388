/*
 * An OpenAPI operation, once loaded: one method on one path, with the
 * parameters, body and lookups that its requests are validated against.
 */

#ifndef AV_OPENAPI_OPERATION_H
#define AV_OPENAPI_OPERATION_H

#include "openapi/caps.h"
#include "openapi/lookup_kind.h"
#include "schema/key_tree.h"


typedef enum {
    AV_IN_PATH = 0,
    AV_IN_QUERY,
    AV_IN_HEADER
} av_param_in_t;

typedef struct {
    av_name_t            name;
    av_param_in_t        in;
    bool                 required;
    bool                 empty_is_absent;
    char                 delimiter; /* between items; 0 for "a=1&a=2" */
    const av_schema_t   *schema;    /* NULL allows any value */
    const av_rule_use_t *use;       /* from its "x-rule", or NULL */
    const av_rule_use_t *missing;   /* reported if required and absent */
} av_param_t;


typedef enum {
    AV_MERGE_NONE = 0,
    AV_MERGE_PATCH,  /* the body is an RFC 7396 patch to the reply */
    AV_MERGE_CONTEXT /* the body's conditions also see the reply's members */
} av_merge_t;

/* A member of "x-lookups". */
typedef struct {
    av_name_t   name;
    const char *kind;
    const char *id; /* a JSON pointer, into {"path": ..., "body": ...} */
    av_merge_t  merge;
} av_lookup_def_t;


/* Where a "servers" list mounts an operation. */
typedef struct {
    av_list_t bases;   /* av_route_t: nodes in the pack's trees of bases */
    bool      at_root; /* a server has no path, or there is no server */
} av_servers_t;


typedef struct {
    const char *name;     /* its operationId, or "METHOD /path" */
    av_str_t    method;   /* in capitals, NUL-terminated */
    const char *path;     /* the template */
    size_t      index;    /* in its pack's list */
    av_list_t   captures; /* char: the names in the template */

    av_servers_t servers;
    bool         hidden; /* an earlier operation takes all of its requests */

    av_list_t          params; /* av_param_t */
    const av_schema_t *query;  /* "x-query", or NULL */

    bool               takes_json;
    bool               needs_body;
    const av_schema_t *body; /* NULL allows any JSON */

    /* lists of scopes (av_list_t of char); a token needs all of any one list */
    av_list_t security;

    av_list_t          lookups; /* av_lookup_def_t */
    const av_schema_t *state;   /* "x-state", or NULL */

    const av_key_tree_t *keys; /* of the body, for body.misspelt-key; or NULL */
    av_caps_t            caps;
} av_operation_t;

#endif /* AV_OPENAPI_OPERATION_H */
