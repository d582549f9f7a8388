/*
 * Walks the document and everything that it refers to, queueing the changes to
 * make. They are applied at the end, because references resolve only while the
 * files are unchanged.
 */

#include "cli/pack/bundle.h"
#include "cli/pack/component.h"
#include "cli/log.h"
#include "cli/table.h"
#include "core/buf.h"
#include "document/dialect.h"
#include "document/resource.h"
#include "openapi/fields.h"
#include "openapi/structure.h"


typedef struct {
    const av_node_t *node;
    av_kind_t        kind;
    const char      *text; /* in a change: the new value; NULL drops it */
} av_task_t;


typedef struct {
    const av_node_t *root;
    av_version_t     version;
    av_components_t  components;
    json_t          *seen;    /* the addresses of the objects visited */
    av_list_t        visits;  /* av_task_t */
    av_list_t        changes; /* av_task_t */
    av_list_t drafts; /* av_task_t: the components that need a "$schema" */

    const av_node_t *dynamic; /* some dynamic reference, or NULL */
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
    return av_node_root(node) == b->root;
}


/* Appends a node's JSON pointer, as it is written in a URI's fragment. */
static void
av_bundle_add_pointer(av_buf_t *buf, const av_node_t *node)
{
    const char *c;

    if (node->up == NULL) {
        av_buf_text(buf, "#");
        return;
    }

    av_bundle_add_pointer(buf, node->up);
    av_buf_text(buf, "/");

    if (node->key.data == NULL) {
        av_buf_number(buf, node->index);
        return;
    }

    for (c = node->key.data; *c != '\0'; c++) {
        if (*c == '~') {
            av_buf_text(buf, "~0");

        } else if (*c == '/') {
            av_buf_text(buf, "~1");

        } else if (*c == '%') {
            av_buf_text(buf, "%25");

        } else {
            av_buf_add(buf, (av_str_t){ c, 1 });
        }
    }
}


/* What a reference to the main file becomes. NULL without memory. */
static const char *
av_bundle_local_reference(const av_bundler_t *b, const av_node_t *ref,
                          const av_node_t *target)
{
    av_buf_t          buf = { .arena = &ref->source->arena };
    const char *const text = json_string_value(ref->json);

    /* a fragment, or the "$id" of a schema, means what it did */

    if (av_bundle_in_main_file(b, ref)
        && (text[0] == '#' || av_node_resource(target) != b->root))
    {
        av_buf_text(&buf, text);

    } else {
        av_bundle_add_pointer(&buf, target);
    }

    return av_buf_finish(&buf).data;
}


/* A schema that leaves its file must say which draft it is written in. */
static bool
av_bundle_keep_draft(av_bundler_t *b, const av_node_t *schema)
{
    const av_draft_t draft = av_node_draft(schema);

    static const char *const uris[] = {
        [AV_DRAFT_4] = "http://json-schema.org/draft-04/schema#",
        [AV_DRAFT_6] = "http://json-schema.org/draft-06/schema#",
        [AV_DRAFT_7] = "http://json-schema.org/draft-07/schema#",
        [AV_DRAFT_2020_12] = "https://json-schema.org/draft/2020-12/schema",
    };

    if (draft == av_node_draft(b->root) || !json_is_object(schema->json)) {
        return true;
    }

    return av_bundle_queue(&b->drafts,
                           (av_task_t){ schema, AV_KIND_SCHEMA, uris[draft] });
}


static bool
av_bundle_reference(av_bundler_t *b, const av_node_t *ref, av_kind_t kind)
{
    const char      *text;
    const av_node_t *target;

    /* the pack has loaded, so no request uses a reference that fails here */

    ref->source->lenient = "dangling reference";
    target = av_node_resolve(ref);
    ref->source->lenient = NULL;

    if (target == NULL) {
        if (json_is_string(ref->json)) {
            (void) av_log(
                "\"%s\" in \"%s\" leads nowhere, and is left as it is",
                json_string_value(ref->json), ref->file);
        }

        return !ref->source->failed;
    }

    if (av_bundle_in_main_file(b, target)) {
        text = av_bundle_local_reference(b, ref, target);

    } else {
        text = av_component(&b->components,
                            av_openapi_section(kind, b->version), target);

        if (kind == AV_KIND_SCHEMA && !av_bundle_keep_draft(b, target)) {
            return false;
        }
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
    if (kind != AV_KIND_SCHEMA || av_bundle_in_main_file(b, member)) {
        return false;
    }

    if (av_str_equal(member->key, av_str("$schema"))) {
        /* further down, it may change the draft */
        return member->up->up == NULL;
    }

    if (av_str_equal(member->key, av_str("id"))) {
        return av_node_draft(member->up) == AV_DRAFT_4;
    }

    return av_fields_have("$id $anchor $defs definitions", member->key);
}


static bool
av_bundle_member(av_bundler_t *b, const av_node_t *member, av_kind_t kind)
{
    const av_node_t *child;
    const av_slot_t *slot;

    if (kind >= AV_KIND_SCHEMA && strcmp(member->key.data, "$ref") == 0) {
        return av_bundle_reference(b, member, kind);
    }

    if (kind == AV_KIND_SCHEMA
        && av_fields_have("$dynamicRef $recursiveRef", member->key))
    {
        b->dynamic = member;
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
    const char       *type;
    const char *const text = json_string_value(node->json);

    if (text == NULL) {
        return true;
    }

    type = strrchr(text, '.');

    if (strpbrk(text, "#/") == NULL
        && (type == NULL || !av_fields_have(".json .yaml .yml", av_str(type))))
    {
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

    for (i = 0; i < b->drafts.count; i++) {
        change = b->drafts.items[i];

        if (json_object_set_new(change->node->json, "$schema",
                                json_string(change->text))
            != 0)
        {
            return av_node_no_memory(b->root);
        }
    }

    return av_components_attach(&b->components);
}


bool
av_bundle(const av_node_t *root)
{
    size_t           i;
    const av_task_t *visit;
    av_bundler_t     b = { .root = root, .components = { .root = root } };

    if (!av_openapi_version(root, &b.version)) {
        return false;
    }

    b.components.swagger = b.version == AV_SWAGGER_2;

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

    /* its target depends on the files around it, which become one */

    if (b.dynamic != NULL && b.components.added != NULL) {
        return av_node_fail(b.dynamic,
                            "a pack with a dynamic reference cannot be made "
                            "into one file");
    }

    return !root->source->failed && av_bundle_apply_changes(&b);
}
