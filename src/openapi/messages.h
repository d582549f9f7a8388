/*
 * The setting "messages", with which a pack words its errors for the person who
 * filled in the form. It changes no rule, field or status.
 */

#ifndef AV_OPENAPI_MESSAGES_H
#define AV_OPENAPI_MESSAGES_H

#include "schema/compile/compile.h"


/* What to call an object in the messages about its members. */
typedef struct {
    const char *field; /* as errors name it, with "[]" for any index */
    const char *text;
} av_label_t;


/* A better message for one way of failing some rules. */
typedef struct {
    av_list_t          rules;  /* char: their ids */
    av_list_t          fields; /* char, as in a label; empty for any field */
    const av_schema_t *when;   /* the failing value passes this */
    const char        *message;
} av_hint_t;


/* All zeros is a pack without the setting. */
typedef struct {
    bool      enabled;
    av_list_t labels; /* av_label_t */
    av_list_t hints;  /* av_hint_t; the first that fits is used */
} av_messages_t;


/*
 * Reads the setting and queues its schemas; the node may be NULL. False after
 * av_node_fail().
 */
bool av_messages_load(av_messages_t *messages, av_compiler_t *c,
                      const av_node_t *node);

/* Whether a hint is for a rule. */
bool av_hint_has_rule(const av_hint_t *hint, const av_rule_t *rule);

#endif /* AV_OPENAPI_MESSAGES_H */
