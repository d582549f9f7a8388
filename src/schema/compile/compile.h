/*
 * The schema compiler. Ask for each schema with av_compile(), then call
 * av_compile_finish(); no schema is ready before that.
 */

#ifndef AV_SCHEMA_COMPILE_COMPILE_H
#define AV_SCHEMA_COMPILE_COMPILE_H

#include "json/map.h"
#include "schema/key_case.h"
#include "schema/schema.h"


/* Starts zeroed, but for the settings. It lives no longer than the source. */
typedef struct {
    /* settings */
    av_arena_t      *arena;  /* owns the results */
    av_rule_table_t *rules;  /* gains each rule that is met */
    unsigned         absent; /* the default of "x-absent" */
    bool             openapi_30;

    av_list_t roots;    /* av_schema_t, as av_compile() was asked for them */
    av_list_t schemas;  /* av_schema_t: all, in the order queued */
    size_t    compiled; /* how many of them are */
    av_map_t  by_node;  /* av_schema_t, by a node's JSON and a dynamic scope */
    av_map_t  patterns; /* av_pattern_t, by text */
    av_map_t  scopes;   /* av_dynamic_scope_t, by the outer one and an anchor */
    av_list_t discriminators; /* av_dispatch_t */

    const char      *lenient; /* the source's, if some root was asked for so */
    const av_rule_t *more_formats;
} av_compiler_t;


/* On an error these record it in the source, and return NULL or false. */

/*
 * Queues a schema. The same node always gives the same schema. If the source is
 * lenient now, the schema is compiled last, and a mistake that no other schema
 * has led to is a warning.
 */
av_schema_t *av_compile(av_compiler_t *c, const av_node_t *node);

/*
 * Compiles and links the queued schemas and all that they refer to. It goes on
 * after a mistake, to record the others, but then links nothing.
 */
bool av_compile_finish(av_compiler_t *c);

/* Prepares body.key-case, once all is compiled. Errors are put at root. */
bool av_compile_key_case(const av_compiler_t *c, const av_node_t *root,
                         bool enabled, av_key_case_t *key_case);

/* Reads a list such as [null, ""] into the mask of their types. */
bool av_compile_absent(const av_node_t *node, unsigned *types);

/* Memory from the compiler's arena, zeroed. */
void *av_compile_alloc(const av_compiler_t *c, const av_node_t *node,
                       size_t size);

/* The rule use for a keyword with no "x-rule". The message is not copied. */
av_rule_use_t *av_compile_derived(const av_compiler_t *c, const av_node_t *node,
                                  const char *id, const char *message);

/* Compiles the value of an "x-rule". */
const av_rule_use_t *av_rule_use_compile(av_rule_table_t *rules,
                                         const av_node_t *node);

/* Compiles the id of a cap: a rule that starts at "warn". */
const av_rule_t *av_cap_compile(av_rule_table_t *rules, const av_node_t *node);

#endif /* AV_SCHEMA_COMPILE_COMPILE_H */
