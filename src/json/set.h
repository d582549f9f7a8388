/*
 * Equality of JSON values as JSON Schema defines it (1.0 equals 1, the order
 * of keys does not matter), and hash sets of values that use it.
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
    size_t         work;  /* the cost of building it, for the work limit */
} av_set_t;


/* The slow path of av_json_equal(): both of one type, which is not string. */
bool av_json_equal_same_type(const av_json_t *a, const av_json_t *b);


av_inline bool
av_json_equal(const av_json_t *a, const av_json_t *b)
{
    if (a->type != b->type) {
        return false;
    }

    if (a->type == AV_JSON_STRING) {
        if (a->len != b->len) {
            return false;
        }

        if (av_unlikely(a->len > AV_JSON_HEAD)) {
            return av_str_equal(av_json_text(a), av_json_text(b));
        }

        return av_bytes_equal(a->text, b->text, a->len);
    }

    return av_json_equal_same_type(a, b);
}


/*
 * Builds a set that points to the n values, in linear time. Returns false if
 * memory runs out. Release it with av_set_free().
 */
bool av_set_init(av_set_t *set, const av_json_t *values, size_t n);

/*
 * The element that equals this value, or NULL. Equal values always give the
 * same element. Adds the cost of hashing the value to *work.
 */
const av_json_t *av_set_find(const av_set_t *set, const av_json_t *value,
                             size_t *work);

void av_set_free(av_set_t *set);

#endif /* AV_JSON_SET_H */
