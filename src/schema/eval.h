/* The evaluator: runs a compiled schema on a value and reports each fault. */

#ifndef AV_SCHEMA_EVAL_H
#define AV_SCHEMA_EVAL_H

#include "schema/schema.h"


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


typedef enum {
    AV_EVAL_OK = 0,
    AV_EVAL_STOPPED, /* by the reporter */
    AV_EVAL_TOO_COSTLY,
    AV_EVAL_NO_MEMORY
} av_eval_status_t;


/* Starts zeroed, but for the settings. */
typedef struct {
    /* settings */
    bool (*report)(void *data, const av_fault_t *fault); /* false stops */
    void            *data;
    int64_t          budget;  /* of steps, each a few nanoseconds */
    const av_json_t *context; /* if set, "if" looks at this root instead */
    av_check_env_t   env;

    av_eval_status_t status;
    unsigned quiet; /* if not 0, the first fault ends a schema, unreported */
} av_eval_t;


/* A budget that any sound schema keeps to, and that is linear in the input. */
static inline int64_t
av_eval_budget(size_t values, size_t bytes)
{
    return 1000000 + 500 * (int64_t) values + 2 * (int64_t) bytes;
}


/*
 * Whether the value at a place is valid. The answer means nothing unless
 * e->status stays AV_EVAL_OK. Faults without a rule of their own are reported
 * under the clause, which may be NULL.
 */
bool av_eval(av_eval_t *e, const av_schema_t *schema, const av_place_t *at,
             const av_clause_t *clause);

/* As av_eval(), but it reports nothing. */
bool av_eval_test(av_eval_t *e, const av_schema_t *schema,
                  const av_place_t *at);

/* Reports that an operation failed. Returns false. */
bool av_eval_fault(av_eval_t *e, const av_op_t *op, const av_place_t *at,
                   const av_clause_t *clause, const av_name_t *missing);

#endif /* AV_SCHEMA_EVAL_H */
