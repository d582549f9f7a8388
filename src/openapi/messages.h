/*
 * The setting "messages", with which a pack words its errors for the person who
 * filled in the form. It changes no rule, field or status.
 */

#ifndef AV_OPENAPI_MESSAGES_H
#define AV_OPENAPI_MESSAGES_H

#include "openapi/field_pattern.h"
#include "schema/compile/compile.h"


/* What to call an object in the messages about its members. */
typedef struct {
    av_field_pattern_t field;
    const char        *text;
} av_label_t;


/* A better message for one way of failing some rules. */
typedef struct {
    av_list_t          fields; /* av_field_pattern_t; empty for any field */
    const av_schema_t *when;   /* the failing value passes this */
    const char        *message;
} av_hint_t;


/* All zeros is a pack without the setting. */
typedef struct {
    bool      enabled;
    av_list_t labels; /* av_label_t */
    av_map_t  hints;  /* lists, by the id of a rule */
} av_messages_t;


/*
 * Reads the setting and queues its schemas; the node may be NULL. False after
 * av_node_fail().
 */
bool av_messages_load(av_messages_t *messages, av_compiler_t *c,
                      const av_node_t *node);

/* A rule's hints (av_hint_t), of which the first that fits is used. */
av_list_t av_messages_hints(const av_messages_t *messages,
                            const av_rule_t     *rule);

#endif /* AV_OPENAPI_MESSAGES_H */
