/* Loads a path's operations. */

#include "core/buf.h"
#include "openapi/load.h"
#include "openapi/swagger.h"


#define AV_METHOD_FIELDS "get put post delete options head patch trace query"

/* How many path items may refer to one another in a row. */
#define AV_PATH_MAX_ITEMS 64


/* What the operations of a path have in common. */
typedef struct {
    av_str_t         path;
    const av_node_t *parameters; /* or NULL */
    av_servers_t     servers;
} av_path_item_t;


/* A copy in capitals. Its data is NULL without memory. */
static av_str_t
av_load_method(av_arena_t *arena, av_str_t key)
{
    size_t      i;
    char *const method = av_strdup(arena, key);

    for (i = 0; method != NULL && i < key.len; i++) {
        if (method[i] >= 'a' && method[i] <= 'z') {
            method[i] = (char) (method[i] - 'a' + 'A');
        }
    }

    return (av_str_t){ method, key.len };
}


static bool
av_load_names(const av_loader_t *l, av_operation_t *operation, av_str_t path,
              const av_node_t *node)
{
    const char            *text = NULL;
    av_buf_t               name = { .arena = &l->pack->arena };
    const av_node_t *const id = av_node_optional(node, "operationId");

    /* some generators tell two uses of a path apart by a query or fragment */

    path.len = strcspn(path.data, "?#");

    operation->path = av_strdup(name.arena, path);
    operation->method = av_load_method(name.arena, node->key);

    if (operation->path == NULL || operation->method.data == NULL) {
        return av_node_no_memory(node);
    }

    if (id != NULL) {
        text = av_node_literal(id);
    }

    if (text != NULL) {
        operation->name = av_strdup(name.arena, av_str(text));

    } else {
        av_buf_add(&name, operation->method);
        av_buf_text(&name, " ");
        av_buf_add(&name, path);
        operation->name = av_buf_finish(&name).data;
    }

    if (operation->name == NULL) {
        return av_node_no_memory(node);
    }

    return true;
}


static void
av_load_route(const av_loader_t *l, av_operation_t *operation,
              const av_node_t *node)
{
    const char      *cause;
    av_pack_t *const pack = l->pack;

    cause = av_route_add(&pack->arena, &node->source->arena, &pack->routes,
                         operation);

    if (cause == av_route_no_memory) {
        (void) av_node_no_memory(node);

    } else if (cause != NULL) {
        (void) av_node_fail(node, "%s", cause);

    } else if (operation->hidden) {
        (void) av_node_warn(node, "hidden operation",
                            "an earlier operation has the same method and "
                            "path, and takes the requests whose path fits it");
    }
}


/* Each part is loaded even after a mistake, so that all of them are listed. */
static void
av_load_operation(av_loader_t *l, const av_path_item_t *item,
                  const av_node_t *node)
{
    av_operation_t  *operation;
    av_pack_t *const pack = l->pack;
    const av_node_t *shared = item->parameters;

    if (l->swagger && json_is_object(node->json)) {
        node = av_swagger_operation(l->root, node, shared);
        shared = NULL;
    }

    if (node == NULL
        || !av_load_expect_fields(
            node, "tags summary description externalDocs operationId "
                  "parameters requestBody responses callbacks "
                  "deprecated security servers"))
    {
        return;
    }

    operation = av_load_item(l, &pack->operations, sizeof(av_operation_t));

    if (operation == NULL || !av_load_names(l, operation, item->path, node)) {
        return;
    }

    operation->index = pack->operations.count - 1;
    operation->servers = item->servers;

    av_load_servers(l, node, &operation->servers);

    (void) av_caps_load(&operation->caps, l->compiler.rules,
                        av_node_get(node, "x-cap"));

    av_load_route(l, operation, node);

    /* the operation's own parameters come first: they override the path's */

    (void) av_load_params(l, operation, av_node_optional(node, "parameters"));
    (void) av_load_params(l, operation, shared);

    (void) av_load_schema(l, node, "x-query", &operation->query);
    (void) av_load_body(l, operation, node);
    (void) av_load_lookups(l, operation, node);
}


static void
av_load_operations(av_loader_t *l, const av_path_item_t *item,
                   const av_node_t *node)
{
    const av_node_t       *member;
    const av_node_t *const more =
        av_node_optional(node, "additionalOperations");

    for (member = av_node_first(node); member; member = av_node_next(member)) {
        if (av_fields_have(AV_METHOD_FIELDS, member->key)) {
            av_load_operation(l, item, member);
        }
    }

    if (!av_node_expect(more, JSON_OBJECT)) {
        return;
    }

    for (member = av_node_first(more); member; member = av_node_next(member)) {
        av_load_operation(l, item, member);
    }
}


/*
 * Lists a path item and those that it refers to, since the fields beside a
 * "$ref" count too. Returns how many there are; 0 for a loop.
 */
static size_t
av_load_path_items(const av_node_t *node, const av_node_t **nodes)
{
    size_t n;

    for (n = 0; node != NULL; n++) {
        if (n == AV_PATH_MAX_ITEMS) {
            (void) av_node_fail(node, "a \"$ref\" loop");
            return 0;
        }

        if (!av_load_expect_fields(node, AV_METHOD_FIELDS
                                   " additionalOperations $ref summary "
                                   "description servers parameters"))
        {
            break;
        }

        nodes[n] = node;

        node = av_node_get(node, "$ref");

        if (node != NULL) {
            node = av_node_resolve(node);
        }
    }

    return n;
}


void
av_load_path(av_loader_t *l, const av_node_t *member)
{
    size_t           i, n;
    const av_node_t *nodes[AV_PATH_MAX_ITEMS], *parameters;
    av_path_item_t   item = { .path = member->key, .servers = l->servers };

    if (member->key.data[0] != '/') {
        (void) av_node_warn(member, "path without a slash",
                            "a path must start with \"/\"; read as if it did");
    }

    n = av_load_path_items(member, nodes);

    /* what stands beside a "$ref" wins over what it refers to */

    for (i = n; i > 0; i--) {
        av_load_servers(l, nodes[i - 1], &item.servers);

        parameters = av_node_optional(nodes[i - 1], "parameters");
        if (parameters != NULL) {
            item.parameters = parameters;
        }
    }

    for (i = 0; i < n; i++) {
        av_load_operations(l, &item, nodes[i]);
    }
}
