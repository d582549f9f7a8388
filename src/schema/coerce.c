#include "schema/coerce.h"


unsigned
av_coerce_types(const av_schema_t *schema)
{
    unsigned allowed;

    /* a schema that names no type is about the string */

    if (schema == NULL || schema->allowed_types == AV_JSON_ANY) {
        return AV_JSON_STRING;
    }

    allowed = schema->allowed_types;

    /* any text is a list of one item */

    if ((allowed & ~(unsigned) AV_JSON_NULL) == AV_JSON_ARRAY) {
        return allowed;
    }

    return allowed | AV_JSON_STRING;
}
