#include <stdlib.h>

#include "core/arena.h"


#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define AV_ARENA_EXACT 1
#endif
#endif

/* AddressSanitizer sees overruns only if each allocation is one malloc(). */

#if defined(__SANITIZE_ADDRESS__) || defined(AV_ARENA_EXACT)
static const size_t av_arena_block_size = 0;
#else
static const size_t av_arena_block_size = 8192;
#endif


struct av_arena_block_s {
    av_arena_block_t *next;
    uint64_t          data[];
};

struct av_arena_cleanup_s {
    av_arena_cleanup_t *next;
    void (*release)(void *data);
    void *data;
};


av_hot void
av_arena_init(av_arena_t *arena, uint64_t *first, size_t size)
{
    arena->pos = (char *) first;
    arena->left = 0;
    arena->size = 0;
    arena->blocks = NULL;
    arena->cleanups = NULL;

    if (av_arena_block_size > 0) {
        arena->left = size & ~(AV_ARENA_ALIGN - 1);
    }
}


av_hot void
av_arena_free(av_arena_t *arena)
{
    av_arena_block_t         *block, *next;
    const av_arena_cleanup_t *cleanup;

    for (cleanup = arena->cleanups; cleanup; cleanup = cleanup->next) {
        cleanup->release(cleanup->data);
    }

    for (block = arena->blocks; block; block = next) {
        next = block->next;
        free(block);
    }

    av_arena_init(arena, NULL, 0);
}


bool
av_arena_add_cleanup(av_arena_t *arena, void (*release)(void *data), void *data)
{
    av_arena_cleanup_t *cleanup;

    cleanup = av_alloc(arena, sizeof(av_arena_cleanup_t));
    if (cleanup == NULL) {
        release(data);
        return false;
    }

    *cleanup = (av_arena_cleanup_t){ arena->cleanups, release, data };
    arena->cleanups = cleanup;

    return true;
}


static void
av_arena_free_child(void *arena)
{
    av_arena_free(arena);
}


av_arena_t *
av_arena_child(av_arena_t *parent, size_t size)
{
    av_arena_t *child;

    child = av_alloc(parent, sizeof(av_arena_t) + size);
    if (child == NULL) {
        return NULL;
    }

    av_arena_init(child, (uint64_t *) (child + 1), size);

    if (!av_arena_add_cleanup(parent, av_arena_free_child, child)) {
        return NULL;
    }

    return child;
}


void *
av_arena_grow(av_arena_t *arena, size_t size)
{
    size_t            room;
    av_arena_block_t *block;

    if (size > SIZE_MAX / 2) {
        return NULL;
    }

    /* a large allocation gets its own block; the current one stays in use */

    room = size * 2 < av_arena_block_size ? av_arena_block_size : size;

    block = malloc(sizeof(av_arena_block_t) + room);
    if (block == NULL) {
        return NULL;
    }

    block->next = arena->blocks;
    arena->blocks = block;
    arena->size += room;

    if (room > size) {
        size = (size + AV_ARENA_ALIGN - 1) & ~(AV_ARENA_ALIGN - 1);
        arena->pos = (char *) block->data + size;
        arena->left = av_arena_block_size - size;
    }

    return block->data;
}


void *
av_calloc(av_arena_t *arena, size_t size)
{
    void *p;

    p = av_alloc(arena, size);
    if (p == NULL) {
        return NULL;
    }

    return memset(p, 0, size);
}


void *
av_memdup(av_arena_t *arena, const void *data, size_t size)
{
    void *const copy = av_alloc(arena, size);

    if (copy != NULL && size > 0) {
        memcpy(copy, data, size);
    }

    return copy;
}


char *
av_strdup(av_arena_t *arena, av_str_t s)
{
    char *copy;

    copy = av_alloc(arena, s.len + 1);
    if (copy == NULL) {
        return NULL;
    }

    if (s.len > 0) {
        memcpy(copy, s.data, s.len);
    }

    copy[s.len] = '\0';

    return copy;
}


av_hot bool
av_list_push(av_arena_t *arena, av_list_t *list, void *item)
{
    void **items;

    /* the capacity is the count, rounded up to a power of two */

    if ((list->count & (list->count - 1)) == 0) {
        items = av_alloc(arena,
                         (list->count ? list->count * 2 : 1) * sizeof(void *));
        if (items == NULL) {
            return false;
        }

        if (list->count > 0) {
            memcpy(items, list->items, list->count * sizeof(void *));
        }

        list->items = items;
    }

    list->items[list->count++] = item;

    return true;
}
