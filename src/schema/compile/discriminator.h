/*
 * Compiles OpenAPI's "discriminator". A schema that has one, the parent,
 * becomes two keywords: its base, which is all its other keywords, and an
 * AV_KEYWORD_DISCRIMINATOR, whose subschemas are the choices.
 *
 * The choices are the branches of the parent's "oneOf" or "anyOf", and the
 * targets of "mapping". A discriminator with neither keyword beside it does not
 * look for children: vendors' own requests often fail the child that they name.
 *
 * av_compile_discriminator() makes a dispatch. Once the schemas that requests
 * use are compiled, each of the other steps is taken for every dispatch.
 */

#ifndef AV_SCHEMA_COMPILE_DISCRIMINATOR_H
#define AV_SCHEMA_COMPILE_DISCRIMINATOR_H

#include "schema/compile/keyword.h"


/* Loops are not yet refused, so a search ends after this many schemas. */
#define AV_DISPATCH_MAX_VISITS 256


typedef struct {
    av_schema_t  *schema;
    const json_t *target; /* what it refers to or is, or NULL */
    av_str_t      name;   /* of the target, or empty */
    bool          listed; /* a value for it is in the error message */
} av_choice_t;


/* A value of the member, and the index of the choice that it picks. */
typedef struct {
    av_str_t text;
    uint32_t index;
    bool     fixed; /* by "mapping", or by a name */
} av_choice_value_t;


/* A discriminator while the pack loads. */
typedef struct {
    av_build_t       build; /* the parent's */
    const av_node_t *node;
    bool inherited; /* the node is in a schema that the branches extend */
    av_schema_t        *base;
    av_schema_t        *both; /* has the two keywords */
    av_discriminator_t *discriminator;

    av_list_t choices; /* av_choice_t; the first is the plain one */
    av_list_t values;  /* av_choice_value_t */
    av_map_t  by_text; /* the same */
} av_dispatch_t;


/*
 * discriminator.c: the discriminator that all the branches of the "oneOf" or
 * "anyOf" just emitted inherit from one schema, or NULL.
 */
const av_node_t *av_inherited_discriminator(const av_build_t *b);


/* Each of the rest returns false after an error. */

/* discriminator.c: the keyword's compile function. */
bool av_compile_discriminator(av_build_t *b, const av_node_t *value);

/* discriminator.c: queues the targets of the mapping. */
bool av_dispatch_find_choices(av_dispatch_t *d);

/* discriminator_values.c: adds a value, which must be new. */
bool av_dispatch_add_value(av_dispatch_t *d, av_choice_value_t value);

/* discriminator_values.c: says which value picks which choice. */
bool av_dispatch_fill(av_dispatch_t *d);

/* discriminator_loops.c: where a choice includes the parent, uses the base. */
bool av_dispatch_break_loops(const av_dispatch_t *d);

#endif /* AV_SCHEMA_COMPILE_DISCRIMINATOR_H */
