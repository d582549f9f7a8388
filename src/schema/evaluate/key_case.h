/*
 * Checks the rule body.key-case (see schema/key_case.h) in a pass of its own,
 * since whether a key is misspelt depends on all the schemas for its object.
 *
 * The pass goes over the value's keys, and asks the pack's index of names about
 * each. Only for a key that resembles a name does it work out which schemas
 * apply there.
 */

#ifndef AV_SCHEMA_EVALUATE_KEY_CASE_H
#define AV_SCHEMA_EVALUATE_KEY_CASE_H

#include "schema/evaluate/collect.h"
#include "schema/key_case.h"


/*
 * As av_collect_failures(), and also reports each key, at any depth, that
 * differs only by case from a name in a schema that applies to its object,
 * unless some schema for that object has the key exactly. A key may be reported
 * more than once.
 */
void av_collect_with_key_case(av_collector_t *c, const av_key_case_t *key_case,
                              const av_schema_t        *schema,
                              const av_instance_path_t *root);

#endif /* AV_SCHEMA_EVALUATE_KEY_CASE_H */
