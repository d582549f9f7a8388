#include <stdlib.h>

#include "json/builder.h"


#define AV_BUILDER_ENTRY (sizeof(av_json_t) + sizeof(uint32_t))


av_inline void
av_builder_reset(av_builder_t *b)
{
    b->stack = b->first_stack;
    b->offsets = b->first_offsets;
    b->top = b->stack;
    b->last = b->stack + AV_BUILDER_STACK - 1;

    *b->top = (av_json_t){ 0 };
}


av_hot void
av_builder_init(av_builder_t *b, av_arena_t *arena)
{
    b->arena = arena;
    b->depth = 0;
    b->objects = 0;
    b->has_upper_keys = false;
    b->discarding = false;

    av_builder_reset(b);
}


av_hot void
av_builder_free(av_builder_t *b)
{
    if (b->stack != b->first_stack) {
        free(b->stack);
        av_builder_reset(b);
    }
}


void
av_builder_discard(av_builder_t *b)
{
    av_builder_free(b);

    b->discarding = true;
}


size_t
av_builder_size(const av_builder_t *b)
{
    if (b->stack == b->first_stack) {
        return 0;
    }

    return (size_t) (b->last + 1 - b->stack) * AV_BUILDER_ENTRY;
}


bool
av_builder_grow(av_builder_t *b)
{
    uint32_t    *offsets;
    av_json_t   *stack;
    const size_t n = (size_t) (b->last + 1 - b->stack);

    if (b->discarding) {
        b->top = b->stack;
        return true;
    }

    stack = malloc(2 * n * AV_BUILDER_ENTRY);
    if (stack == NULL) {
        return false;
    }

    offsets = (uint32_t *) (stack + 2 * n);

    memcpy(stack, b->stack, n * sizeof(av_json_t));
    memcpy(offsets, b->offsets, n * sizeof(uint32_t));

    av_builder_free(b);

    b->stack = stack;
    b->offsets = offsets;
    b->top = stack + n - 1;
    b->last = stack + 2 * n - 1;

    return true;
}


void
av_builder_locate_key_at_object(const av_builder_t *b)
{
    if (!b->discarding) {
        av_builder_locate_key(b, b->stack[b->open[b->depth - 1]].len);
    }
}


av_hot av_build_status_t
av_builder_close(av_builder_t *b, size_t *offset)
{
    size_t           n;
    av_json_t       *container, *items;
    const av_json_t *repeated = NULL;
    const bool       object = av_builder_in_object(b);

    b->depth--;
    b->objects >>= 1;

    if (b->discarding) {
        return AV_BUILD_OK;
    }

    container = &b->stack[b->open[b->depth]];
    n = (size_t) (b->top - container);

    b->top = container;

    if (!object) {
        items = av_alloc(b->arena, n * sizeof(av_json_t));
        if (items == NULL) {
            return AV_BUILD_NO_MEMORY;
        }

        container->items = memcpy(items, container + 1, n * sizeof(av_json_t));
        container->len = (uint32_t) n;
        container->type = AV_JSON_ARRAY;

        return AV_BUILD_OK;
    }

    if (!av_json_object(b->arena, container, container + 1, n, &repeated)) {
        return AV_BUILD_NO_MEMORY;
    }

    if (container->flags & AV_JSON_UPPER_KEYS) {
        b->has_upper_keys = true;
    }

    if (repeated != NULL) {
        *offset = b->offsets[(container + 1 - b->stack)
                             + (repeated - container->items)];
        return AV_BUILD_DUPLICATE;
    }

    return AV_BUILD_OK;
}
