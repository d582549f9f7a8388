#include "core/buf.h"
#include "openapi/route.h"


#define AV_ROUTE_LITERAL SIZE_MAX

static const char av_route_no_memory[] = "out of memory";


/*
 * Sets the route's shape and rank from one segment of a template, and appends
 * its parameters' names to "captures". Returns NULL or an error text.
 */
static const char *
av_route_shape(av_arena_t *arena, av_arena_t *scratch, av_str_t segment,
               av_list_t *captures, av_route_t *route)
{
    char        *name;
    av_buf_t     shape = { .arena = scratch };
    const size_t before = captures->count;

    av_buf_add(&shape, av_str_cut(&segment, '{'));

    while (segment.data != NULL) {
        name = av_strdup(arena, av_str_cut(&segment, '}'));
        if (name == NULL || !av_list_push(arena, captures, name)) {
            return av_route_no_memory;
        }

        if (segment.data == NULL) {
            return "a \"{\" in the path is not closed";
        }

        av_buf_text(&shape, "{");
        av_buf_add(&shape, av_str_cut(&segment, '{'));
    }

    route->shape = av_buf_finish(&shape);
    if (route->shape.data == NULL) {
        return av_route_no_memory;
    }

    /* a literal is tried before "{id}.json", and that before "{id}" */

    if (captures->count == before) {
        route->rank = AV_ROUTE_LITERAL;

    } else {
        route->rank = shape.len;
    }

    return NULL;
}


/* Finds the child with the model's shape, or inserts one in order of rank. */
static av_route_t *
av_route_child(av_arena_t *arena, av_route_t *parent, const av_route_t *model)
{
    size_t           i;
    av_route_t      *child;
    av_list_t *const list = &parent->children;

    for (i = 0; i < list->count; i++) {
        child = list->items[i];

        if (av_str_equal_nocase(child->shape, model->shape)) {
            return child;
        }
    }

    child = av_alloc(arena, sizeof(av_route_t));
    if (child == NULL || !av_list_push(arena, list, child)) {
        return NULL;
    }

    *child = *model;

    child->shape.data = av_strdup(arena, model->shape);
    if (child->shape.data == NULL) {
        return NULL;
    }

    while (i > 0 && ((av_route_t *) list->items[i - 1])->rank < child->rank) {
        list->items[i] = list->items[i - 1];
        list->items[--i] = child;
    }

    return child;
}


const char *
av_route_add(av_arena_t *arena, av_arena_t *scratch, av_route_t *root,
             av_operation_t *operation)
{
    size_t      i;
    av_path_t   path;
    av_route_t  model = { 0 }, *route;
    const char *cause;

    if (!av_path_split(scratch, &path, av_str(operation->path),
                       AV_PATH_UNQUOTE)) {
        return av_route_no_memory;
    }

    for (i = 0, route = root; i < path.count; i++) {
        cause = av_route_shape(arena, scratch, path.segments[i],
                               &operation->captures, &model);
        if (cause != NULL) {
            return cause;
        }

        if (i == AV_ROUTE_MAX_SEGMENTS
            || operation->captures.count > AV_ROUTE_MAX_CAPTURES)
        {
            return "a path may have 64 segments and 16 parameters at most";
        }

        route = av_route_child(arena, route, &model);
        if (route == NULL) {
            return av_route_no_memory;
        }
    }

    if (route->operations.count == 0 || operation->caps.operation == NULL) {
        route->cap = operation->caps.operation;
    }

    if (!av_list_push(arena, &route->operations, operation)) {
        return av_route_no_memory;
    }

    return NULL;
}


static bool
av_route_has_at(av_str_t text, size_t at, av_str_t literal)
{
    if (at + literal.len > text.len) {
        return false;
    }

    return av_str_equal_nocase((av_str_t){ text.data + at, literal.len },
                               literal);
}


/*
 * Matches a segment that has parameters, storing their values at *capture and
 * advancing it. Each value is as short as possible but not empty; the last one
 * extends to the shape's final literal.
 */
static bool
av_route_capture(av_str_t shape, av_str_t text, av_str_t **capture)
{
    size_t   start, at;
    av_str_t literal;

    literal = av_str_cut(&shape, '{');

    if (!av_route_has_at(text, 0, literal)) {
        return false;
    }

    for (start = literal.len; shape.data != NULL; start = at + literal.len) {
        literal = av_str_cut(&shape, '{');

        if (start + literal.len >= text.len) {
            return false;
        }

        if (shape.data != NULL) {
            at = start + 1;

        } else {
            at = text.len - literal.len;
        }

        while (!av_route_has_at(text, at, literal)) {
            if (++at > text.len) {
                return false;
            }
        }

        *(*capture)++ = (av_str_t){ text.data + start, at - start };
    }

    return true;
}


av_hot static const av_operation_t *
av_route_operation(const av_route_t *route, av_str_t method)
{
    size_t                i;
    const av_operation_t *operation;

    for (i = 0; i < route->operations.count; i++) {
        operation = route->operations.items[i];

        if (av_str_equal_nocase(method, operation->method)) {
            return operation;
        }
    }

    if (av_str_equal(method, av_str("HEAD"))) {
        return av_route_operation(route, av_str("GET"));
    }

    return NULL;
}


av_hot static void
av_route_search(const av_route_t *route, av_path_t path, av_str_t method,
                av_routing_t *routing, av_str_t *captures)
{
    bool              matches;
    size_t            i;
    av_str_t         *next;
    const av_route_t *child;

    if (path.count == 0) {
        if (route->operations.count == 0) {
            return;
        }

        if (!routing->declared || route->cap == NULL) {
            routing->cap = route->cap;
        }

        routing->declared = true;
        routing->operation = av_route_operation(route, method);
        return;
    }

    for (i = 0; i < route->children.count && !routing->operation; i++) {
        child = route->children.items[i];
        next = captures;

        if (child->rank == AV_ROUTE_LITERAL) {
            matches = av_str_equal_nocase(child->shape, path.segments[0]);

        } else {
            matches = av_route_capture(child->shape, path.segments[0], &next);
        }

        if (matches) {
            av_route_search(child,
                            (av_path_t){ path.segments + 1, path.count - 1 },
                            method, routing, next);
        }
    }
}


av_hot void
av_route_find(const av_route_t *root, const av_path_t *path, av_str_t method,
              av_routing_t *routing)
{
    routing->operation = NULL;
    routing->declared = false;

    av_route_search(root, *path, method, routing, routing->captures);
}
