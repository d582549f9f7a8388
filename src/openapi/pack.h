/* A pack: an OpenAPI document, compiled into routes, rules and an envelope. */

#ifndef AV_OPENAPI_PACK_H
#define AV_OPENAPI_PACK_H

#include "openapi/engine_rules.h"
#include "openapi/envelope.h"
#include "openapi/messages.h"
#include "openapi/route.h"
#include "schema/key_case.h"


/* The value of "format" in "x-account-validate" that this release reads. */
#define AV_PACK_FORMAT 1

/* Of body.misspelt-key. The declared key follows it. */
#define AV_MISSPELT_KEY_MESSAGE                                                \
    "this key is not known; it is probably meant to be"


typedef struct {
    av_arena_t    arena;
    const char   *name;
    av_list_t     rules;          /* av_rule_t */
    av_list_t     operations;     /* av_operation_t */
    av_route_t    bases;          /* the paths of "servers" */
    av_route_t    base_templates; /* those with a variable that has no "enum" */
    av_route_t    routes;
    av_envelope_t envelope;
    unsigned      absent; /* AV_JSON_* types whose blank values are absent */
    av_key_case_t key_case;
    av_messages_t messages;

    const av_rule_t *misspelt_key; /* NULL unless the pack asks for it */
} av_pack_t;


/*
 * Loads a file. The options may be NULL. Returns NULL with the first mistake in
 * *error.
 */
av_pack_t *av_pack_load(const char *file, const av_load_options_t *options,
                        av_diagnostic_t *error);

/*
 * Likewise from an open file, for a caller that keeps the source. It sets
 * *schemas (av_schema_t), which lasts, with their nodes, as long as the source.
 */
av_pack_t *av_pack_compile(const av_node_t *root, av_list_t *schemas);

/* The pack may be NULL. */
void av_pack_free(av_pack_t *pack);

#endif /* AV_OPENAPI_PACK_H */
