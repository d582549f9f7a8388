/* A pack: an OpenAPI document, compiled into routes, rules and an envelope. */

#ifndef AV_OPENAPI_PACK_H
#define AV_OPENAPI_PACK_H

#include "openapi/engine_rules.h"
#include "openapi/envelope.h"
#include "openapi/lookup_kind.h"
#include "openapi/route.h"
#include "schema/schema.h"


/* The value of "format" in "x-account-validate" that this release reads. */
#define AV_PACK_FORMAT 1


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
    char                 delimiter; /* of an array's items; 0 if it repeats */
    const av_schema_t   *schema;    /* NULL: any value will do */
    const av_rule_use_t *use;       /* from its "x-rule", or NULL */
    const av_rule_use_t *missing;   /* if required */
} av_param_t;


typedef enum {
    AV_MERGE_NONE = 0,
    AV_MERGE_PATCH,  /* the body is an RFC 7396 patch to the reply */
    AV_MERGE_CONTEXT /* the body's conditions see the reply beneath it */
} av_merge_t;

/* A member of "x-lookups". */
typedef struct {
    av_name_t        name;
    av_lookup_kind_t kind;
    const char      *id; /* a JSON pointer, into {"path": ..., "body": ...} */
    av_merge_t       merge;
} av_lookup_def_t;


struct av_operation_s {
    const char *name;     /* its operationId, or "METHOD /path" */
    av_str_t    method;   /* in capitals, and terminated */
    const char *path;     /* the template */
    size_t      index;    /* in its pack's list */
    av_list_t   captures; /* char: the names in the template */

    av_list_t          params; /* av_param_t */
    const av_schema_t *query;  /* "x-query", or NULL */

    bool               takes_json;
    bool               needs_body;
    const av_schema_t *body; /* NULL: any JSON will do */

    av_list_t security; /* av_list_t of char: any one list of scopes will do */

    av_list_t          lookups; /* av_lookup_def_t */
    const av_schema_t *state;   /* "x-state", or NULL */
};


typedef struct {
    av_arena_t    arena;
    const char   *name;
    av_list_t     rules;      /* av_rule_t */
    av_list_t     operations; /* av_operation_t */
    av_list_t     bases;      /* av_path_t: the paths of "servers" */
    av_route_t    routes;
    av_envelope_t envelope;
    unsigned      absent; /* the types whose blank members are not there */
    bool          key_case;
    bool has_upper_names; /* if so, even a key in lower case may be misspelt */
} av_pack_t;


/*
 * Loads a file from disk or, if embedded is set, from that table. Returns
 * NULL with the file, the place and the cause in *error.
 */
av_pack_t *av_pack_load(const char *file, const av_embedded_t *embedded,
                        av_diagnostic_t *error);

/* Takes NULL. */
void av_pack_free(av_pack_t *pack);

#endif /* AV_OPENAPI_PACK_H */
