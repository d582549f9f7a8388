/*
 * A schema as a flat program that says whether a value is valid.
 *
 * Each member that the schema names, at whatever depth and in however many
 * conditions, has one slot and is looked up once. Probes then examine the slots
 * and jump forward. Order does not matter to a yes or no, so all that is asked
 * of a slot under the same conditions is merged: its types and presence into
 * one mask, its lengths into two bounds, its patterns into one table.
 *
 * Between two requests the kernel and nginx empty the caches and the TLB, so
 * the plans and all that they read lie together, in an arena of their own.
 */

#ifndef AV_SCHEMA_PLAN_H
#define AV_SCHEMA_PLAN_H

#include "schema/compile/compile.h"
#include "schema/evaluate/is_valid.h"


/* A run keeps its slots on the stack; these two bound what that takes. */
#define AV_PLAN_MAX_SLOTS  256
#define AV_PLAN_MAX_NESTED 8

/* With so many failed instructions, searching the whole schema is as quick. */
#define AV_PLAN_MAX_FAILURES 16

/* Longer strings take the way that pays for each pass over them. */
#define AV_PLAN_MAX_LEN 1024


/*
 * A slot's state is one bit: its value's type, a byte higher if the value is
 * blank, or AV_SLOT_MISSING. Below what is no object the state is 0, which
 * passes every instruction. An object's members are all looked up when a
 * instruction first comes to one of them; until then they are AV_SLOT_UNSEEN,
 * which stops any.
 */
#define AV_SLOT_MISSING 0x80U
#define AV_SLOT_UNSEEN  UINT16_MAX

#define av_slot_blank(types)  ((unsigned) (types) << 8)
#define av_slot_states(types) ((unsigned) (types) | av_slot_blank(types))


typedef enum {
    AV_INSTRUCTION_KEYWORD = 0, /* op */
    AV_INSTRUCTION_STRING, /* min_len, max_len and dfa, which may be NULL */
    AV_INSTRUCTION_WORDS,  /* words */
    AV_INSTRUCTION_END     /* the last, which is open to all */
} av_instruction_kind_t;


/* A instruction's "no" where a failure makes the whole value invalid. */
#define AV_NO_JUMP 0

typedef struct {
    uint16_t checked;  /* other states pass, and lead to the next instruction */
    uint16_t rejected; /* of those, these fail; the kind decides the rest */
    uint16_t jump; /* after a failure, how many instructions further to go on */
    uint16_t min_len;
    uint16_t max_len;
    uint8_t  slot;
    uint8_t  kind;

    union {
        const av_keyword_t *keyword;
        const av_dfa_t     *dfa;
        const av_words_t   *words;
    };
} av_instruction_t;


/*
 * One of the things that were merged into a instruction: an operation, a member
 * that one requires, or a schema that does not admit some types.
 */
typedef struct {
    const av_keyword_t  *keyword;
    const av_name_t     *missing;
    const av_schema_t   *schema;
    const av_rule_use_t *use;    /* the nearest in the plan, or NULL */
    uint32_t             order;  /* in a search of the plan's schema */
    uint16_t             states; /* that it is about */
    uint8_t              slot;
} av_origin_t;

/* The order of the entry that ends a list. */
#define AV_ORIGIN_END UINT32_MAX


/* A slot's object, and its own members, whose slots are in a row. */
typedef struct {
    uint8_t up;
    uint8_t first;
    uint8_t count;
} av_slot_tree_t;


/* Slot 0 is the value itself. */
struct av_plan_s {
    size_t                slots;
    const av_slot_tree_t *tree;  /* by slot */
    const av_name_t      *names; /* by slot */

    /* by instruction; for faults and unusual strings, so not in the plans'
     * arena */
    const av_origin_t *const *origins;

    size_t reach; /* its bytes, with those of the plans that it runs; or 0 */
    av_instruction_t instructions[];
};


typedef struct {
    const av_instruction_t *failed[AV_PLAN_MAX_FAILURES];
    uint16_t                states[AV_PLAN_MAX_SLOTS];
    const av_json_t *values[AV_PLAN_MAX_SLOTS]; /* if the state is a type */
} av_run_t;


/*
 * Makes plans for the first so many of the linked schemas, and for all that
 * their plans leave to av_is_valid(). One that is very large, or a member of
 * itself, gets none, but its parts do.
 */
bool av_plan_all(const av_compiler_t *c, size_t roots);

/*
 * Returns how many instructions have made the value invalid, and lists them. If
 * there are "most" or more, it may return "most" and no list.
 */
size_t av_plan_run(av_evaluator_t *ev, const av_plan_t *plan,
                   const av_json_t *value, av_run_t *run, size_t most);


/* Asks early for a line of each page, so that the misses in the TLB overlap. */
av_inline void
av_plan_prefetch(const av_schema_t *schema)
{
    size_t                 i;
    const av_plan_t *const plan = schema ? schema->plan : NULL;

    for (i = 0; plan != NULL && i < plan->reach; i += 4096) {
        __builtin_prefetch((const char *) plan + i);
    }
}


av_inline bool
av_plan_may_run(const av_evaluator_t *ev, const av_schema_t *schema)
{
    return schema->plan != NULL && ev->nested < AV_PLAN_MAX_NESTED;
}

#endif /* AV_SCHEMA_PLAN_H */
