#include "document/dialect.h"
#include "document/resource.h"
#include "document/uri.h"
#include "json/map.h"


struct av_resources_s {
    size_t   files;   /* how many of the source's have been searched */
    av_map_t ids;     /* av_node_t, by URI */
    av_map_t anchors; /* av_anchor_t, by a resource's JSON and the name */
    av_map_t dynamic; /* av_list_t of av_anchor_t, by a resource's JSON */
};


static const char *
av_resource_member(const av_node_t *node, const char *key)
{
    return json_string_value(json_object_get(node->json, key));
}


/* A node's "$id" as written, with its fragment; "" if it has none. */
static av_str_t
av_resource_id(const av_node_t *node)
{
    av_draft_t  draft;
    const char *id = av_resource_member(node, "$id");
    const char *old = av_resource_member(node, "id");

    if (id == NULL && node->up == NULL) {
        id = av_resource_member(node, "$self");
    }

    if (id == NULL && old == NULL) {
        return av_str("");
    }

    draft = av_node_draft(node);

    /* draft 4's anchors count anywhere: its files often name no "$schema" */

    if (draft == AV_DRAFT_4 || (id == NULL && old[0] == '#')) {
        id = old;
    }

    /* the old drafts ignore all that stands beside a reference */

    if (draft <= AV_DRAFT_7 && av_resource_member(node, "$ref") != NULL) {
        id = NULL;
    }

    if (id == NULL) {
        return av_str("");
    }

    return av_str(id);
}


/* The same without its fragment. */
static av_str_t
av_resource_name(const av_node_t *node)
{
    av_str_t id = av_resource_id(node);

    return av_str_cut(&id, '#');
}


const av_node_t *
av_node_resource(const av_node_t *node)
{
    while (node->up != NULL && av_resource_name(node).len == 0) {
        node = node->up;
    }

    return node;
}


const char *
av_resource_uri(const av_node_t *resource)
{
    const char    *base;
    const av_str_t name = av_resource_name(resource);

    if (resource->up != NULL) {
        base = av_resource_uri(av_node_resource(resource->up));

    } else if (av_node_url(resource) != NULL) {
        base = av_node_url(resource);

    } else {
        base = resource->file;
    }

    if (base == NULL || name.len == 0) {
        return base;
    }

    return av_uri_resolve(&resource->source->arena, base, name);
}


static bool
av_resource_add_id(av_resources_t *all, const av_node_t *node)
{
    av_map_key_t      key;
    const char *const uri = av_resource_uri(node);

    if (uri == NULL) {
        return false;
    }

    key = (av_map_key_t){ .text = av_str(uri) };

    if (av_map_get(&all->ids, key) != NULL) {
        return true;
    }

    return av_map_put(&node->source->arena, &all->ids, key, (void *) node);
}


static bool
av_resource_add_dynamic(av_resources_t *all, const av_node_t *resource,
                        av_anchor_t *anchor)
{
    av_list_t         *list;
    av_arena_t *const  arena = &resource->source->arena;
    const av_map_key_t key = { .first = resource->json };

    list = av_map_get(&all->dynamic, key);

    if (list == NULL) {
        list = av_calloc(arena, sizeof(av_list_t));
        if (list == NULL || !av_map_put(arena, &all->dynamic, key, list)) {
            return false;
        }
    }

    return av_list_push(arena, list, anchor);
}


/* Adds an anchor, if the name is not NULL. The first of a name counts. */
static bool
av_resource_add_anchor(av_resources_t *all, const av_node_t *node,
                       const char *name, bool dynamic)
{
    av_anchor_t      *anchor;
    av_map_key_t      key;
    const av_node_t  *resource;
    av_arena_t *const arena = &node->source->arena;

    if (name == NULL) {
        return true;
    }

    resource = av_node_resource(node);
    key = (av_map_key_t){ .first = resource->json, .text = av_str(name) };

    anchor = av_map_get(&all->anchors, key);

    if (anchor != NULL) {
        if (anchor->schema->json != node->json) {
            anchor->repeated = true;
        }

        return true;
    }

    anchor = av_alloc(arena, sizeof(av_anchor_t));
    if (anchor == NULL || !av_map_put(arena, &all->anchors, key, anchor)) {
        return false;
    }

    *anchor = (av_anchor_t){ key.text, node, dynamic, false };

    return !dynamic || av_resource_add_dynamic(all, resource, anchor);
}


