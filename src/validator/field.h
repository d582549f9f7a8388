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


/* The result of av_field_match(). */
typedef struct {
    bool   matches;  /* the pattern names the field, or a parent of it */
    bool   whole;    /* the pattern names the field itself */
    size_t position; /* of the entry at the last "[]", from 1; or 0 */
} av_field_match_t;


/*
 * As in contact.street_address[0]. For a log, an undeclared key is "*". The
 * result's data is NULL if memory ran out.
 */
av_str_t av_field_name(av_arena_t *arena, const av_failure_t *failure,
                       bool wrapped, bool for_log);

/* Appends the name without the objects around it, as in street_address[0]. */
void av_field_add_bare(av_buf_t *buf, const av_failure_t *failure, bool wrapped,
                       bool with_index);

/* The slow path of av_field_match(). */
av_field_match_t av_field_compare(const char *pattern, av_str_t field);


/* Compares a name with a pattern, in which "[]" stands for any index. */
av_inline av_field_match_t
av_field_match(const char *pattern, av_str_t field)
{
    /* each failure is compared with many patterns, and most differ at once */

    if (field.len > 0 && field.data[0] != pattern[0]) {
        return (av_field_match_t){ .matches = false };
    }

    return av_field_compare(pattern, field);
}

#endif /* AV_VALIDATOR_FIELD_H */
