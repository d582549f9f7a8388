/*
 * A hash map that is filled while a pack loads. It is in this folder because it
 * uses the hash function of name.h.
 */

#ifndef AV_JSON_MAP_H
#define AV_JSON_MAP_H

#include "core/arena.h"


/* Two addresses and a text, of which any may be left out. None is copied. */
typedef struct {
    const void *first;
    const void *second;
    av_str_t    text;
} av_map_key_t;


typedef struct av_map_entry_s av_map_entry_t;

/* All zeros is an empty map. */
typedef struct {
    av_map_entry_t **slots;
    size_t           size; /* of slots: 0 or a power of two */
    size_t           count;
} av_map_t;


/* The value for a key, or NULL. */
void *av_map_get(const av_map_t *map, av_map_key_t key);

/* Adds a key that the map does not have. Returns false without memory. */
bool av_map_put(av_arena_t *arena, av_map_t *map, av_map_key_t key,
                void *value);

#endif /* AV_JSON_MAP_H */
