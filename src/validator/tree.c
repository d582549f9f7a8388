#include "json/reader.h"
#include "media/field_name.h"
#include "validator/tree.h"


#define AV_TREE_FIRST_SLOTS 16


/* The slot of a node's child, or else the free one where it belongs. */
static av_tree_t **
av_tree_slot(const av_tree_builder_t *b, const av_tree_t *node,
             const av_name_t *key)
{
    size_t           i;
    const av_tree_t *child;

    i = (size_t) av_hash_mix(0, key->hash, (uintptr_t) node);

    for (;; i++) {
        i &= b->size - 1;
        child = b->slots[i];

        if (child == NULL
            || (child->parent == node && av_name_equal(&child->key, key))) {
            return &b->slots[i];
        }
    }
}


static bool
av_tree_grow(av_tree_builder_t *b)
{
    size_t                  i, size;
    av_tree_t             **slots;
    const av_tree_builder_t old = *b;

    size = 2 * b->size;

    if (size == 0) {
        size = AV_TREE_FIRST_SLOTS;
    }

    slots = av_calloc(b->arena, size * sizeof(av_tree_t *));
    if (slots == NULL) {
        b->status = AV_TREE_NO_MEMORY;
        return false;
    }

    b->slots = slots;
    b->size = size;

    for (i = 0; i < old.size; i++) {
        if (old.slots[i] != NULL) {
            *av_tree_slot(b, old.slots[i]->parent, &old.slots[i]->key) =
                old.slots[i];
        }
    }

    return true;
}


static av_tree_t *
av_tree_add_child(av_tree_builder_t *b, av_tree_t *node, av_tree_kind_t kind)
{
    av_tree_t *child;

    if (node->kind != AV_TREE_EMPTY && node->kind != kind) {
        b->status = AV_TREE_CONFLICT;
        return NULL;
    }

    /* the root is a value too */

    if (++b->nodes >= AV_JSON_MAX_VALUES) {
        b->status = AV_TREE_TOO_MANY;
        return NULL;
    }

    child = av_calloc(b->arena, sizeof(av_tree_t));
    if (child == NULL) {
        b->status = AV_TREE_NO_MEMORY;
        return NULL;
    }

    child->parent = node;

    if (node->last == NULL) {
        node->first = child;

    } else {
        node->last->next = child;
    }

    node->kind = kind;
    node->last = child;
    node->count++;

    return child;
}


av_tree_t *
av_tree_member(av_tree_builder_t *b, av_tree_t *node, av_str_t key)
{
    av_tree_t     **slot;
    const av_name_t name = av_name(key);

    if (2 * b->used >= b->size && !av_tree_grow(b)) {
        return NULL;
    }

    slot = av_tree_slot(b, node, &name);

    if (*slot != NULL) {
        return *slot;
    }

    *slot = av_tree_add_child(b, node, AV_TREE_KEYED);
    if (*slot == NULL) {
        return NULL;
    }

    (*slot)->key = name;
    b->used++;

    return *slot;
}


av_tree_t *
av_tree_append(av_tree_builder_t *b, av_tree_t *node)
{
    return av_tree_add_child(b, node, AV_TREE_LIST);
}


/*
 * Whether a path continues the last item of a list. As in Rails, it does until
 * a key comes again: a[][x]=1&a[][y]=2&a[][x]=3 is two items.
 */
static bool
av_tree_continues_item(const av_tree_builder_t *b, const av_tree_t *list,
                       av_str_t path)
{
    av_str_t         key;
    av_name_t        name;
    const av_tree_t *node;

    if (list->kind != AV_TREE_LIST) {
        return false;
    }

    for (node = list->last; av_field_path_next(&path, &key); /* void */) {
        if (key.len == 0) {
            return node != list->last && node->kind == AV_TREE_LIST;
        }

        if (node->kind != AV_TREE_KEYED) {
            return false;
        }

        name = av_name(key);
        node = *av_tree_slot(b, node, &name);

        if (node == NULL) {
            return true;
        }
    }

    return false;
}


static bool
av_tree_repeat(av_tree_builder_t *b, av_tree_t *node, const av_raw_t *raw)
{
    av_tree_t *const child = av_tree_add_child(b, node, AV_TREE_REPEATED);

    if (child == NULL) {
        return false;
    }

    child->kind = AV_TREE_LEAF;
    child->raw = *raw;

    return true;
}


static bool
av_tree_set(av_tree_builder_t *b, av_tree_t *node, const av_raw_t *raw)
{
    if (node->kind == AV_TREE_EMPTY) {
        node->kind = AV_TREE_LEAF;
        node->raw = *raw;
        return true;
    }

    if (node->kind == AV_TREE_LEAF) {
        node->kind = AV_TREE_EMPTY;

        if (!av_tree_repeat(b, node, &node->raw)) {
            return false;
        }
    }

    return av_tree_repeat(b, node, raw);
}


bool
av_tree_put(av_tree_builder_t *b, av_tree_t *node, av_str_t path,
            const av_raw_t *raw)
{
    size_t   depth;
    av_str_t key;

    for (depth = 0; av_field_path_next(&path, &key); depth++) {
        if (depth == AV_JSON_MAX_DEPTH) {
            b->status = AV_TREE_TOO_DEEP;
            return false;
        }

        if (key.len > 0) {
            node = av_tree_member(b, node, key);

        } else if (av_tree_continues_item(b, node, path)) {
            node = node->last;

        } else {
            node = av_tree_append(b, node);
        }

        if (node == NULL) {
            return false;
        }
    }

    return av_tree_set(b, node, raw);
}
