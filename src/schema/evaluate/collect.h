/* The evaluator: runs a compiled schema on a value and reports each fault. */

#ifndef AV_SCHEMA_EVALUATE_COLLECT_H
#define AV_SCHEMA_EVALUATE_COLLECT_H

#include "schema/evaluate/is_valid.h"


typedef struct av_instance_path_s av_instance_path_t;

/* A value and the way to it. Its key or index is read from the value. */
struct av_instance_path_s {
    const av_json_t          *value;
    const av_instance_path_t *up; /* NULL at the root */
    bool undeclared;              /* its key is not one that the schema names */
};


typedef struct {
    const av_rule_t          *rule;
    const char               *message; /* with its placeholders */
    const av_instance_path_t *path;
    av_str_t                  below; /* more of the field's name, or empty */
    bool   decisive; /* it explains any other fault of the field */
    size_t expected;
    size_t found;
} av_failure_t;


/* Starts zeroed, but for the settings and the test's budget and time. */
typedef struct {
    /* settings */
    bool (*report)(void *data, const av_failure_t *failure); /* false stops */
    void            *data;
    const av_json_t *context; /* if set, "if" looks at this root instead */
    bool keys_are_sound;      /* no AV_KEYWORD_KEY_CASE can find anything */

    av_evaluator_t evaluator;
} av_collector_t;


/*
 * Reports the faults of the value at a place; those without a rule of their
 * own under the clause, which may be NULL. Some may be missed unless
 * c->evaluator.status stays AV_EVALUATOR_OK.
 */
void av_collect_failures(av_collector_t *c, const av_schema_t *schema,
                         const av_instance_path_t *at,
                         const av_rule_use_t      *use);


/* The rest is what eval.c and explain.c share. */

/* As av_collect_failures(), by the schema's plan. */
void av_collect_by_plan(av_collector_t *c, const av_schema_t *schema,
                        const av_instance_path_t *at, const av_rule_use_t *use);

/* As av_collect_failures(), by going through the schema's operations. */
void av_collect_keywords(av_collector_t *c, const av_schema_t *schema,
                         const av_instance_path_t *at,
                         const av_rule_use_t      *use);

/* The same for one operation, on a value of its types. */
void av_collect_keyword(av_collector_t *c, const av_keyword_t *keyword,
                        const av_instance_path_t *at, const av_rule_use_t *use);

/* Reports that an operation failed. */
void av_collect_report(av_collector_t *c, const av_keyword_t *keyword,
                       const av_instance_path_t *at, const av_rule_use_t *use,
                       const av_name_t *missing);

#endif /* AV_SCHEMA_EVALUATE_COLLECT_H */
