/*
 * The rules that the engine applies under every pack, such as body.syntax and
 * limit.size. They come first in each pack's list of rules, in this order.
 */

#ifndef AV_OPENAPI_ENGINE_RULES_H
#define AV_OPENAPI_ENGINE_RULES_H

#include "schema/rule.h"


typedef enum {
    AV_RULE_UNKNOWN = 0,
    AV_RULE_PATH,
    AV_RULE_METHOD_OVERRIDE,
    AV_RULE_REPEATED_HEADER,
    AV_RULE_CONTENT_TYPE,
    AV_RULE_CHARSET,
    AV_RULE_FORM,
    AV_RULE_CONTENT_ENCODING,
    AV_RULE_NO_BODY,
    AV_RULE_SYNTAX,
    AV_RULE_ENCODING,
    AV_RULE_DUPLICATE_KEY,
    AV_RULE_UNCHECKED,
    AV_RULE_SIZE,
    AV_RULE_DEPTH,
    AV_RULE_VALUES,
    AV_RULE_WORK,

    /* the rest need look-ups */
    AV_RULE_LOOKUPS,
    AV_RULE_LOOKUP_FAILED,
    AV_RULE_LOOKUP_UNAUTHORIZED,
    AV_RULE_LOOKUP_FORBIDDEN,
    AV_RULE_LOOKUP_RATE_LIMITED,
    AV_RULE_TOKEN,
    AV_RULE_SCOPE,

    AV_ENGINE_RULE_COUNT
} av_engine_rule_t;


typedef struct {
    av_rule_t   rule;
    const char *message; /* a violation may add a detail after a colon */
} av_engine_rule_def_t;


extern const av_engine_rule_def_t av_engine_rules[AV_ENGINE_RULE_COUNT];


/* Whether a rule says that a look-up failed, and so nothing of the request. */
static inline bool
av_rule_is_lookup_failure(const av_rule_t *rule)
{
    return rule->index >= AV_RULE_LOOKUP_FAILED
           && rule->index <= AV_RULE_LOOKUP_RATE_LIMITED;
}

#endif /* AV_OPENAPI_ENGINE_RULES_H */
