/* A set of the members or items of one value, as a bit for each. */

#ifndef AV_SCHEMA_EVALUATE_MARKS_H
#define AV_SCHEMA_EVALUATE_MARKS_H

#include "schema/evaluate/evaluator.h"


/* It may point into itself, so it must not be copied. */
typedef struct {
    uint64_t *bits;
    size_t    words;
    uint64_t  few[2]; /* the bits of a small value */
} av_marks_t;


/*
 * Starts an empty set, and pays for it. Returns false if the evaluation has to
 * stop; there is then nothing to free.
 */
bool av_marks_init(av_evaluator_t *ev, av_marks_t *marks,
                   const av_json_t *value);

void av_marks_free(const av_marks_t *marks);

/* Adds every member or item. */
void av_marks_fill(const av_marks_t *marks);

/* Adds those of another set for the same value. */
void av_marks_merge(const av_marks_t *marks, const av_marks_t *other);


static inline void
av_marks_add(const av_marks_t *marks, size_t index)
{
    marks->bits[index / 64] |= (uint64_t) 1 << index % 64;
}


static inline bool
av_marks_has(const av_marks_t *marks, size_t index)
{
    return (marks->bits[index / 64] >> index % 64 & 1) != 0;
}

#endif /* AV_SCHEMA_EVALUATE_MARKS_H */
