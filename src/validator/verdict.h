/*
 * What was found wrong with a request: at most one violation for a field, in
 * the order found. It holds no submitted value.
 */

#ifndef AV_VALIDATOR_VERDICT_H
#define AV_VALIDATOR_VERDICT_H

#include "validator/routing.h"
#include "schema/evaluate/collect.h"


/* The most errors that are kept, and the most warnings. */
#define AV_VERDICT_MAX 50


typedef struct av_violation_s av_violation_t;

/* The strings are terminated. */
struct av_violation_s {
    av_violation_t  *next;
    const av_pack_t *pack;
    const av_rule_t *rule;
    av_level_t       level;     /* warn or enforce */
    av_str_t         field;     /* undeclared keys are cut short */
    av_str_t         log_field; /* undeclared keys are "*" */
    av_str_t         message;   /* may have an undeclared key: not for logs */
};


/* Set the first two, and zero the rest. */
typedef struct {
    av_arena_t        *arena;
    const av_routes_t *routes; /* whose caps apply; NULL for none */
    av_violation_t    *violations;
    size_t             errors;
    size_t             warnings;
    bool no_memory; /* the verdict is incomplete, and must not be used */
} av_verdict_t;


/* Where a collector's failures go. */
typedef struct {
    av_verdict_t           *verdict;
    const av_route_match_t *match;
    bool    wrapped; /* the root is the document of state.h; see field.h */
    int64_t now;     /* set by av_verdict_collector() */
} av_reporter_t;


/*
 * Adds a violation under one of the engine's rules, or under its cap. The
 * detail may be NULL.
 */
void av_verdict_add(av_verdict_t *verdict, const av_mount_t *mount,
                    av_engine_rule_t rule, const char *field,
                    const char *detail);

/* The same with another message, which is terminated and is not copied. */
void av_verdict_add_message(av_verdict_t *verdict, const av_mount_t *mount,
                            av_engine_rule_t rule, const char *field,
                            av_str_t message);

/* Adds a violation for a failure, under its rule or under its cap. */
void av_verdict_add_failure(const av_reporter_t *reporter,
                            const av_failure_t  *failure);

/* A collector that reports to the reporter, with a budget for so much input. */
av_collector_t av_verdict_collector(av_reporter_t *reporter, int64_t now,
                                    size_t values, size_t bytes);

/* If the collector was stopped, records why: limit.work, or no memory. */
void av_verdict_settle(const av_reporter_t *reporter, const av_collector_t *e);

/* The error that sets the status: the first other than a 422, or the first. */
const av_violation_t *av_verdict_primary_error(const av_verdict_t *verdict);

/* Whether the body passed a limit, which even a dry run refuses. */
bool av_verdict_over_limit(const av_verdict_t *verdict);

/* Whether an earlier violation has the same rule. */
bool av_verdict_repeats(const av_verdict_t   *verdict,
                        const av_violation_t *violation);

#endif /* AV_VALIDATOR_VERDICT_H */
