/*
 * Puts a failure into words. Only here does anything that a client sent, an
 * undeclared key, get into the engine's output. If "wrapped" is set, the keys
 * of the root are left out. A result's data is NULL if memory ran out.
 */

#ifndef AV_VALIDATOR_FIELD_H
#define AV_VALIDATOR_FIELD_H

#include "core/buf.h"
#include "schema/evaluate/collect.h"


/* How many characters of an undeclared key are shown. */
#define AV_FIELD_KEY_CHARS 32


/* As in contact.street_address[0]. For a log, an undeclared key is "*". */
av_str_t av_field_name(av_arena_t *arena, const av_failure_t *failure,
                       bool wrapped, bool for_log);

/* The failure's message, with its placeholders filled. */
av_str_t av_field_message(av_arena_t *arena, const av_failure_t *failure,
                          bool wrapped);

#endif /* AV_VALIDATOR_FIELD_H */
