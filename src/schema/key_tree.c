#include "schema/key_tree.h"
#include "schema/walk.h"


typedef struct {
    av_arena_t *arena;
    av_arena_t  scratch;
    size_t      nodes;
    bool        partial; /* the schemas declare keys that the tree lacks */
    bool        no_memory;
} av_key_builder_t;


static const av_key_tree_t *av_key_tree_node(av_key_builder_t *b,
                                             av_list_t *schemas, size_t depth);


/* Adds a schema to a list, unless it is there. */
static void
av_key_tree_add_schema(av_key_builder_t *b, av_list_t *list,
                       const av_schema_t *schema)
{
    size_t i;

    for (i = 0; i < list->count; i++) {
        if (list->items[i] == schema) {
            return;
        }
    }

    if (!av_list_push(&b->scratch, list, (void *) schema)) {
        b->no_memory = true;
    }
}


/*
 * Adds to a list the subschemas that some schemas have for a target; for
 * AV_TARGET_PROPERTY, those with the name. The two lists may be the same.
 */
static void
av_key_tree_gather(av_key_builder_t *b, const av_list_t *schemas,
                   av_target_t target, const av_name_t *name, av_list_t *list)
{
    size_t    i;
    av_walk_t walk;

    for (i = 0; i < schemas->count; i++) {
        walk = (av_walk_t){ .schema = schemas->items[i] };

        while (av_walk_next(&walk)) {
            if (walk.target == target
                && (name == NULL || av_name_equal(&walk.sub->name, name)))
            {
                av_key_tree_add_schema(b, list, walk.sub->schema);
            }
        }
    }
}


static void
av_key_tree_add_name(av_key_builder_t *b, av_list_t *names, av_name_t *name)
{
    size_t i;

    for (i = 0; i < names->count; i++) {
        if (av_name_equal(names->items[i], name)) {
            return;
        }
    }

    if (!av_list_push(b->arena, names, name)) {
        b->no_memory = true;
    }
}


static av_list_t
av_key_tree_names(av_key_builder_t *b, const av_list_t *schemas)
{
    size_t    i;
    av_list_t all = { NULL, 0 }, names = { NULL, 0 };

    if (!av_walk_list_names(&b->scratch, schemas, &all)) {
        b->no_memory = true;
    }

    for (i = 0; i < all.count; i++) {
        av_key_tree_add_name(b, &names, all.items[i]);
    }

    return names;
}


/* The node for a named member or, with no name, for the items. */
static const av_key_tree_t *
av_key_tree_child(av_key_builder_t *b, const av_list_t *schemas,
                  const av_name_t *name, size_t depth)
{
    av_list_t inner = { NULL, 0 };

    if (name == NULL) {
        av_key_tree_gather(b, schemas, AV_TARGET_ITEM, NULL, &inner);

    } else {
        av_key_tree_gather(b, schemas, AV_TARGET_PROPERTY, name, &inner);
    }

    return av_key_tree_node(b, &inner, depth + 1);
}


static bool
av_key_tree_has_capitals(const av_key_tree_t *tree)
{
    return tree != NULL && (tree->capitals || tree->to_capitals.count > 0);
}


/* A node with free slots for its names, and three times as many again. */
static av_key_tree_t *
av_key_tree_alloc(av_key_builder_t *b, av_list_t names)
{
    size_t         slots;
    av_key_tree_t *tree;

    for (slots = 1; slots < 4 * names.count; slots *= 2) {
        /* void */
    }

    tree =
        av_calloc(b->arena, sizeof(av_key_tree_t) + slots * sizeof(uint32_t));
    if (tree == NULL) {
        return NULL;
    }

    tree->members = av_calloc(b->arena, slots * sizeof(av_key_tree_t *));
    if (tree->members == NULL) {
        return NULL;
    }

    tree->mask = (uint32_t) slots - 1;
    tree->names = names;

    return tree;
}


static const av_key_tree_t *
av_key_tree_node(av_key_builder_t *b, av_list_t *schemas, size_t depth)
{
    size_t               i;
    uint32_t             slot;
    av_list_t            names, unnamed = { NULL, 0 };
    av_key_tree_t       *tree;
    av_name_t           *name;
    const av_key_tree_t *items;

    if (schemas->count == 0) {
        return NULL;
    }

    if (depth == AV_KEY_TREE_MAX_DEPTH || b->nodes == AV_KEY_TREE_MAX_NODES) {
        b->partial = true;
        return NULL;
    }

    b->nodes++;

    av_key_tree_gather(b, schemas, AV_TARGET_VALUE, NULL, schemas);

    av_key_tree_gather(b, schemas, AV_TARGET_ANY_PROPERTY, NULL, &unnamed);

    if (unnamed.count > 0) {
        b->partial = true;
    }

    names = av_key_tree_names(b, schemas);
    items = av_key_tree_child(b, schemas, NULL, depth);

    if (names.count == 0 && items == NULL) {
        return NULL;
    }

    tree = av_key_tree_alloc(b, names);
    if (tree == NULL) {
        b->no_memory = true;
        return NULL;
    }

    tree->items = items;
    tree->capitals = av_key_tree_has_capitals(items);

    for (i = 0; i < names.count; i++) {
        name = names.items[i];
        (void) av_key_tree_find(tree, name, &slot);

        tree->hashes[slot] = name->hash;
        tree->members[slot] = av_key_tree_child(b, schemas, name, depth);

        if (name->hash & AV_NAME_MAY_HAVE_UPPER) {
            tree->capitals = true;
        }

        if (av_key_tree_has_capitals(tree->members[slot])) {
            av_key_tree_add_name(b, &tree->to_capitals, name);
        }
    }

    if (depth == 0 && b->partial) {
        tree->capitals = true;
    }

    return tree;
}


bool
av_key_tree_build(av_arena_t *arena, const av_schema_t *schema,
                  const av_key_tree_t **tree)
{
    av_key_builder_t b = { .arena = arena };
    av_list_t        schemas = { NULL, 0 };

    av_key_tree_add_schema(&b, &schemas, schema);

    *tree = av_key_tree_node(&b, &schemas, 0);

    av_arena_free(&b.scratch);

    return !b.no_memory;
}


av_hot bool
av_key_tree_meets_capitals(const av_key_tree_t *tree, const av_json_t *value)
{
    size_t i;

    if (tree == NULL || tree->capitals) {
        return true;
    }

    if (value->type != AV_JSON_OBJECT) {
        return false;
    }

    for (i = 0; i < tree->to_capitals.count; i++) {
        if (av_json_member(value, tree->to_capitals.items[i]) != NULL) {
            return true;
        }
    }

    return false;
}
