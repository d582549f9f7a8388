/* The compiler's private header: keyword definitions, and their helpers. */

#ifndef AV_SCHEMA_COMPILE_KEYWORD_H
#define AV_SCHEMA_COMPILE_KEYWORD_H

#include "core/buf.h"
#include "document/dialect.h"
#include "schema/compile/compile.h"


typedef struct av_keyword_def_s av_keyword_def_t;

/* One schema object, while its keywords are compiled. */
typedef struct {
    av_compiler_t          *compiler;
    const av_node_t        *node;
    av_schema_t            *schema;
    av_draft_t              draft;
    const av_keyword_def_t *def; /* of the keyword being compiled */
    const av_rule_use_t    *use;
    unsigned                types; /* that its keywords may apply to */
    unsigned                absent;
    av_list_t               keywords;
} av_build_t;


/* How to compile one of JSON Schema's keywords. */
struct av_keyword_def_s {
    const char *name;
    bool (*compile)(av_build_t *b, const av_node_t *value);

    /* for av_emit() */
    av_keyword_kind_t kind;
    unsigned          types;
    const char       *id;      /* NULL if only its subschemas can fail */
    const char       *message; /* "{}" stands for the detail */
};


/* Each ends with a NULL name. The last are about the others, so come last. */
extern const av_keyword_def_t av_assertions[];
extern const av_keyword_def_t av_applicators[];
extern const av_keyword_def_t av_last_applicators[];


/*
 * Appends a keyword with room for its subschemas, or returns NULL. The detail
 * is text from the pack, for the "{}" of the default message.
 */
av_keyword_t *av_emit(av_build_t *b, const av_keyword_def_t *def,
                      size_t subschemas, av_str_t detail);

/* A keyword's default rule use, as av_emit() makes it. */
const av_rule_use_t *av_emit_derived(const av_build_t       *b,
                                     const av_keyword_def_t *def,
                                     av_str_t                detail);

/* Emits the keyword b->def with one subschema, which is queued. */
av_keyword_t *av_emit_with_subschema(av_build_t *b, const av_node_t *schema,
                                     av_str_t detail);

/*
 * Moves the keywords that were emitted into a new schema, which it returns, and
 * emits a keyword with that as its subschema.
 */
av_schema_t *av_emit_wrapper(av_build_t *b, const av_keyword_def_t *def);

/* Queues the schema of a keyword's subschema. The node may be NULL. */
bool av_compile_subschema(const av_build_t *b, const av_keyword_t *keyword,
                          size_t index, const av_node_t *node);

/* As av_compile(), for a schema that is reached from the one being built. */
av_schema_t *av_build_queue(const av_build_t *b, const av_node_t *node);

/* Gives a schema the keywords that were emitted. */
bool av_build_finish(const av_build_t *b, av_schema_t *schema);

/* A schema with no node of its own, for av_build_finish(). */
av_schema_t *av_build_schema(const av_build_t *b);

/*
 * Compiles a pattern, or finds it compiled. If it is passed over, with a
 * warning, this succeeds and sets *pattern to NULL.
 */
bool av_build_pattern(const av_build_t *b, av_str_t text, const av_node_t *node,
                      av_pattern_t **pattern);

/* Reads a count, which is a whole number and not negative. */
bool av_build_count(const av_build_t *b, const av_node_t *node, size_t *count,
                    av_str_t *text);

/* Copies a name into the compiler's arena. */
bool av_build_name(const av_build_t *b, av_str_t text, av_name_t *name);

/* vocabulary.c: which members of a schema are keywords */

/* A keyword of the schema; NULL if it is missing, null or not in the draft. */
const av_node_t *av_build_get(const av_build_t *b, const char *name);

/* Compiles the members of the schema, or says why it passes over them. */
bool av_compile_members(av_build_t *b);


/* reference.c */

bool av_compile_ref(av_build_t *b, const av_node_t *value);
bool av_compile_dynamic_ref(av_build_t *b, const av_node_t *value);

/* Adds to *scope the dynamic anchors of the resource that a node is in. */
bool av_scope_enter(av_compiler_t *c, const av_node_t *node,
                    const av_dynamic_scope_t **scope);


/* Passes over the conditions that an inexact subschema could turn around. */
void av_loosen_inexact(const av_compiler_t *c);

/* Refuses loops that consume no input, and inlines "$ref" and "allOf". */
bool av_link(const av_compiler_t *c);

/* Empties one schema of each loop among the forgiven, with a warning. */
void av_link_cut_forgiven_loops(const av_compiler_t *c);

/* Drops "readOnly" properties from "required", in linked schemas. */
bool av_apply_read_only(av_compiler_t *c);

/* The compile functions of "enum" and "const". */
bool av_compile_enum(av_build_t *b, const av_node_t *value);
bool av_compile_const(av_build_t *b, const av_node_t *value);

/* The allowed values as a message names them. */
av_str_t av_enum_phrase(av_arena_t *arena, const av_enum_t *allowed);


static const av_str_t av_no_detail = { "", 0 };

#endif /* AV_SCHEMA_COMPILE_KEYWORD_H */
