/*
 * Checks the keys of OpenAPI's own objects. Published files have many that mean
 * nothing, so an unknown key is only a warning. But a slip such as
 * "requestbody" would silently turn validation off, so that is a mistake.
 *
 * A list of fields is a string with a space between each two.
 */

#ifndef AV_OPENAPI_FIELDS_H
#define AV_OPENAPI_FIELDS_H

#include "document/source.h"


bool av_fields_have(const char *fields, av_str_t key);

/* Records that a key is a slip for a field, and returns false. */
bool av_fields_fail_slip(const av_node_t *member, av_str_t field);

/*
 * Reports each key that is not in the list. The node may be NULL, and a null
 * counts as empty. Returns false only if the node is some other value.
 */
bool av_load_expect_fields(const av_node_t *node, const char *fields);

/* Likewise, but a slip is a warning too. */
bool av_fields_warn(const av_node_t *node, const char *fields);

#endif /* AV_OPENAPI_FIELDS_H */
