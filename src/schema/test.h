/*
 * Decides whether a value is valid, and no more. All that the keywords mean
 * is here; eval.c only finds out where a value that is not valid goes wrong.
 */

#ifndef AV_SCHEMA_TEST_H
#define AV_SCHEMA_TEST_H

#include "schema/schema.h"


typedef enum {
    AV_TEST_OK = 0,
    AV_TEST_STOPPED, /* by whoever the faults are reported to */
    AV_TEST_TOO_COSTLY,
    AV_TEST_NO_MEMORY
} av_test_status_t;


/* No answer means anything unless the status stays AV_TEST_OK. */
typedef struct {
    int64_t          budget; /* of steps, each a few nanoseconds */
    av_test_status_t status;
    unsigned         nested; /* plans that are running, or being explained */
    av_check_env_t   env;
} av_test_t;


typedef bool (*av_test_pt)(av_test_t *t, const av_op_t *op,
                           const av_json_t *value);

/* By the kind of operation. */
extern const av_test_pt av_tests[];


/* A budget that any sound schema keeps to, and that is linear in the input. */
static inline int64_t
av_test_budget(size_t values, size_t bytes)
{
    return 1000000 + 500 * (int64_t) values + 2 * (int64_t) bytes;
}


/* Runs the schema's plan if it can, and else its operations. */
bool av_test(av_test_t *t, const av_schema_t *schema, const av_json_t *value);

/* Whether AV_OP_MATCHING, AV_OP_OTHERS or AV_OP_NAMES is about a member. */
bool av_test_selects(av_test_t *t, const av_op_t *op, const av_json_t *member);

/* Whether a member that it is about passes. */
bool av_test_member(av_test_t *t, const av_op_t *op, const av_json_t *member);

/* Ends the work, unless it has ended: every schema then fails at once. */
bool av_test_stop(av_test_t *t, av_test_status_t status);


/* One operation, on a value of its types. */
av_inline bool
av_test_op(av_test_t *t, const av_op_t *op, const av_json_t *value)
{
    return av_tests[op->kind](t, op, value);
}


/* Pays for some steps on a value; false if the budget is spent. */
av_inline bool
av_test_pay(av_test_t *t, size_t steps, const av_json_t *value)
{
    t->budget -= (int64_t) (1 + steps + value->len / 64);

    return t->budget >= 0 || av_test_stop(t, AV_TEST_TOO_COSTLY);
}


/* The member that a part names, unless it is absent. */
av_inline const av_json_t *
av_test_find(const av_part_t *part, const av_json_t *object)
{
    const av_json_t *const member = av_json_member(object, &part->name);

    return (member && !av_json_is_blank(member, part->absent)) ? member : NULL;
}

#endif /* AV_SCHEMA_TEST_H */
