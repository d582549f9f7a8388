/* Splits a path into segments, in each of the ways that backends do. */

#ifndef AV_OPENAPI_PATH_H
#define AV_OPENAPI_PATH_H

#include "core/arena.h"


typedef struct {
    av_str_t *segments; /* none is empty */
    size_t    count;
} av_path_t;


/* Ways to read a path; they combine. */
enum {
    AV_PATH_UNQUOTE = 0x01, /* decode %XX within each segment */
    AV_PATH_SLASHES = 0x02, /* decode %XX first, so that %2F divides */
    AV_PATH_RESOLVE = 0x04, /* resolve "." and ".." */
    AV_PATH_MATRIX = 0x08   /* keep ";parameters" */
};


/* Drops empty segments and ";parameters". The segments may point into text. */
bool av_path_split(av_arena_t *arena, av_path_t *path, av_str_t text,
                   unsigned how);

/* Likewise, as WHATWG's URL parser reads it: "\" is "/", and "#" ends it. */
bool av_path_split_url(av_arena_t *arena, av_path_t *path, av_str_t text);

/* Whether every way of reading the text gives the same segments. */
bool av_path_is_plain(av_str_t text);

/* Sets *rest to what follows the prefix, if the path starts with it. */
bool av_path_strip(const av_path_t *path, const av_path_t *prefix,
                   av_path_t *rest);

/*
 * Divides the segment in which the prefix ends: under /api, /apiv1/x becomes
 * /api/v1/x. result->count is 0 if the prefix does not end within a segment.
 * Returns false only without memory.
 */
bool av_path_divide(av_arena_t *arena, const av_path_t *path,
                    const av_path_t *prefix, unsigned how, av_path_t *result);

/* Whether a segment is "." or "..". */
bool av_path_is_dots(av_str_t segment);

#endif /* AV_OPENAPI_PATH_H */
