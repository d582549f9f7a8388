#include "cli/lint/coverage.h"


static const char av_coverage_no_schema[] = "it has no schema";


/* Counts one part, which is checked if the reason is NULL. */
static bool
av_coverage_add(av_arena_t *arena, av_coverage_t *coverage, av_unchecked_t part)
{
    av_unchecked_t *copy;

    coverage->declared++;

    if (part.operation->hidden) {
        part.reason = "an earlier operation has the same method and path";
    }

    if (part.reason == NULL) {
        return true;
    }

    copy = av_memdup(arena, &part, sizeof(part));

    return copy != NULL && av_list_push(arena, &coverage->unchecked, copy);
}


static bool
av_coverage_add_bodies(av_arena_t *arena, av_coverage_t *coverage,
                       const av_operation_t *operation)
{
    size_t            i;
    av_unchecked_t    part;
    const av_media_t *media;

    for (i = 0; i < operation->content.count; i++) {
        media = operation->content.items[i];
        part = (av_unchecked_t){ operation, media->type, NULL };

        if (!av_media_is_checked(media)) {
            part.reason = "its media type cannot be read";

        } else if (media->schema == NULL) {
            part.reason = av_coverage_no_schema;
        }

        if (!av_coverage_add(arena, coverage, part)) {
            return false;
        }
    }

    return true;
}


static bool
av_coverage_add_params(av_arena_t *arena, av_coverage_t *coverage,
                       const av_operation_t *operation, const av_list_t *params)
{
    size_t            i;
    av_unchecked_t    part;
    const av_param_t *param;

    for (i = 0; i < params->count; i++) {
        param = params->items[i];
        part = (av_unchecked_t){ operation, av_name_str(&param->name),
                                 param->unchecked };

        if (part.reason == NULL && param->schema == NULL) {
            part.reason = av_coverage_no_schema;
        }

        if (!av_coverage_add(arena, coverage, part)) {
            return false;
        }
    }

    return true;
}


bool
av_coverage_count(av_arena_t *arena, const av_pack_t *pack,
                  av_coverage_t *parts)
{
    size_t                i;
    const av_operation_t *operation;
    av_coverage_t *const  params = &parts[AV_PART_PARAMETERS];

    for (i = 0; i < pack->operations.count; i++) {
        operation = pack->operations.items[i];

        if (!av_coverage_add(arena, &parts[AV_PART_OPERATIONS],
                             (av_unchecked_t){ operation, av_str(""), NULL })
            || !av_coverage_add_bodies(arena, &parts[AV_PART_BODIES], operation)
            || !av_coverage_add_params(arena, params, operation,
                                       &operation->params)
            || !av_coverage_add_params(arena, params, operation,
                                       &operation->ignored))
        {
            return false;
        }
    }

    return true;
}
