/*
 * Walks the document and everything that it refers to, queueing the changes to
 * make. They are applied at the end, because references resolve only while the
 * files are unchanged.
 */

#include "cli/pack/bundle.h"
#include "cli/pack/component.h"
#include "openapi/structure.h"
#include "cli/table.h"


typedef struct {
    const av_node_t *node;
    av_kind_t        kind;
    const char      *text; /* in a change: the new value; NULL drops it */
} av_task_t;


typedef struct {
    const av_node_t *root;
    bool             openapi_30;
    av_components_t  components;
    json_t          *seen;    /* the addresses of the objects visited */
    av_list_t        visits;  /* av_task_t */
    av_list_t        changes; /* av_task_t */
} av_bundler_t;


static bool
av_bundle_queue(av_list_t *list, av_task_t task)
{
    av_task_t        *copy;
    av_arena_t *const arena = &task.node->source->arena;

    copy = av_alloc(arena, sizeof(av_task_t));
    if (copy == NULL || !av_list_push(arena, list, copy)) {
        return av_node_no_memory(task.node);
    }

    *copy = task;

    return true;
}


static bool
av_bundle_in_main_file(const av_bundler_t *b, const av_node_t *node)
{
    return strcmp(node->file, b->root->file) == 0;
}


static bool
av_bundle_reference(av_bundler_t *b, const av_node_t *ref, av_kind_t kind)
{
    const char            *text;
    const av_node_t *const target = av_node_resolve(ref);

    if (target == NULL) {
        return false;
    }

    if (av_bundle_in_main_file(b, target)) {
        text = strchr(json_string_value(ref->json), '#');
        text = av_strdup(&ref->source->arena, av_str(text ? text : "#"));

    } else {
        text = av_component(&b->components,
                            av_openapi_section(kind, b->openapi_30), target);
    }

    if (text == NULL) {
        return av_node_no_memory(ref);
    }

    if (!av_bundle_queue(&b->changes, (av_task_t){ ref, kind, text })) {
        return false;
    }

    return av_bundle_queue(&b->visits, (av_task_t){ target, kind, NULL });
}


/*
 * Keywords dropped from a schema of another file: its identity, and its
 * definitions, since each one that is used becomes a component.
 */
static bool
av_bundle_is_left_out(const av_bundler_t *b, const av_node_t *member,
                      av_kind_t kind)
{
    const char *const key = member->key.data;

    if (kind != AV_KIND_SCHEMA || av_bundle_in_main_file(b, member)) {
        return false;
    }

    if (strcmp(key, "$id") == 0 || strcmp(key, "$schema") == 0) {
        return true;
    }

    return strcmp(key, "$defs") == 0 || strcmp(key, "definitions") == 0;
}


static bool
av_bundle_member(av_bundler_t *b, const av_node_t *member, av_kind_t kind)
{
    const av_node_t *child;
    const av_slot_t *slot;

    if (kind >= AV_KIND_SCHEMA && strcmp(member->key.data, "$ref") == 0) {
        return av_bundle_reference(b, member, kind);
    }

    if (av_bundle_is_left_out(b, member, kind)) {
        return av_bundle_queue(&b->changes, (av_task_t){ member, kind, NULL });
    }

    slot = av_openapi_slot(kind, member->key);
    if (slot == NULL) {
        return true;
    }

    if (!slot->map && !json_is_array(member->json)) {
        return av_bundle_queue(&b->visits,
                               (av_task_t){ member, slot->kind, NULL });
    }

    for (child = av_node_first(member); child; child = av_node_next(child)) {
        if (!av_bundle_queue(&b->visits,
                             (av_task_t){ child, slot->kind, NULL })) {
            return false;
        }
    }

    return true;
}


/* A value of a discriminator's "mapping" is a schema's name or a reference. */
static bool
av_bundle_mapping(av_bundler_t *b, const av_node_t *node)
{
    const char *const text = json_string_value(node->json);

    if (text == NULL || (!strpbrk(text, "#/") && !strstr(text, ".json"))) {
        return true;
    }

    return av_bundle_reference(b, node, AV_KIND_SCHEMA);
}


static bool
av_bundle_visit(av_bundler_t *b, const av_node_t *node, av_kind_t kind)
{
    size_t           number;
    const av_node_t *member;
    const size_t     fresh = json_object_size(b->seen);
    const av_str_t   address = { (const char *) &node->json, sizeof(void *) };

    if (kind == AV_KIND_MAPPING) {
        return av_bundle_mapping(b, node);
    }

    if (!json_is_object(node->json)) {
        return true;
    }

    number = av_table_intern(b->seen, address, "", fresh);

    if (number == SIZE_MAX) {
        return av_node_no_memory(node);
    }

    if (number != fresh) {
        /* already visited */
        return true;
    }

    for (member = av_node_first(node); member; member = av_node_next(member)) {
        if (!av_bundle_member(b, member, kind)) {
            return false;
        }
    }

    return true;
}


/* Deleting a definition is safe: if it is used, a component has a reference. */
static bool
av_bundle_apply_changes(const av_bundler_t *b)
{
    size_t           i;
    const av_node_t *node;
    const av_task_t *change;

    for (i = 0; i < b->changes.count; i++) {
        change = b->changes.items[i];
        node = change->node;

        if (change->text == NULL) {
            (void) json_object_del(node->up->json, node->key.data);

        } else if (json_string_set(node->json, change->text) != 0) {
            return av_node_no_memory(b->root);
        }
    }

    return av_components_attach(&b->components);
}


bool
av_bundle(const av_node_t *root)
{
    size_t            i;
    const av_task_t  *visit;
    av_bundler_t      b = { .root = root, .components = { .root = root } };
    const char *const version =
        json_string_value(json_object_get(root->json, "openapi"));

    b.openapi_30 = version != NULL && strncmp(version, "3.0", 3) == 0;

    b.seen = av_table(&root->source->arena);
    if (b.seen == NULL) {
        return av_node_no_memory(root);
    }

    if (!av_bundle_visit(&b, root, AV_KIND_DOCUMENT)) {
        return false;
    }

    for (i = 0; i < b.visits.count; i++) {
        visit = b.visits.items[i];

        if (!av_bundle_visit(&b, visit->node, visit->kind)) {
            return false;
        }
    }

    return !root->source->failed && av_bundle_apply_changes(&b);
}
