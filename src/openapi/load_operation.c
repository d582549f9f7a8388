/* Loads a path's operations. */

#include "core/buf.h"
#include "openapi/load.h"


static const char *const av_methods[] = { "GET",     "PUT",  "POST",  "DELETE",
                                          "OPTIONS", "HEAD", "PATCH", "TRACE" };


static bool
av_load_names(const av_loader_t *l, av_operation_t *operation, av_str_t path,
              const av_node_t *node)
{
    av_buf_t               name = { .arena = &l->pack->arena };
    const av_node_t *const id = av_node_get(node, "operationId");

    /* some generators tell two uses of a path apart by a query or fragment */

    path.len = strcspn(path.data, "?#");

    operation->path = av_strdup(name.arena, path);

    if (id != NULL) {
        operation->name = av_node_text(id, name.arena);

    } else {
        av_buf_add(&name, operation->method);
        av_buf_text(&name, " ");
        av_buf_add(&name, path);
        operation->name = av_buf_finish(&name).data;
    }

    if (operation->path == NULL || operation->name == NULL) {
        return av_node_no_memory(node);
    }

    return true;
}


static bool
av_load_operation(av_loader_t *l, av_str_t path, const char *method,
                  const av_node_t *node)
{
    const char      *cause;
    av_operation_t  *operation;
    av_pack_t *const pack = l->pack;

    operation = av_load_item(l, &pack->operations, sizeof(av_operation_t));
    if (operation == NULL) {
        return false;
    }

    operation->index = pack->operations.count - 1;
    operation->method = av_str(method);

    if (!av_load_expect_fields(
            node, "tags summary description externalDocs operationId "
                  "parameters requestBody responses callbacks "
                  "deprecated security servers")
        || !av_load_names(l, operation, path, node))
    {
        return false;
    }

    if (!av_caps_load(&operation->caps, l->compiler.rules,
                      av_node_get(node, "x-cap")))
    {
        return false;
    }

    cause = av_route_add(&pack->arena, &node->source->arena, &pack->routes,
                         operation);
    if (cause != NULL) {
        return av_node_fail(node, "%s", cause);
    }

    /* the operation's own parameters come first: they override the path's */

    if (!av_load_params(l, operation, av_node_get(node, "parameters"))
        || !av_load_params(l, operation, av_node_get(node->up, "parameters")))
    {
        return false;
    }

    if (!av_load_schema(l, node, "x-query", &operation->query)
        || !av_load_body(l, operation, node))
    {
        return false;
    }

    return av_load_lookups(l, operation, node);
}


void
av_load_path(av_loader_t *l, const av_node_t *member)
{
    size_t                 i;
    const av_node_t       *node;
    const av_node_t *const item = av_node_follow(member);

    if (member->key.data[0] != '/') {
        (void) av_node_fail(member, "a path must start with \"/\"");
        return;
    }

    if (item == NULL
        || !av_load_expect_fields(item,
                                  "summary description servers parameters get "
                                  "put post delete options head patch trace"))
    {
        return;
    }

    for (node = av_node_first(item); node; node = av_node_next(node)) {
        for (i = 0; i < av_count(av_methods); i++) {
            if (av_str_equal_nocase(node->key, av_str(av_methods[i]))) {
                (void) av_load_operation(l, member->key, av_methods[i], node);
            }
        }
    }
}
