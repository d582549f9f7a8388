/*
 * What the files that make plans share: plan.c chooses the schemas, draft.c
 * gathers what one asks into terms, layout.c writes those as probes, and
 * operand.c copies what the probes read.
 */

#ifndef AV_SCHEMA_OPTIMIZE_OPTIMIZER_H
#define AV_SCHEMA_OPTIMIZE_OPTIMIZER_H

#include "schema/plan.h"


/* Of schemas, operations and parts that one draft may go through. */
#define AV_DRAFT_MAX_WORK 4096


typedef struct {
    av_arena_t    *arena;   /* the pack's */
    av_arena_t    *hot;     /* for all that a valid request reads */
    av_arena_t    *scratch; /* ends with the loading */
    av_dfa_cache_t tables;
    av_list_t      wanted; /* av_schema_t: those still to do, the next on top */
} av_planner_t;


typedef enum {
    AV_TERM_PROBE = 0,
    AV_TERM_MEMBERS, /* "then" is about the members of the probe's slot */
    AV_TERM_IF
} av_term_kind_t;


typedef struct av_term_s av_term_t;

/* A block is terms that must all hold. It is known by its last, or is NULL. */
struct av_term_s {
    av_term_t       *previous;
    av_term_kind_t   kind;
    av_instruction_t instruction; /* without its jump; "words" is still an op */
    av_list_t        origins;     /* av_origin_t */

    const av_schema_t *source; /* of the condition, if it has one */
    av_term_t         *condition;
    av_term_t         *then;
    av_term_t         *otherwise;
};


typedef struct {
    av_name_t name;
    size_t    parent; /* its slot */
} av_member_t;


/* Starts zeroed, but for the planner. */
typedef struct {
    av_planner_t *planner;

    av_arena_t  arena; /* of the terms */
    av_term_t  *block;
    size_t      terms;
    av_member_t slots[AV_PLAN_MAX_SLOTS];
    size_t      slot_count;
    size_t      work;
    uint32_t    origins;
    bool        no_memory;
} av_draft_t;


/* Fails if the schema is too large for a plan, or with no_memory set. */
bool av_draft(av_draft_t *d, const av_schema_t *schema);


/* These return NULL or false without memory. */

av_plan_t *av_layout(av_draft_t *d);

/* Replaces a drafted probe's operand with its lasting form. */
bool av_operand(av_planner_t *p, av_instruction_t *instruction);

/* Asks for a schema's plan. Returns the hot copy that will point to it too. */
av_schema_t *av_plan_want(av_planner_t *p, av_schema_t *schema);

#endif /* AV_SCHEMA_OPTIMIZE_OPTIMIZER_H */
