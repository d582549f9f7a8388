/* Counts what a pack declares, and lists the parts that are not checked. */

#ifndef AV_CLI_LINT_COVERAGE_H
#define AV_CLI_LINT_COVERAGE_H

#include "openapi/pack.h"


typedef enum {
    AV_PART_OPERATIONS = 0,
    AV_PART_BODIES, /* one for each media type of an operation */
    AV_PART_PARAMETERS,

    AV_PART_COUNT
} av_part_t;


typedef struct {
    const av_operation_t *operation;
    av_str_t              name; /* a media type or a parameter; or empty */
    const char           *reason;
} av_unchecked_t;


typedef struct {
    size_t    declared;
    av_list_t unchecked; /* av_unchecked_t */
} av_coverage_t;


/* Fills a zeroed array, by av_part_t. Returns false only without memory. */
bool av_coverage_count(av_arena_t *arena, const av_pack_t *pack,
                       av_coverage_t *parts);

#endif /* AV_CLI_LINT_COVERAGE_H */
