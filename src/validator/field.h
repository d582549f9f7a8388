/*
 * Names the field that a failure is about. Only here does anything that a
 * client sent, an undeclared key, get into the engine's output. "wrapped" means
 * that the root is the document of state.h, whose own keys, such as "body", are
 * left out of the name.
 */

#ifndef AV_VALIDATOR_FIELD_H
#define AV_VALIDATOR_FIELD_H

#include "core/buf.h"
#include "schema/evaluate/collect.h"


/* How many characters of an undeclared key are shown. */
#define AV_FIELD_KEY_CHARS 32


/*
 * As in contact.street_address[0]. For a log, an undeclared key is "*". The
 * result's data is NULL if memory ran out.
 */
av_str_t av_field_name(av_arena_t *arena, const av_failure_t *failure,
                       bool wrapped, bool for_log);

/* Whether the name has an undeclared key, and so differs in a log. */
bool av_field_has_undeclared(const av_failure_t *failure);

/* Appends the name without the objects around it, as in street_address[0]. */
void av_field_add_bare(av_buf_t *buf, const av_failure_t *failure, bool wrapped,
                       bool with_index);

#endif /* AV_VALIDATOR_FIELD_H */
