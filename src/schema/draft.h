/*
 * The first half of planning: gathers what a schema asks, through its members
 * and conditions, into terms about slots. plan.c lays them out.
 */

#ifndef AV_SCHEMA_DRAFT_H
#define AV_SCHEMA_DRAFT_H

#include "schema/plan.h"


/* Of schemas and operations that one draft may go through. */
#define AV_DRAFT_MAX_WORK 4096


typedef enum {
    AV_TERM_PROBE = 0,
    AV_TERM_MEMBERS, /* "then" is about the members of the probe's slot */
    AV_TERM_IF
} av_term_kind_t;


typedef struct av_term_s av_term_t;

/* A block is terms that must all hold. It is known by its last, or is NULL. */
struct av_term_s {
    av_term_t     *previous;
    av_term_kind_t kind;
    av_probe_t     probe; /* without its jumps */
    av_list_t      ops;   /* av_op_t: those that the probe stands for */

    const av_schema_t *source; /* of the condition, if it has one */
    av_term_t         *condition;
    av_term_t         *then;
    av_term_t         *otherwise;
};


typedef struct {
    av_name_t name;
    size_t    parent;
} av_member_t;


/* Starts zeroed, but for the tables. */
typedef struct {
    av_dfa_cache_t *tables;

    av_arena_t  arena; /* of the terms; the caller frees it */
    av_term_t  *block;
    size_t      terms;
    av_member_t slots[AV_PLAN_MAX_SLOTS]; /* each after its parent */
    size_t      slot_count;
    size_t      work;
    bool        no_memory;
} av_draft_t;


/* Fails if the schema is too large for a plan, or if no_memory is set. */
bool av_draft(av_draft_t *d, const av_schema_t *schema);

#endif /* AV_SCHEMA_DRAFT_H */
