/*
 * Typing: turns a tree of raw values into the JSON value that its schema asks
 * for. Parameters, forms and multipart bodies all go through it. Text that fits
 * no type stays a string, and the schema then refuses it.
 */

#ifndef AV_VALIDATOR_TYPING_H
#define AV_VALIDATOR_TYPING_H

#include "validator/scalar.h"
#include "validator/tree.h"


/* Sets *value, but for its key. On failure, see t->status. */
bool av_typing_value(av_typing_t *t, av_tree_t *node,
                     const av_schema_set_t *set, av_json_t *value);

/* Finds the set of a member whose key is any bytes. */
bool av_typing_find_member(av_typing_t *t, const av_schema_set_t *parent,
                           av_str_t key, av_schema_set_t *set);

/* Sets t->status to the cause of a builder's failure. Returns false. */
bool av_typing_fail_tree(av_typing_t *t, const av_tree_builder_t *b);

#endif /* AV_VALIDATOR_TYPING_H */
