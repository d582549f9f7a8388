/*
 * What an unquoted YAML scalar is, by YAML 1.2's core schema. Unlike in YAML
 * 1.1, NO, on and 2024-01-01 are strings, and 010 is ten.
 */

#ifndef AV_DOCUMENT_YAML_SCALAR_H
#define AV_DOCUMENT_YAML_SCALAR_H

#include <jansson.h>

#include "core/arena.h"


/* A new reference, or NULL without memory. The text is NUL-terminated. */
json_t *av_yaml_resolve(av_arena_t *scratch, av_str_t text);

#endif /* AV_DOCUMENT_YAML_SCALAR_H */
