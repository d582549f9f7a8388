/*
 * Builds a tree of values in the order that the reader meets them. Open
 * containers wait on a stack, each followed by its children so far.
 */

#ifndef AV_JSON_BUILDER_H
#define AV_JSON_BUILDER_H

#include "json/value.h"


#define AV_JSON_MAX_DEPTH 64

/* Enough for an ordinary application, which then needs no malloc(). */
#define AV_BUILDER_STACK 64


/* It points into itself, so it must not be moved. */
typedef struct {
    av_arena_t *arena; /* gets the containers that are closed */

    av_json_t *stack; /* the first is the root */
    av_json_t *top;   /* the value that is being read */
    av_json_t *last;  /* the last place that the stack has room for */

    /* For each stack entry, the text offset to report if its key repeats. */
    uint32_t *offsets;

    size_t   depth;
    uint64_t objects; /* a bit for each open container, the innermost lowest */

    bool has_upper_keys; /* some key is AV_NAME_MAY_HAVE_UPPER */
    bool discarding;     /* it only follows the nesting, and builds nothing */

    uint32_t  open[AV_JSON_MAX_DEPTH]; /* the containers' places on the stack */
    uint32_t  first_offsets[AV_BUILDER_STACK];
    av_json_t first_stack[AV_BUILDER_STACK];
} av_builder_t;


typedef enum {
    AV_BUILD_OK = 0,
    AV_BUILD_DUPLICATE,
    AV_BUILD_NO_MEMORY
} av_build_status_t;


/* Starts with the root on top. */
void av_builder_init(av_builder_t *b, av_arena_t *arena);

/* Frees the stack. Closed values are in the arena, and stay. */
void av_builder_free(av_builder_t *b);

/* Frees the stack, and builds nothing from here on. */
void av_builder_discard(av_builder_t *b);

/* The bytes that the stack has taken from malloc(). */
size_t av_builder_size(const av_builder_t *b);

/* Makes the innermost container the top again. A duplicate sets *offset. */
av_build_status_t av_builder_close(av_builder_t *b, size_t *offset);

/* The slow path of av_builder_push(). */
bool av_builder_grow(av_builder_t *b);


/* Puts a zeroed child on top. Returns false without memory. */
av_inline bool
av_builder_push(av_builder_t *b)
{
    if (av_unlikely(b->top == b->last) && !av_builder_grow(b)) {
        return false;
    }

    *++b->top = (av_json_t){ 0 };

    return true;
}


/* Makes the top a container. The depth must be below AV_JSON_MAX_DEPTH. */
av_inline void
av_builder_open(av_builder_t *b, bool object, size_t offset)
{
    b->open[b->depth++] = (uint32_t) (b->top - b->stack);
    b->objects = b->objects << 1 | object;

    /* until it is closed, len holds the container's offset in the text */

    b->top->len = (uint32_t) offset;
}


av_inline bool
av_builder_in_object(const av_builder_t *b)
{
    return b->objects & 1;
}


av_inline void
av_builder_locate_key(const av_builder_t *b, size_t offset)
{
    b->offsets[b->top - b->stack] = (uint32_t) offset;
}


/* If the top's key repeats, the error will point at its object's start. */
void av_builder_locate_key_at_object(const av_builder_t *b);

#endif /* AV_JSON_BUILDER_H */
