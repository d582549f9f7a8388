/* Picks the pairs that make up a parameter that is an array or an object. */

#ifndef AV_VALIDATOR_PARAM_TREE_H
#define AV_VALIDATOR_PARAM_TREE_H

#include "validator/typing.h"


/* Whether a pair has the parameter's name, and a value that counts as sent. */
bool av_param_owns(const av_param_t *param, const av_pair_t *pair);

/* Whether its members are sent under their own names, as in "min=1&max=5". */
bool av_param_is_exploded_object(const av_param_t *param);

/*
 * Builds the tree of a parameter from the pairs of its place, which are
 * av_pair_t. It stays empty if none belongs to it. On failure, see t->status.
 */
bool av_param_tree(av_typing_t *t, const av_operation_t *operation,
                   const av_param_t *param, const av_list_t *pairs,
                   av_tree_t *root);

#endif /* AV_VALIDATOR_PARAM_TREE_H */
