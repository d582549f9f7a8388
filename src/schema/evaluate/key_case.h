/*
 * Keys that differ from a declared one only by letter case. Go's decoder
 * reads them as that field, so they would carry a value past its rules.
 */

#ifndef AV_SCHEMA_EVALUATE_KEY_CASE_H
#define AV_SCHEMA_EVALUATE_KEY_CASE_H

#include "schema/schema.h"


/* The name among an AV_KEYWORD_KEY_CASE's parts that a key misspells, or NULL.
 */
const av_name_t *av_key_case_meant(const av_keyword_t *keyword,
                                   const av_name_t    *key);

#endif /* AV_SCHEMA_EVALUATE_KEY_CASE_H */
