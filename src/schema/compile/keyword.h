/* The compiler's private header: keyword definitions, and their helpers. */

#ifndef AV_SCHEMA_COMPILE_KEYWORD_H
#define AV_SCHEMA_COMPILE_KEYWORD_H

#include "core/buf.h"
#include "schema/compile/compile.h"


typedef struct av_keyword_def_s av_keyword_def_t;

/* One schema object, while its keywords are compiled. */
typedef struct {
    av_compiler_t          *compiler;
    const av_node_t        *node;
    const av_schema_t      *schema;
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


/* Each ends with a NULL name. */
extern const av_keyword_def_t av_assertions[];
extern const av_keyword_def_t av_applicators[];


/*
 * Appends a keyword with room for its subschemas, or returns NULL. The detail
 * is text from the pack, for the "{}" of the default message.
 */
av_keyword_t *av_emit(av_build_t *b, const av_keyword_def_t *def,
                      size_t subschemas, av_str_t detail);

/* Gives a schema the keywords that were emitted. */
bool av_build_finish(const av_build_t *b, av_schema_t *schema);

/* A schema with no node of its own, for av_build_finish(). */
av_schema_t *av_build_schema(const av_build_t *b);

/* Compiles a pattern, or finds it compiled. */
av_pattern_t *av_build_pattern(const av_build_t *b, av_str_t text,
                               const av_node_t *node);

/* Reads a count, which is a whole number and not negative. */
bool av_build_count(const av_build_t *b, const av_node_t *node, size_t *count,
                    av_str_t *text);

/* Copies a name into the compiler's arena. */
bool av_build_name(const av_build_t *b, av_str_t text, av_name_t *name);

/* Refuses loops that consume no input, and inlines "$ref" and "allOf". */
bool av_link(const av_compiler_t *c);

/* Drops "readOnly" properties from "required", in linked schemas. */
bool av_apply_read_only(av_compiler_t *c);

/* The compile functions of "enum" and "const". */
bool av_compile_enum(av_build_t *b, const av_node_t *value);
bool av_compile_const(av_build_t *b, const av_node_t *value);


static const av_str_t av_no_detail = { "", 0 };

#endif /* AV_SCHEMA_COMPILE_KEYWORD_H */
