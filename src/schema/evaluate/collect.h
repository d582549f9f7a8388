/*
 * Collects failures: runs a schema on a value, and reports each keyword that
 * fails, with the place and the rule.
 */

#ifndef AV_SCHEMA_EVALUATE_COLLECT_H
#define AV_SCHEMA_EVALUATE_COLLECT_H

#include "schema/evaluate/is_valid.h"


typedef struct av_instance_path_s av_instance_path_t;

/* A value and its ancestors. Its key or index is read from the value. */
struct av_instance_path_s {
    const av_json_t          *value;
    const av_instance_path_t *up;         /* NULL at the root */
    bool                      undeclared; /* no schema names its key */
};


typedef struct {
    const av_rule_t    *rule;
    const char         *message; /* with its placeholders */
    av_str_t            quoted;  /* the part of the message that has none */
    const av_keyword_t *keyword; /* that failed, or NULL */
    const av_instance_path_t *path;
    av_str_t                  below; /* more of the field's name, or empty */
    bool   decisive; /* it is the cause of any other failure of the field */
    size_t expected; /* for "{expected}" in the message */
    size_t found;    /* for "{found}" */
} av_failure_t;


/* The first misspelt keys of a value, so that they can be reported in turn. */
#define AV_MAX_MISSPELLINGS 16

typedef struct {
    size_t           count;
    const av_json_t *objects[AV_MAX_MISSPELLINGS];
    av_failure_t     failures[AV_MAX_MISSPELLINGS]; /* without their paths */
} av_misspellings_t;


/* Starts zeroed, but for the settings and the evaluator's budget and time. */
typedef struct {
    /* settings */
    bool (*report)(void *data, const av_failure_t *failure); /* false stops */
    void            *data;
    const av_json_t *context; /* if set, "if" looks at this root instead */

    av_evaluator_t           evaluator;
    const av_misspellings_t *misspellings; /* set by key_case.c, or NULL */
    size_t refusals; /* failures so far that are enforced, or are previews */
} av_collector_t;


/*
 * Reports the failures of the value at a path. Keywords with no "x-rule" of
 * their own fail under "use", which may be NULL. Some failures may be missed
 * unless c->evaluator.status stays AV_EVALUATOR_OK.
 */
void av_collect_failures(av_collector_t *c, const av_schema_t *schema,
                         const av_instance_path_t *at,
                         const av_rule_use_t      *use);


/* The rest is shared by the files that collect. */

/* One pass of av_collect_failures(), for a schema or a subschema. */
void av_collect_schema(av_collector_t *c, const av_schema_t *schema,
                       const av_instance_path_t *at, const av_rule_use_t *use);

/* The same, by the schema's plan. */
void av_collect_by_plan(av_collector_t *c, const av_schema_t *schema,
                        const av_instance_path_t *at, const av_rule_use_t *use);

/* The same, by going through the schema's keywords. */
void av_collect_keywords(av_collector_t *c, const av_schema_t *schema,
                         const av_instance_path_t *at,
                         const av_rule_use_t      *use);

/* The same for one keyword, on a value of its types. */
void av_collect_keyword(av_collector_t *c, const av_keyword_t *keyword,
                        const av_instance_path_t *at, const av_rule_use_t *use);

/* The same for "anyOf" and "oneOf". */
void av_collect_branches(av_collector_t *c, const av_keyword_t *keyword,
                         const av_instance_path_t *at,
                         const av_rule_use_t      *use);

/* The same for AV_KEYWORD_DISCRIMINATOR. */
void av_collect_choice(av_collector_t *c, const av_keyword_t *keyword,
                       const av_instance_path_t *at, const av_rule_use_t *use);

/* The same for AV_KEYWORD_TRACKED. */
void av_collect_tracked(av_collector_t *c, const av_keyword_t *keyword,
                        const av_instance_path_t *at, const av_rule_use_t *use);

/* The second pass, which reports what schema.more-formats would refuse. */
void av_collect_preview(av_collector_t *c, const av_schema_t *schema,
                        const av_instance_path_t *at, const av_rule_use_t *use);

/*
 * Reports a keyword that has failed for the value as a whole, on a member if
 * that is not NULL. A preview reports it only if a format made it fail.
 */
void av_collect_whole(av_collector_t *c, const av_keyword_t *keyword,
                      const av_instance_path_t *at, const av_rule_use_t *use,
                      const av_name_t *member);

/* The "then" or the "else" that applies at a path; NULL if there is none. */
const av_schema_t *av_collect_condition(av_collector_t           *c,
                                        const av_keyword_t       *keyword,
                                        const av_instance_path_t *at);

/* Hands a failure to c->report, unless the evaluation has stopped. */
void av_collect_emit(av_collector_t *c, const av_failure_t *failure);

/* Reports that a keyword failed; "missing" names a required member. */
void av_collect_report(av_collector_t *c, const av_keyword_t *keyword,
                       const av_instance_path_t *at, const av_rule_use_t *use,
                       const av_name_t *missing);

#endif /* AV_SCHEMA_EVALUATE_COLLECT_H */
