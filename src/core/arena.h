/*
 * The arena allocator, the engine's counterpart of an nginx pool: allocations
 * are never freed singly, only all at once. Every function that allocates
 * returns NULL or false when memory runs out.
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
    size_t              size; /* of all the blocks from malloc() */
    av_arena_block_t   *blocks;
    av_arena_cleanup_t *cleanups;
} av_arena_t;


/* A growing array of pointers. All zeros is an empty list. */
typedef struct {
    void **items;
    size_t count;
} av_list_t;


/* Starts an arena that uses "first" until it is full, and then malloc(). */
void av_arena_init(av_arena_t *arena, uint64_t *first, size_t size);

/* Runs the cleanups, last first, frees everything and empties the arena. */
void av_arena_free(av_arena_t *arena);

/* Has av_arena_free() call release(data). On failure, calls it at once. */
bool av_arena_add_cleanup(av_arena_t *arena, void (*release)(void *data),
                          void       *data);

/* A new arena, freed with its parent, whose first block has "size" bytes. */
av_arena_t *av_arena_child(av_arena_t *parent, size_t size);

/* The slow path of av_alloc(): allocates from a new block. */
void *av_arena_grow(av_arena_t *arena, size_t size);


/* Uninitialized memory, aligned to AV_ARENA_ALIGN. */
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

/* A NUL-terminated copy. */
char *av_strdup(av_arena_t *arena, av_str_t s);

/* Appends an item. The list's array may move. */
bool av_list_push(av_arena_t *arena, av_list_t *list, void *item);

#endif /* AV_CORE_ARENA_H */
