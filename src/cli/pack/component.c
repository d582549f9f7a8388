#include <stdio.h>

#include "cli/pack/component.h"
#include "cli/table.h"
#include "core/buf.h"


/* Returns parent[key], first creating it as an empty object if need be. */
static json_t *
av_component_object(json_t *parent, const char *key)
{
    if (!json_is_object(json_object_get(parent, key))) {
        (void) json_object_set_new(parent, key, json_object());
    }

    return json_object_get(parent, key);
}


/* Appends text, with "_" for each run of characters that OpenAPI disallows. */
static void
av_component_append(av_buf_t *name, av_str_t text)
{
    bool        gap;
    const char *c;

    for (c = text.data, gap = false; c < text.data + text.len; c++) {
        if (!av_is_alnum(*c) && *c != '.' && *c != '-' && *c != '_') {
            gap = name->len > 0;
            continue;
        }

        if (gap) {
            av_buf_text(name, "_");
        }

        av_buf_add(name, (av_str_t){ c, 1 });
        gap = false;
    }
}


/* "Address" at the first try, then "contact.Address", "contact.Address-2". */
static const char *
av_component_name(const av_node_t *node, size_t attempt)
{
    av_buf_t          name = { .arena = &node->source->arena };
    const char *const slash = strrchr(node->file, '/');
    av_str_t          file = av_str(slash ? slash + 1 : node->file);

    while (node->up != NULL && node->key.data == NULL) {
        node = node->up;
    }

    if (node->up == NULL || attempt > 0) {
        av_component_append(&name, av_str_cut(&file, '.'));

        if (node->up != NULL) {
            av_buf_text(&name, ".");
        }
    }

    if (node->up != NULL) {
        av_component_append(&name, node->key);
    }

    if (name.len == 0) {
        av_buf_text(&name, "unnamed");
    }

    if (attempt > 1) {
        av_buf_text(&name, "-");
        av_buf_number(&name, attempt);
    }

    return av_buf_finish(&name).data;
}


/* Returns the name that the node has been given, or NULL. */
static const char *
av_component_add(const av_components_t *components, const char *section,
                 const av_node_t *node)
{
    size_t           attempt;
    const char      *name;
    json_t *const    added = av_component_object(components->added, section);
    const av_node_t *existing = components->root;

    if (!components->swagger) {
        existing = av_node_get(existing, "components");
    }

    existing = av_node_get(existing, section);
    attempt = 0;

    do {
        name = av_component_name(node, attempt++);
    } while (name
             && (json_object_get(added, name) || av_node_get(existing, name)));

    if (json_object_set(added, name, node->json) != 0) {
        return NULL;
    }

    return name;
}


const char *
av_component(av_components_t *components, const char *section,
             const av_node_t *node)
{
    char              key[64];
    const char       *name, *parent = "#/components";
    av_arena_t *const arena = &node->source->arena;

    if (components->refs == NULL) {
        components->added = av_table(arena);
        components->refs = av_table(arena);
    }

    if (components->swagger) {
        parent = "#";
    }

    (void) snprintf(key, sizeof(key), "%p %s", (void *) node->json, section);

    if (json_object_get(components->refs, key) == NULL) {
        name = av_component_add(components, section, node);

        if (name == NULL
            || json_object_set_new(
                   components->refs, key,
                   json_sprintf("%s/%s/%s", parent, section, name))
                   != 0)
        {
            (void) av_node_no_memory(node);
            return NULL;
        }
    }

    return json_string_value(json_object_get(components->refs, key));
}


bool
av_components_attach(const av_components_t *components)
{
    json_t     *all, *added;
    const char *section;

    json_object_foreach(components->added, section, added)
    {
        all = components->root->json;

        if (!components->swagger) {
            all = av_component_object(all, "components");
        }

        if (json_object_update(av_component_object(all, section), added) != 0) {
            return av_node_no_memory(components->root);
        }
    }

    return true;
}
