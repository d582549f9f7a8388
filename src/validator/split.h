/* Splits raw values that hold several, such as "3,4,5" or "min=1,max=5". */

#ifndef AV_VALIDATOR_SPLIT_H
#define AV_VALIDATOR_SPLIT_H

#include "validator/tree.h"


typedef enum {
    /* An encoded delimiter is part of its item, as OpenAPI says. */
    AV_SPLIT_STRICT = 0,

    /* It divides too, since many clients encode every comma. */
    AV_SPLIT_DECODED,

    /* Dots divide style "label" without "explode", as in OpenAPI 3.0.3. */
    AV_SPLIT_DOTS
} av_split_t;


/* Whether a way of splitting suits the style of a leaf or a repeated node. */
bool av_split_applies(const av_tree_t *node, av_split_t how);

/*
 * Adds the items of a leaf or a repeated node to a list. Without a delimiter,
 * each value is one item. On failure, see b->status.
 */
bool av_split_items(av_tree_builder_t *b, const av_tree_t *node, av_split_t how,
                    av_tree_t *list);

/*
 * Makes an object of a list: of "key=value" items if exploded, or else of keys
 * and values in turn. A key without a value is AV_TREE_CONFLICT.
 */
bool av_split_members(av_tree_builder_t *b, const av_tree_t *list,
                      bool exploded, av_tree_t *object);

#endif /* AV_VALIDATOR_SPLIT_H */
