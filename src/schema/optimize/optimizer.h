/*
 * The optimiser's private header. optimize.c chooses the schemas, ir.c turns
 * one into an intermediate representation (IR), codegen.c flattens that into
 * instructions, and operand.c copies what the instructions read.
 *
 * Between two requests the kernel and nginx evict the caches and the TLB, so
 * the plans and their operands lie together, in the "hot" arena.
 */

#ifndef AV_SCHEMA_OPTIMIZE_OPTIMIZER_H
#define AV_SCHEMA_OPTIMIZE_OPTIMIZER_H

#include "schema/plan.h"


/* The most schemas, keywords and subschemas that one plan may cover. */
#define AV_IR_MAX_WORK 4096


typedef struct {
    av_arena_t    *arena;   /* the pack's */
    av_arena_t    *hot;     /* for all that a valid request reads */
    av_arena_t    *scratch; /* ends with the loading */
    av_dfa_cache_t tables;
    av_list_t      queue; /* av_schema_t: those still to do, the next on top */
    size_t         work;  /* of all the IRs so far */
    size_t         max_work; /* after which no more plans are made */
} av_optimizer_t;


typedef enum {
    AV_IR_INSTRUCTION = 0,
    AV_IR_MEMBERS, /* "then" is about the members of the node's slot */
    AV_IR_IF
} av_ir_kind_t;


typedef struct av_ir_node_s av_ir_node_t;

/*
 * A block is a list of nodes that must all pass, held by its last node. An
 * empty block is NULL.
 */
struct av_ir_node_s {
    av_ir_node_t    *previous;
    av_ir_kind_t     kind;
    av_instruction_t instruction; /* without its jump */
    av_list_t        origins;     /* av_origin_t */

    const av_schema_t *source; /* the condition's schema, or NULL */
    av_ir_node_t      *condition;
    av_ir_node_t      *then;
    av_ir_node_t      *otherwise;
};


typedef struct {
    av_name_t name;
    size_t    parent; /* its slot */
} av_ir_slot_t;


/* Starts zeroed, but for the settings. */
typedef struct {
    /* settings */
    av_optimizer_t *optimizer;
    bool shallow; /* members that are objects are left to plans of their own */

    av_arena_t    arena; /* of the nodes */
    av_ir_node_t *block;
    size_t        node_count;
    av_ir_slot_t  slots[AV_PLAN_MAX_SLOTS];
    size_t        slot_count;
    size_t        work;
    uint32_t      origins;
    bool          no_memory;
} av_ir_t;


/* Fails if the schema is too large for a plan, or with no_memory set. */
bool av_ir_build(av_ir_t *ir, const av_schema_t *schema);


/* These return NULL or false without memory. */

/* Flattens the IR into a plan. */
av_plan_t *av_codegen(av_ir_t *ir);

/* Replaces an instruction's operand with a copy in the hot arena. */
bool av_operand_copy(av_optimizer_t *opt, av_instruction_t *instruction);

/* Queues a schema for a plan. Returns its hot copy, which gets the plan too. */
av_schema_t *av_optimize_queue(av_optimizer_t *opt, av_schema_t *schema);

#endif /* AV_SCHEMA_OPTIMIZE_OPTIMIZER_H */
