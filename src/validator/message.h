/*
 * Writes a failure's message: fills its placeholders and, if the pack has the
 * setting "messages", applies its labels and hints. A value decides which hint
 * is used, but no part of it gets into a message.
 */

#ifndef AV_VALIDATOR_MESSAGE_H
#define AV_VALIDATOR_MESSAGE_H

#include "openapi/messages.h"
#include "schema/evaluate/collect.h"


/* A failure, and how its pack names and words it. */
typedef struct {
    const av_messages_t *messages;
    const av_failure_t  *failure;
    av_str_t             field;   /* from av_field_name(), for a log */
    bool                 wrapped; /* as for av_field_name() */
    int64_t              now;
} av_subject_t;


/* The result's data is NULL if memory ran out. */
av_str_t av_message_write(av_arena_t *arena, const av_subject_t *subject);

#endif /* AV_VALIDATOR_MESSAGE_H */
