/* Runs a plan (see schema/plan.h) on a value. */

#ifndef AV_SCHEMA_EVALUATE_RUN_PLAN_H
#define AV_SCHEMA_EVALUATE_RUN_PLAN_H

#include "schema/evaluate/evaluator.h"
#include "schema/plan.h"


/* The slots of one run, and the instructions that failed in it. */
typedef struct {
    const av_instruction_t *failed[AV_PLAN_MAX_FAILURES];
    uint16_t                states[AV_PLAN_MAX_SLOTS];
    const av_json_t *values[AV_PLAN_MAX_SLOTS]; /* if the state is a type */
} av_run_t;


/*
 * Returns how many instructions have made the value invalid, and lists them.
 * If there are "most" or more, it may return "most" and no list.
 */
size_t av_plan_run(av_evaluator_t *ev, const av_plan_t *plan,
                   const av_json_t *value, av_run_t *run, size_t most);


/* Whether the schema has a plan, and the stack has room for another run. */
av_inline bool
av_plan_may_run(const av_evaluator_t *ev, const av_schema_t *schema)
{
    return schema->plan != NULL && ev->nested < AV_PLAN_MAX_NESTED;
}

#endif /* AV_SCHEMA_EVALUATE_RUN_PLAN_H */
