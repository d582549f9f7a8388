/*
 * A plan is a schema as a flat program that says whether a value is valid.
 * optimize/ makes plans and evaluate/ runs them; this file has their types.
 *
 * Each member that the schema names, at whatever depth and in however many
 * conditions, has one slot and is looked up once. Instructions then examine the
 * slots and jump forward. Order does not matter to a yes or no, so all that is
 * asked of a slot under the same conditions is merged: its types and presence
 * into one mask, its lengths into two bounds, its patterns into one DFA.
 */

#ifndef AV_SCHEMA_PLAN_H
#define AV_SCHEMA_PLAN_H

#include "schema/schema.h"


/* A run keeps its slots on the stack; these two bound what that takes. */
#define AV_PLAN_MAX_SLOTS  256
#define AV_PLAN_MAX_NESTED 8

/* Past this many failed instructions, a run stops listing them. */
#define AV_PLAN_MAX_FAILURES 16

/* Longer strings go keyword by keyword, which charges the budget for each. */
#define AV_PLAN_MAX_LEN 1024


/*
 * A slot's state is one bit: its value's type, the same a byte higher if the
 * value is blank, or AV_SLOT_MISSING. If the parent is not an object the state
 * is 0, which passes every instruction. An object's members are all looked up
 * when an instruction first needs one; until then they are AV_SLOT_UNSEEN.
 */
#define AV_SLOT_MISSING 0x80U
#define AV_SLOT_UNSEEN  UINT16_MAX

#define av_slot_blank(types)  ((unsigned) (types) << 8)
#define av_slot_states(types) ((unsigned) (types) | av_slot_blank(types))


typedef enum {
    AV_INSTRUCTION_KEYWORD = 0, /* evaluates "keyword" */
    AV_INSTRUCTION_STRING, /* min_len, max_len and dfa, which may be NULL */
    AV_INSTRUCTION_WORDS,  /* the value is one of "words" */
    AV_INSTRUCTION_END     /* the last; it has every state in "checked" */
} av_instruction_kind_t;


/* An "enum" of strings within these limits is an AV_INSTRUCTION_WORDS. */
#define AV_PLAN_MAX_WORDS    24
#define AV_PLAN_MAX_WORD_LEN 128


/* The "jump" of an instruction whose failure makes the value invalid. */
#define AV_NO_JUMP 0

typedef struct {
    uint16_t checked;  /* a slot in any other state passes */
    uint16_t rejected; /* these states fail; the kind decides the rest */
    uint16_t jump;     /* how far to go forward after a failure */
    uint16_t min_len;
    uint16_t max_len;
    uint8_t  slot;
    uint8_t  kind;

    union {
        const av_keyword_t *keyword;
        const av_dfa_t     *dfa;
        const av_str_t     *words; /* the last has no data */
    };
} av_instruction_t;


/*
 * One of the things that were merged into an instruction, kept so that a
 * failure can be reported: a keyword, a member that a keyword requires, or a
 * schema that does not allow some types.
 */
typedef struct {
    const av_keyword_t  *keyword;
    const av_name_t     *missing;
    const av_schema_t   *schema;
    const av_rule_use_t *use;    /* the nearest in the plan, or NULL */
    uint32_t             order;  /* of its failures among the schema's */
    uint16_t             states; /* of the slot, in which it applies */
    uint8_t              slot;
} av_origin_t;

/* The order of the entry that ends a list of origins. */
#define AV_ORIGIN_END UINT32_MAX


/*
 * A slot's parent, and its children, whose slots are consecutive. The children
 * are also in a hash table, by name: mask + 1 entries of the plan's "tables".
 */
typedef struct {
    uint8_t  up;
    uint8_t  first;
    uint8_t  count;
    uint16_t table;
    uint16_t mask;
} av_slot_tree_t;


/* Slot 0 is the value itself. */
struct av_plan_s {
    size_t                    slots;
    const av_slot_tree_t     *tree;    /* by slot */
    const av_name_t          *names;   /* by slot */
    const uint8_t            *tables;  /* slots; 0 in a free entry */
    const av_origin_t *const *origins; /* a list for each instruction */
    av_instruction_t          instructions[];
};


/* Where the search for a name starts. The lowest bit of a hash is a flag. */
av_inline size_t
av_plan_table_start(const av_name_t *name, size_t mask)
{
    return name->hash >> 1 & mask;
}

#endif /* AV_SCHEMA_PLAN_H */
