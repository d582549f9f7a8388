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


av_hot bool
av_json_object(av_arena_t *arena, av_json_t *object, const av_json_t *members,
               size_t n, const av_json_t **repeated)
{
    uint32_t   i, j, mask, mixed, *slots;
    av_json_t *items;

    /* at most half full, so every probe ends; a quarter where that is cheap */

    const int shift = __builtin_clz((uint32_t) n * (n < 32 ? 4 : 2) | 3);

    mask = UINT32_MAX >> shift;

    items =
        av_alloc(arena, n * sizeof(av_json_t) + (mask + 1) * sizeof(uint32_t));
    if (items == NULL) {
        return false;
    }

    slots = (uint32_t *) (items + n);
    memset(slots, 0, (mask + 1) * sizeof(uint32_t));

    mixed = 0;

    for (i = 0; i < n; i++) {
        items[i] = members[i];
        mixed |= members[i].key.hash;

        for (j = members[i].key.hash >> shift;
             slots[j] != 0
             && !av_name_equal(&members[slots[j] - 1].key, &members[i].key);
             j = (j + 1) & mask)
        {
            /* void */
        }

        if (slots[j] == 0) {
            slots[j] = i + 1;

        } else if (repeated != NULL) {
            *repeated = &items[i];
            repeated = NULL;
        }
    }

    object->items = items;
    object->len = (uint32_t) n;
    object->type = AV_JSON_OBJECT;
    object->flags = (mixed & AV_NAME_MIXED) ? AV_JSON_MIXED : 0;
    object->shift = (uint8_t) shift;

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

    stored = (target && target->type == AV_JSON_OBJECT) ? target->len : 0;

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
