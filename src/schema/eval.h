/* The evaluator: runs a compiled schema on a value and reports each fault. */

#ifndef AV_SCHEMA_EVAL_H
#define AV_SCHEMA_EVAL_H

#include "schema/test.h"


typedef struct av_place_s av_place_t;

/* A value and the way to it. Its key or index is read from the value. */
struct av_place_s {
    const av_json_t  *value;
    const av_place_t *up;      /* NULL at the root */
    bool              made_up; /* its key is not one that the schema names */
};


typedef struct {
    const av_rule_t  *rule;
    const char       *message; /* with its placeholders */
    const av_place_t *place;
    av_str_t          below;    /* more of the field's name, or empty */
    bool              decisive; /* it explains any other fault of the field */
    size_t            expected;
    size_t            found;
} av_fault_t;


/* Starts zeroed, but for the settings and the test's budget and time. */
typedef struct {
    /* settings */
    bool (*report)(void *data, const av_fault_t *fault); /* false stops */
    void            *data;
    const av_json_t *context; /* if set, "if" looks at this root instead */
    bool             keys_are_sound; /* no AV_OP_KEY_CASE can find anything */

    av_test_t test;
} av_eval_t;


/*
 * Reports the faults of the value at a place; those without a rule of their
 * own under the clause, which may be NULL. Some may be missed unless
 * e->test.status stays AV_TEST_OK.
 */
void av_eval(av_eval_t *e, const av_schema_t *schema, const av_place_t *at,
             const av_clause_t *clause);


/* The rest is what eval.c and explain.c share. */

/* As av_eval(), by the schema's plan. */
void av_explain(av_eval_t *e, const av_schema_t *schema, const av_place_t *at,
                const av_clause_t *clause);

/* As av_eval(), by going through the schema's operations. */
void av_eval_search(av_eval_t *e, const av_schema_t *schema,
                    const av_place_t *at, const av_clause_t *clause);

/* The same for one operation, on a value of its types. */
void av_eval_op(av_eval_t *e, const av_op_t *op, const av_place_t *at,
                const av_clause_t *clause);

/* Reports that an operation failed. */
void av_eval_fault(av_eval_t *e, const av_op_t *op, const av_place_t *at,
                   const av_clause_t *clause, const av_name_t *missing);

#endif /* AV_SCHEMA_EVAL_H */
