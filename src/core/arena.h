/*
 * The engine's only allocator: memory is taken in pieces and given back all
 * at once. Every function that allocates returns NULL or false when memory
 * runs out.
 */

#ifndef AV_CORE_ARENA_H
#define AV_CORE_ARENA_H

#include "core/str.h"


#define AV_ARENA_ALIGN sizeof(uint64_t)


typedef struct av_arena_block_s   av_arena_block_t;
typedef struct av_arena_cleanup_s av_arena_cleanup_t;

/* All zeros is an empty arena. */
typedef struct {
    char               *pos;  /* the free part of the current block */
    size_t              left; /* its size, a multiple of AV_ARENA_ALIGN */
    av_arena_block_t   *blocks;
    av_arena_cleanup_t *cleanups;
} av_arena_t;


/* A growing array of pointers. All zeros is an empty list. */
typedef struct {
    void **items;
    size_t count;
} av_list_t;


/* Starts an arena in the caller's memory; malloc() serves what follows. */
void av_arena_init(av_arena_t *arena, uint64_t *first, size_t size);

/* Runs the cleanups, last first, frees everything and empties the arena. */
void av_arena_free(av_arena_t *arena);

/* Has av_arena_free() call release(data). On failure, calls it at once. */
bool av_arena_add_cleanup(av_arena_t *arena, void (*release)(void *data),
                          void       *data);

/* An arena that is freed with its parent, and starts with a block of a size. */
av_arena_t *av_arena_child(av_arena_t *parent, size_t size);

/* The slow half of av_alloc(). */
void *av_arena_grow(av_arena_t *arena, size_t size);


static inline void *
av_alloc(av_arena_t *arena, size_t size)
{
    void *p;

    if (size >= arena->left) {
        return av_arena_grow(arena, size);
    }

    size = (size + AV_ARENA_ALIGN - 1) & ~(AV_ARENA_ALIGN - 1);

    p = arena->pos;
    arena->pos += size;
    arena->left -= size;

    return p;
}


/* Zeroed memory. */
void *av_calloc(av_arena_t *arena, size_t size);

/* A copy; data may be NULL if size is 0. */
void *av_memdup(av_arena_t *arena, const void *data, size_t size);

/* A terminated copy. */
char *av_strdup(av_arena_t *arena, av_str_t s);

bool av_list_push(av_arena_t *arena, av_list_t *list, void *item);

#endif /* AV_CORE_ARENA_H */
