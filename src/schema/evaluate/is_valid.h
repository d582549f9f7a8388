/*
 * Decides whether a value is valid, and no more. All that the keywords mean
 * is here; eval.c only finds out where a value that is not valid goes wrong.
 */

#ifndef AV_SCHEMA_EVALUATE_IS_VALID_H
#define AV_SCHEMA_EVALUATE_IS_VALID_H

#include "schema/schema.h"


typedef enum {
    AV_EVALUATOR_OK = 0,
    AV_EVALUATOR_STOPPED, /* by whoever the faults are reported to */
    AV_EVALUATOR_TOO_COSTLY,
    AV_EVALUATOR_NO_MEMORY
} av_evaluator_status_t;


/* No answer means anything unless the status stays AV_EVALUATOR_OK. */
typedef struct {
    int64_t               budget; /* of steps, each a few nanoseconds */
    av_evaluator_status_t status;
    unsigned       nested; /* plans that are running, or being explained */
    av_check_env_t env;
} av_evaluator_t;


typedef bool (*av_is_valid_pt)(av_evaluator_t *ev, const av_keyword_t *keyword,
                               const av_json_t *value);

/* By the kind of operation. */
extern const av_is_valid_pt av_is_valid_handlers[];


/* A budget that any sound schema keeps to, and that is linear in the input. */
static inline int64_t
av_evaluator_budget(size_t values, size_t bytes)
{
    return 1000000 + 500 * (int64_t) values + 2 * (int64_t) bytes;
}


/* Runs the schema's plan if it can, and else its operations. */
bool av_is_valid(av_evaluator_t *ev, const av_schema_t *schema,
                 const av_json_t *value);

/* Whether AV_KEYWORD_PATTERN_PROPERTIES, AV_KEYWORD_ADDITIONAL_PROPERTIES or
 * AV_KEYWORD_PROPERTY_NAMES is about a member. */
bool av_keyword_selects(av_evaluator_t *ev, const av_keyword_t *keyword,
                        const av_json_t *member);

/* Whether a member that it is about passes. */
bool av_is_valid_member(av_evaluator_t *ev, const av_keyword_t *keyword,
                        const av_json_t *member);

/* Ends the work, unless it has ended: every schema then fails at once. */
bool av_evaluator_stop(av_evaluator_t *ev, av_evaluator_status_t status);


/* One operation, on a value of its types. */
av_inline bool
av_is_valid_keyword(av_evaluator_t *ev, const av_keyword_t *keyword,
                    const av_json_t *value)
{
    return av_is_valid_handlers[keyword->kind](ev, keyword, value);
}


/* Pays for some steps on a value; false if the budget is spent. */
av_inline bool
av_evaluator_charge(av_evaluator_t *ev, size_t steps, const av_json_t *value)
{
    ev->budget -= (int64_t) (1 + steps + value->len / 64);

    return ev->budget >= 0 || av_evaluator_stop(ev, AV_EVALUATOR_TOO_COSTLY);
}


/* The member that a part names, unless it is absent. */
av_inline const av_json_t *
av_subschema_member(const av_subschema_t *sub, const av_json_t *object)
{
    const av_json_t *const member = av_json_member(object, &sub->name);

    return (member && !av_json_is_blank(member, sub->absent)) ? member : NULL;
}

#endif /* AV_SCHEMA_EVALUATE_IS_VALID_H */
