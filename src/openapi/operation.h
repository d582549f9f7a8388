/*
 * An OpenAPI operation, once loaded: one method on one path, with the
 * parameters, body and lookups that its requests are validated against.
 */

#ifndef AV_OPENAPI_OPERATION_H
#define AV_OPENAPI_OPERATION_H

#include "openapi/caps.h"
#include "openapi/content.h"
#include "openapi/lookup_kind.h"
#include "schema/key_tree.h"


typedef enum {
    AV_IN_PATH = 0,
    AV_IN_QUERY,
    AV_IN_HEADER,
    AV_IN_COOKIE,
    AV_IN_QUERYSTRING
} av_param_in_t;

typedef struct {
    av_name_t            name;
    av_param_in_t        in;
    bool                 required;
    bool                 empty_is_absent;
    av_style_t           style;
    const av_media_t    *content;   /* if it has that in place of a style */
    const av_schema_t   *schema;    /* NULL allows any value */
    const av_rule_use_t *use;       /* from its "x-rule", or NULL */
    const av_rule_use_t *missing;   /* reported if required and absent */
    const av_rule_use_t *malformed; /* ...if its style or content is broken */
    const char *unchecked; /* why its value is not validated, or NULL */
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


typedef struct av_operation_s av_operation_t;

struct av_operation_s {
    const char *name;     /* its operationId, or "METHOD /path" */
    av_str_t    method;   /* in capitals, NUL-terminated */
    const char *path;     /* the template */
    size_t      index;    /* in its pack's list */
    av_list_t   captures; /* char: the names in the template */

    av_servers_t servers;
    bool         hidden; /* an earlier operation has the same method and path */

    /* the next that this one hides, for requests whose path does not fit it */
    const av_operation_t *twin;

    av_list_t params;     /* av_param_t */
    av_list_t ignored;    /* av_param_t: headers that OpenAPI says to ignore */
    bool      has_matrix; /* a ";" in its path may be part of a parameter */
    const av_schema_t *query; /* "x-query", or NULL */

    av_list_t          content;  /* av_media_t: those of its "requestBody" */
    const av_media_t  *json;     /* the one for JSON under any label, or NULL */
    const av_media_t  *fallback; /* the one for a type that is not declared */
    const av_schema_t *body; /* that of json, or else of fallback; or NULL */
    bool               needs_body;

    /* lists of scopes (av_list_t of char); a token needs all of any one list */
    av_list_t security;

    av_list_t          lookups; /* av_lookup_def_t */
    const av_schema_t *state;   /* "x-state", or NULL */

    const av_key_tree_t *keys; /* of the body, for body.misspelt-key; or NULL */
    av_caps_t            caps;
};

#endif /* AV_OPENAPI_OPERATION_H */
