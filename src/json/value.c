#include "json/value.h"


const av_json_t *
av_json_get(const av_json_t *value, av_str_t key)
{
    av_name_t name;

    if (value == NULL || value->type != AV_JSON_OBJECT) {
        return NULL;
    }

    name = av_name(key);

    return av_json_member(value, &name);
}


const av_json_t *
av_json_follow(const av_json_t *value, const char *pointer)
{
    av_str_t rest;

    rest = av_str(pointer);
    (void) av_str_cut(&rest, '/');

    while (rest.data != NULL) {
        value = av_json_get(value, av_str_cut(&rest, '/'));
    }

    return value;
}


/* Inserts member i after a hash collision. False if its key is a duplicate. */
__attribute__((noinline)) av_hot static bool
av_json_insert(const av_json_t *object, uint32_t *slots, uint32_t i)
{
    uint32_t               j;
    const av_name_t *const key = &object->items[i].key;

    for (j = key->hash >> object->shift; slots[j] != 0;
         j = (j + 1) & (UINT32_MAX >> object->shift))
    {
        if (av_name_equal(&object->items[slots[j] - 1].key, key)) {
            return false;
        }
    }

    slots[j] = i + 1;

    return true;
}


av_hot bool
av_json_object(av_arena_t *arena, av_json_t *object, const av_json_t *members,
               size_t n, const av_json_t **repeated)
{
    uint32_t   i, hash, has_upper_keys, *slots;
    av_json_t *items;

    /*
     * The table is at most half full, so a search always reaches a free slot.
     * A small object's is a quarter full, for fewer collisions.
     */

    const int    shift = __builtin_clz((uint32_t) n * (n < 32 ? 4 : 2) | 3);
    const size_t size = ((UINT32_MAX >> shift) + 1UL) * sizeof(uint32_t);

    items = av_alloc(arena, n * sizeof(av_json_t) + size);
    if (items == NULL) {
        return false;
    }

    slots = memset(items + n, 0, size);

    object->items = items;
    object->len = (uint32_t) n;
    object->type = AV_JSON_OBJECT;
    object->shift = (uint8_t) shift;

    for (i = 0, has_upper_keys = 0; i < n; i++) {
        items[i] = members[i];
        hash = members[i].key.hash;
        has_upper_keys |= hash;

        if (!av_unlikely(slots[hash >> shift] != 0)) {
            slots[hash >> shift] = i + 1;

        } else if (!av_json_insert(object, slots, i) && repeated != NULL) {
            *repeated = &items[i];
            repeated = NULL;
        }
    }

    object->flags = 0;

    if (has_upper_keys & AV_NAME_MAY_HAVE_UPPER) {
        object->flags = AV_JSON_UPPER_KEYS;
    }

    return true;
}


bool
av_json_merge(av_arena_t *arena, av_json_t *result, const av_json_t *target,
              const av_json_t *patch, unsigned ignored)
{
    size_t           i, n, stored;
    av_json_t       *members;
    const av_json_t *sent;

    *result = *patch;

    if (patch->type != AV_JSON_OBJECT) {
        return true;
    }

    stored = 0;

    if (target != NULL && target->type == AV_JSON_OBJECT) {
        stored = target->len;
    }

    members = av_alloc(arena, (stored + patch->len) * sizeof(av_json_t));
    if (members == NULL) {
        return false;
    }

    n = 0;

    for (i = 0; i < stored; i++) {
        sent = av_json_member(patch, &target->items[i].key);

        if (sent == NULL || av_json_is_blank(sent, ignored)) {
            members[n++] = target->items[i];
        }
    }

    for (i = 0; i < patch->len; i++) {
        sent = &patch->items[i];

        if (!av_json_is_blank(sent, ignored | AV_JSON_NULL)
            && !av_json_merge(arena, &members[n++],
                              av_json_get(target, av_name_str(&sent->key)),
                              sent, ignored))
        {
            return false;
        }
    }

    return av_json_object(arena, result, members, n, NULL);
}
