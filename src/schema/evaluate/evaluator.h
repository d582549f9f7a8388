/* The state of one evaluation, and the budget that bounds its work. */

#ifndef AV_SCHEMA_EVALUATE_EVALUATOR_H
#define AV_SCHEMA_EVALUATE_EVALUATOR_H

#include "schema/schema.h"


typedef enum {
    AV_EVALUATOR_OK = 0,
    AV_EVALUATOR_STOPPED, /* by whoever the failures are reported to */
    AV_EVALUATOR_TOO_COSTLY,
    AV_EVALUATOR_NO_MEMORY
} av_evaluator_status_t;


/* No result means anything unless the status stays AV_EVALUATOR_OK. */
typedef struct {
    int64_t               budget; /* of steps, each a few nanoseconds */
    av_evaluator_status_t status;
    unsigned              nested; /* plans whose slots are on the stack */
    av_check_env_t        env;
    const av_level_t *levels; /* by the index of a rule; NULL: the defaults */

    /* for schema.more-formats at "warn"; see preview.c */
    const av_rule_t *missed_format; /* that rule, if it would have failed */
    int64_t          previewed;     /* the steps that previews have taken */
    bool             previewing;
} av_evaluator_t;


/* Ends the evaluation, keeping the first status given. Returns false. */
bool av_evaluator_stop(av_evaluator_t *ev, av_evaluator_status_t status);

/* Searches a string. A search that cannot finish stops the evaluation. */
bool av_evaluator_match(av_evaluator_t *ev, const av_pattern_t *pattern,
                        const av_json_t *string);


static inline av_level_t
av_evaluator_level(const av_evaluator_t *ev, const av_rule_t *rule)
{
    if (ev->levels == NULL) {
        return rule->level;
    }

    return ev->levels[rule->index];
}


/* A budget that is linear in the input, and ample for a sensible schema. */
static inline int64_t
av_evaluator_budget(size_t values, size_t bytes)
{
    return 1000000 + 500 * (int64_t) values + 2 * (int64_t) bytes;
}


/* Pays for some steps on a value; false if the budget is spent. */
av_inline bool
av_evaluator_charge(av_evaluator_t *ev, size_t steps, const av_json_t *value)
{
    ev->budget -= (int64_t) (1 + steps + value->len / 64);

    if (ev->budget >= 0) {
        return true;
    }

    return av_evaluator_stop(ev, AV_EVALUATOR_TOO_COSTLY);
}

#endif /* AV_SCHEMA_EVALUATE_EVALUATOR_H */
