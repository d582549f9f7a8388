#include "openapi/content.h"


const av_media_t *
av_content_match(const av_list_t *content, av_str_t type)
{
    size_t            i, rank, best_rank;
    const av_media_t *media, *best;

    best = NULL;
    best_rank = 0;

    for (i = 0; i < content->count; i++) {
        media = content->items[i];
        rank = av_media_rank(media->type, type);

        if (rank > best_rank) {
            best = media;
            best_rank = rank;
        }
    }

    return best;
}


bool
av_media_is_checked(const av_media_t *media)
{
    const av_schema_t *const schema = media->schema;

    if (media->syntax == AV_SYNTAX_JSON) {
        return true;
    }

    if (media->syntax != AV_SYNTAX_OTHER) {
        return schema == NULL || (schema->allowed_types & AV_JSON_OBJECT);
    }

    if (schema == NULL || schema->count == 0) {
        return false;
    }

    return (schema->allowed_types & (AV_JSON_OBJECT | AV_JSON_ARRAY)) != 0;
}
