#include "json/map.h"
#include "json/name.h"


#define AV_MAP_FIRST_SIZE 16


struct av_map_entry_s {
    av_map_entry_t *next; /* in the same slot */
    uint64_t        hash;
    av_map_key_t    key;
    void           *value;
};


static uint64_t
av_map_hash(av_map_key_t key)
{
    uint64_t hash;

    hash = av_hash_mix(av_name(key.text).hash, (uintptr_t) key.first,
                       (uintptr_t) key.second);

    return hash ^ hash >> 32;
}


void *
av_map_get(const av_map_t *map, av_map_key_t key)
{
    const av_map_entry_t *entry;

    if (map->count == 0) {
        return NULL;
    }

    for (entry = map->slots[av_map_hash(key) & (map->size - 1)]; entry;
         entry = entry->next)
    {
        if (entry->key.first == key.first && entry->key.second == key.second
            && av_str_equal(entry->key.text, key.text))
        {
            return entry->value;
        }
    }

    return NULL;
}


static void
av_map_link(const av_map_t *map, av_map_entry_t *entry)
{
    av_map_entry_t **const slot = &map->slots[entry->hash & (map->size - 1)];

    entry->next = *slot;
    *slot = entry;
}


static bool
av_map_grow(av_arena_t *arena, av_map_t *map)
{
    size_t          i;
    av_map_entry_t *entry, *next;
    av_map_t        larger = { NULL, map->size * 4, map->count };

    if (larger.size == 0) {
        larger.size = AV_MAP_FIRST_SIZE;
    }

    larger.slots = av_calloc(arena, larger.size * sizeof(av_map_entry_t *));
    if (larger.slots == NULL) {
        return false;
    }

    for (i = 0; i < map->size; i++) {
        for (entry = map->slots[i]; entry; entry = next) {
            next = entry->next;
            av_map_link(&larger, entry);
        }
    }

    *map = larger;

    return true;
}


bool
av_map_put(av_arena_t *arena, av_map_t *map, av_map_key_t key, void *value)
{
    av_map_entry_t *entry;

    if (map->count == map->size && !av_map_grow(arena, map)) {
        return false;
    }

    entry = av_alloc(arena, sizeof(av_map_entry_t));
    if (entry == NULL) {
        return false;
    }

    *entry = (av_map_entry_t){ NULL, av_map_hash(key), key, value };

    av_map_link(map, entry);
    map->count++;

    return true;
}
