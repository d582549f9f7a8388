/*
 * The keys that a schema declares, object by object, for the rule
 * body.misspelt-key. A request's key is looked for by the hash that the reader
 * gave it, so a body that has only declared keys costs no string comparison.
 */

#ifndef AV_SCHEMA_KEY_TREE_H
#define AV_SCHEMA_KEY_TREE_H

#include "schema/schema.h"


/* Schemas may be recursive, so a tree is cut off at this depth and size. */
#define AV_KEY_TREE_MAX_DEPTH 8
#define AV_KEY_TREE_MAX_NODES 4096


typedef struct av_key_tree_s av_key_tree_t;

/* One place in a body. A place with no keys in or below it is NULL. */
struct av_key_tree_s {
    uint32_t              mask;    /* the number of slots, less one */
    const av_key_tree_t  *items;   /* for the items of an array */
    const av_key_tree_t **members; /* by slot */
    av_list_t             names;   /* av_name_t */

    /* for av_key_tree_meets_capitals() */
    bool      capitals;    /* a name here has one, or the tree cannot tell */
    av_list_t to_capitals; /* av_name_t: the members with one further in */

    uint32_t hashes[]; /* by slot; 0 in a free one */
};


/* Builds the tree of a linked schema. Returns false without memory. */
bool av_key_tree_build(av_arena_t *arena, const av_schema_t *schema,
                       const av_key_tree_t **tree);

/*
 * Whether a value may have an object for which a name with a capital is
 * declared. If not, none of its lower-case keys can fail body.key-case.
 */
bool av_key_tree_meets_capitals(const av_key_tree_t *tree,
                                const av_json_t     *value);


/* Whether a key is declared. *slot is then its slot, and else a free one. */
av_inline bool
av_key_tree_find(const av_key_tree_t *tree, const av_name_t *key,
                 uint32_t *slot)
{
    /* the lowest bit of a hash is a flag */

    *slot = key->hash >> 1 & tree->mask;

    while (av_unlikely(tree->hashes[*slot] != key->hash)) {
        if (tree->hashes[*slot] == 0) {
            return false;
        }

        *slot = (*slot + 1) & tree->mask;
    }

    return true;
}

#endif /* AV_SCHEMA_KEY_TREE_H */
