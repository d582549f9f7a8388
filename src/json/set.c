#include <stdlib.h>

#include "json/decimal.h"
#include "json/set.h"


static bool
av_json_equal_numbers(const av_json_t *a, const av_json_t *b)
{
    av_decimal_t x, y;

    if (!av_decimal_parse(&x, av_json_text(a))
        || !av_decimal_parse(&y, av_json_text(b)))
    {
        return false;
    }

    return av_decimal_compare(&x, &y) == 0;
}


bool
av_json_equal_same_type(const av_json_t *a, const av_json_t *b)
{
    size_t           i;
    const av_json_t *other;

    if (a->type == AV_JSON_NUMBER) {
        return av_json_equal_numbers(a, b);
    }

    if (a->len != b->len) {
        return false;
    }

    for (i = 0; i < a->len; i++) {
        if (a->type == AV_JSON_ARRAY) {
            other = &b->items[i];

        } else {
            other = av_json_member(b, &a->items[i].key);
        }

        if (other == NULL || !av_json_equal(&a->items[i], other)) {
            return false;
        }
    }

    return true;
}


static uint64_t
av_set_hash_number(const av_json_t *value)
{
    size_t       i;
    uint64_t     hash;
    av_decimal_t d;

    if (!av_decimal_parse(&d, av_json_text(value))) {
        return 0;
    }

    hash = av_hash_mix(0, (uint64_t) d.exponent, d.negative);

    for (i = 0; i < d.count; i++) {
        hash = av_hash_mix(hash, av_decimal_digit(&d, i), 0);
    }

    return hash;
}


av_hot static uint64_t
av_set_hash(const av_json_t *value, size_t *work)
{
    size_t   i;
    uint64_t hash, item;

    *work += 1 + value->len / 16;

    if (value->type == AV_JSON_NUMBER) {
        return av_set_hash_number(value);
    }

    if (value->type == AV_JSON_STRING) {
        return av_name(av_json_text(value)).hash;
    }

    hash = 0;

    /*
     * Add up the items' hashes, so that the order of an object's keys does not
     * matter. An array's order does, so its items are mixed with their index.
     */

    for (i = 0; i < value->len; i++) {
        item = av_set_hash(&value->items[i], work);
        if (value->type == AV_JSON_ARRAY) {
            hash += av_hash_mix(0, item, i);

        } else {
            hash += av_hash_mix(0, item, value->items[i].key.hash);
        }
    }

    return av_hash_mix(hash, value->type, 0);
}


/* The slot that holds the value, or else the free one where it belongs. */
av_hot static av_set_slot_t *
av_set_slot(const av_set_t *set, const av_json_t *value, uint64_t hash)
{
    size_t         i;
    av_set_slot_t *slot;

    for (i = (size_t) (hash >> 1);; i++) {
        slot = &set->slots[i & set->mask];

        if (slot->value == NULL
            || (slot->hash == hash && av_json_equal(slot->value, value)))
        {
            return slot;
        }
    }
}


bool
av_set_init(av_set_t *set, const av_json_t *values, size_t n)
{
    size_t         i;
    uint64_t       hash;
    av_set_slot_t *slot;

    /* the table's size is the first power of two above 2n */

    *set = (av_set_t){
        .mask = UINT32_MAX >> __builtin_clz((uint32_t) n * 2 | 1),
    };

    set->slots = calloc(set->mask + 1, sizeof(av_set_slot_t));
    if (set->slots == NULL) {
        return false;
    }

    for (i = 0; i < n; i++) {
        hash = av_set_hash(&values[i], &set->work);
        slot = av_set_slot(set, &values[i], hash);

        if (slot->value == NULL) {
            set->count++;
        }

        *slot = (av_set_slot_t){ &values[i], hash };
    }

    return true;
}


av_hot const av_json_t *
av_set_find(const av_set_t *set, const av_json_t *value, size_t *work)
{
    return av_set_slot(set, value, av_set_hash(value, work))->value;
}


void
av_set_free(av_set_t *set)
{
    free(set->slots);
}
