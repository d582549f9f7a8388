/*
 * Equality of JSON values as JSON Schema defines it (1.0 equals 1, the order
 * of keys is nothing), and sets of values under it.
 */

#ifndef AV_JSON_SET_H
#define AV_JSON_SET_H

#include "json/value.h"


typedef struct {
    const av_json_t *value;
    uint64_t         hash;
} av_set_slot_t;

typedef struct {
    av_set_slot_t *slots;
    size_t         mask;
    size_t         count; /* of distinct values */
    size_t         work;  /* values and bytes read to build the set */
} av_set_t;


/* The slow half of av_json_equal(), for one type other than strings. */
bool av_json_equal_same_type(const av_json_t *a, const av_json_t *b);


av_inline bool
av_json_equal(const av_json_t *a, const av_json_t *b)
{
    if (a->type != b->type) {
        return false;
    }

    return a->type == AV_JSON_STRING
               ? a->len == b->len && av_bytes_equal(a->text, b->text, a->len)
               : av_json_equal_same_type(a, b);
}


/* Makes the set of n values, in linear time. av_set_free() ends it. */
bool av_set_init(av_set_t *set, const av_json_t *values, size_t n);

/*
 * One of the set's values that equals this one, always the same; or NULL.
 * Adds to *work as av_set_init() does to the set's.
 */
const av_json_t *av_set_find(const av_set_t *set, const av_json_t *value,
                             size_t *work);

void av_set_free(av_set_t *set);

#endif /* AV_JSON_SET_H */
