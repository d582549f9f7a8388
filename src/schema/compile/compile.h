/*
 * The schema compiler. Ask for each schema with av_compile(), then call
 * av_compile_finish(); no schema is ready before that.
 */

#ifndef AV_SCHEMA_COMPILE_COMPILE_H
#define AV_SCHEMA_COMPILE_COMPILE_H

#include "schema/schema.h"


/* Starts zeroed, but for the settings. It lives no longer than the source. */
typedef struct {
    /* settings */
    av_arena_t              *arena;  /* owns the results */
    av_list_t               *rules;  /* gains each rule that is met */
    const av_check_t *const *checks; /* ends with NULL */
    unsigned                 absent; /* the default of "x-absent" */
    bool                     key_case;
    bool                     openapi_30;

    bool has_upper_names; /* some AV_KEYWORD_KEY_CASE has an
                             AV_NAME_MAY_HAVE_UPPER name */

    av_list_t schemas; /* in the order asked for */
    av_list_t patterns;
    json_t   *index; /* of a schema by its address, of a pattern by its text */
} av_compiler_t;


/* These return NULL or false once they have failed the source. */

av_schema_t *av_compile(av_compiler_t *c, const av_node_t *node);

bool av_compile_finish(av_compiler_t *c);

/* Reads a list such as [null, ""] into the mask of their types. */
bool av_compile_absent(const av_node_t *node, unsigned *types);

/* Memory from the compiler's arena, zeroed. */
void *av_compile_alloc(const av_compiler_t *c, const av_node_t *node,
                       size_t size);

/* The clause of a keyword that has no "x-rule". The message is not copied. */
const av_rule_use_t *av_compile_derived(const av_compiler_t *c,
                                        const av_node_t *node, const char *id,
                                        const char *message);

#endif /* AV_SCHEMA_COMPILE_COMPILE_H */