static bool
av_resource_add_names(av_resources_t *all, const av_node_t *node)
{
    av_str_t fragment = av_resource_id(node);

    if (av_str_cut(&fragment, '#').len > 0 && !av_resource_add_id(all, node)) {
        return false;
    }

    if (!av_resource_add_anchor(
            all, node, av_resource_member(node, "$dynamicAnchor"), true))
    {
        return false;
    }

    /* in the old drafts, "$id": "#name" is an anchor */

    if (!av_resource_add_anchor(all, node, fragment.data, false)) {
        return false;
    }

    return av_resource_add_anchor(all, node,
                                  av_resource_member(node, "$anchor"), false);
}


static bool
av_resource_key_is_in(const char *key, const char *const *keys)
{
    while (*keys != NULL && strcmp(*keys, key) != 0) {
        keys++;
    }

    return *keys != NULL;
}


/* Whether any name is given in or below a value. It makes no nodes. */
static bool
av_resource_has_names(json_t *json, bool draft_4)
{
    size_t      i;
    json_t     *child;
    const char *key;

    static const char *const keys[] = { "$id",   "$anchor", "$dynamicAnchor",
                                        "$self", "$schema", NULL };

    json_array_foreach(json, i, child)
    {
        if (av_resource_has_names(child, draft_4)) {
            return true;
        }
    }

    json_object_foreach(json, key, child)
    {
        if (key[0] == '$' && av_resource_key_is_in(key, keys)) {
            return true;
        }

        if (json_is_string(child) && strcmp(key, "id") == 0
            && (draft_4 || json_string_value(child)[0] == '#'))
        {
            return true;
        }

        if (av_resource_has_names(child, draft_4)) {
            return true;
        }
    }

    return false;
}


/*
 * Adds the names in and below a node. In a map, such as "properties", keys are
 * not keywords. Elsewhere, some keywords hold data, in which "$id" is no name.
 */
static bool
av_resource_search(av_resources_t *all, const av_node_t *node, bool is_map)
{
    bool             child_is_map;
    const av_node_t *child;
    const bool       draft_4 = av_node_draft(node) == AV_DRAFT_4;

    static const char *const data[] = { "const",   "default",  "enum",
                                        "example", "examples", NULL };
    static const char *const maps[] = {
        "$defs",      "definitions", "dependencies",      "dependentSchemas",
        "properties", "schemas",     "patternProperties", NULL
    };

    if (!av_resource_has_names(node->json, draft_4)) {
        return true;
    }

    if (!is_map && !av_resource_add_names(all, node)) {
        return false;
    }

    for (child = av_node_first(node); child; child = av_node_next(child)) {
        child_is_map = false;

        if (!is_map && child->key.data != NULL) {
            if (av_resource_key_is_in(child->key.data, data)) {
                continue;
            }

            child_is_map = av_resource_key_is_in(child->key.data, maps);
        }

        if (!av_resource_search(all, child, child_is_map)) {
            return false;
        }
    }

    return true;
}


/* The names in all the files read so far, or NULL without memory. */
static const av_resources_t *
av_resources(av_source_t *source)
{
    av_resources_t  *all;
    const av_node_t *root;

    if (source->resources == NULL) {
        source->resources = av_calloc(&source->arena, sizeof(av_resources_t));
    }

    all = source->resources;

    if (all == NULL) {
        (void) av_node_no_memory(av_source_document(source));
        return NULL;
    }

    while (all->files < source->files.count) {
        root = source->files.items[all->files++];

        if (root->json != NULL && !av_resource_search(all, root, false)) {
            (void) av_node_no_memory(root);
            return NULL;
        }
    }

    return all;
}


const av_node_t *
av_resource_find(av_source_t *source, const char *uri)
{
    const av_resources_t *const all = av_resources(source);

    if (all == NULL) {
        return NULL;
    }

    return av_map_get(&all->ids, (av_map_key_t){ .text = av_str(uri) });
}


const av_anchor_t *
av_resource_find_anchor(const av_node_t *resource, av_str_t name)
{
    const av_resources_t *const all = av_resources(resource->source);

    if (all == NULL) {
        return NULL;
    }

    return av_map_get(&all->anchors,
                      (av_map_key_t){ .first = resource->json, .text = name });
}


av_list_t
av_node_dynamic_anchors(const av_node_t *node)
{
    const av_list_t            *list = NULL;
    const av_resources_t *const all = av_resources(node->source);

    if (all != NULL && all->dynamic.count > 0) {
        list =
            av_map_get(&all->dynamic,
                       (av_map_key_t){ .first = av_node_resource(node)->json });
    }

    if (list == NULL) {
        return (av_list_t){ NULL, 0 };
    }

    return *list;
}
