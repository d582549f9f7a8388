#include "schema/coerce.h"
#include "schema/walk.h"


unsigned
av_coerce_types(const av_schema_t *schema)
{
    unsigned allowed;

    /* a schema that names no type is about the string */

    if (schema == NULL || schema->allowed_types == AV_JSON_ANY) {
        return AV_JSON_STRING;
    }

    allowed = schema->allowed_types;

    if (allowed & (AV_JSON_STRING | AV_JSON_NUMBER | AV_JSON_BOOLEAN)) {
        return AV_JSON_STRING | (allowed & (AV_JSON_NUMBER | AV_JSON_BOOLEAN));
    }

    if (allowed & AV_JSON_ARRAY) {
        return AV_JSON_ARRAY;
    }

    if (allowed & AV_JSON_OBJECT) {
        return 0;
    }

    return AV_JSON_STRING;
}


const av_schema_t *
av_coerce_item_schema(const av_schema_t *schema, size_t index)
{
    av_walk_t          walk = { .schema = schema };
    const av_schema_t *item;

    while (av_walk_next(&walk)) {
        if (walk.role == AV_ROLE_CONSTRAINT
            && av_walk_covers_item(&walk, index)) {
            return walk.sub->schema;
        }

        if (walk.target != AV_TARGET_VALUE || walk.role == AV_ROLE_CONDITION
            || walk.keyword->kind == AV_KEYWORD_IF)
        {
            continue;
        }

        item = av_coerce_item_schema(walk.sub->schema, index);
        if (item != NULL) {
            return item;
        }
    }

    return NULL;
}
