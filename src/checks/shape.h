/*
 * Shapes: which characters an identification number has, and how many. They are
 * written as regular expressions without groups, such as "\d{9}|P\d{8}", and
 * match the whole number. A table has hundreds, and compiling each as a pattern
 * would take several times as long as loading the rest of a pack.
 */

#ifndef AV_CHECKS_SHAPE_H
#define AV_CHECKS_SHAPE_H

#include "core/arena.h"


/* The longest text that can match, and the largest count. */
#define AV_SHAPE_MAX_LEN 63


/* One class of characters with its count, such as "[A-Z]{1,2}". */
typedef struct {
    uint64_t characters; /* a bit for each, from " " to "_" */
    uint8_t  min;
    uint8_t  max;
    bool     last; /* of an alternative */
} av_shape_run_t;


typedef struct {
    const av_shape_run_t *runs;
    size_t                count;
} av_shape_t;


/*
 * Parses digits, capitals, "&", "\d" and "[...]", each perhaps with "?", "{n}"
 * or "{m,n}", in alternatives divided by "|". On failure, *mistake is the
 * position of the first wrong character, from 1, or 0 if memory ran out.
 */
bool av_shape_parse(av_shape_t *shape, av_str_t text, av_arena_t *arena,
                    size_t *mistake);

/* Whether all of the text has the shape. */
bool av_shape_match(const av_shape_t *shape, av_str_t text);

#endif /* AV_CHECKS_SHAPE_H */
