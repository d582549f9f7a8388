/*
 * Says what JSON a schema wants for a value that arrives as text, such as a
 * query parameter.
 */

#ifndef AV_SCHEMA_COERCE_H
#define AV_SCHEMA_COERCE_H

#include "schema/schema.h"


/*
 * The types that text can become under a schema, which may be NULL. It is
 * AV_JSON_ARRAY alone, or AV_JSON_STRING with any of the number and boolean
 * types, or 0 if the schema wants an object, which one text cannot spell.
 */
unsigned av_coerce_types(const av_schema_t *schema);

/* The first schema that describes the item at an index, or NULL. */
const av_schema_t *av_coerce_item_schema(const av_schema_t *schema,
                                         size_t             index);

#endif /* AV_SCHEMA_COERCE_H */
