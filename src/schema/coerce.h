/*
 * Says what JSON a value that arrives as text, such as a query parameter, can
 * become. validator/typing.h does the converting.
 */

#ifndef AV_SCHEMA_COERCE_H
#define AV_SCHEMA_COERCE_H

#include "schema/schema.h"


/* The types that text can become under a schema, which may be NULL. */
unsigned av_coerce_types(const av_schema_t *schema);

#endif /* AV_SCHEMA_COERCE_H */
