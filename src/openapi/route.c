#include "core/buf.h"
#include "openapi/route.h"


const char av_route_no_memory[] = "out of memory";


/* What av_route_find() looks for, and has found. */
typedef struct {
    const av_route_t *base;
    av_str_t          method;
    av_routing_t     *routing;
} av_route_query_t;


/*
 * Gives the shape of one segment of a template, and appends its parameters'
 * names to "captures". Returns NULL or an error text.
 */
static const char *
av_route_shape(av_arena_t *arena, av_arena_t *scratch, av_str_t segment,
               av_list_t *captures, av_str_t *result)
{
    char    *name;
    av_buf_t shape = { .arena = scratch };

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

    *result = av_buf_finish(&shape);
    if (result->data == NULL) {
        return av_route_no_memory;
    }

    return NULL;
}


/* FNV-1a, without the bit that tells a capital from a small letter. */
av_inline uint32_t
av_route_hash(av_str_t segment)
{
    size_t   i;
    uint32_t hash = 2166136261U;

    for (i = 0; i < segment.len; i++) {
        hash = (hash ^ ((uint8_t) segment.data[i] | 0x20U)) * 16777619U;
    }

    return hash ^ hash >> 16;
}


/* The slot of the literal child for a segment, or else the free one for it. */
av_inline av_route_t **
av_route_slot(const av_route_t *parent, av_str_t segment)
{
    size_t       i;
    uint32_t     hash = 0;
    av_route_t **slot;

    /* an only child needs no hash */

    if (parent->literal_slots > 2) {
        hash = av_route_hash(segment);
    }

    for (i = hash; /* void */; i++) {
        slot = &parent->literals[i & (parent->literal_slots - 1)];

        if (*slot == NULL || av_str_equal_nocase((*slot)->shape, segment)) {
            return slot;
        }
    }
}


/* The literal child for a segment, or NULL. */
av_inline av_route_t *
av_route_literal(const av_route_t *parent, av_str_t segment)
{
    if (parent->literal_count == 0) {
        return NULL;
    }

    return *av_route_slot(parent, segment);
}


static av_route_t *
av_route_create(av_arena_t *arena, av_str_t shape)
{
    av_route_t *route;

    route = av_calloc(arena, sizeof(av_route_t));
    if (route == NULL) {
        return NULL;
    }

    route->shape = (av_str_t){ av_strdup(arena, shape), shape.len };

    if (route->shape.data == NULL) {
        return NULL;
    }

    return route;
}


/* Doubles the table of literal children. */
static bool
av_route_grow(av_arena_t *arena, av_route_t *parent)
{
    size_t           i, slots;
    const av_route_t old = *parent;

    slots = old.literal_slots * 2;

    if (slots == 0) {
        slots = 2;
    }

    parent->literals = av_calloc(arena, slots * sizeof(av_route_t *));

    if (parent->literals == NULL) {
        *parent = old;
        return false;
    }

    parent->literal_slots = slots;

    for (i = 0; i < old.literal_slots; i++) {
        if (old.literals[i] != NULL) {
            *av_route_slot(parent, old.literals[i]->shape) = old.literals[i];
        }
    }

    return true;
}


/* Finds the literal child with this shape, or inserts one. */
static av_route_t *
av_route_add_literal(av_arena_t *arena, av_route_t *parent, av_str_t shape)
{
    av_route_t *child;

    child = av_route_literal(parent, shape);
    if (child != NULL) {
        return child;
    }

    if (parent->literal_count * 2 == parent->literal_slots
        && !av_route_grow(arena, parent))
    {
        return NULL;
    }

    child = av_route_create(arena, shape);
    if (child == NULL) {
        return NULL;
    }

    *av_route_slot(parent, shape) = child;
    parent->literal_count++;

    return child;
}


/* Likewise for a shape with parameters: "{id}.json" goes before "{id}". */
static av_route_t *
av_route_add_template(av_arena_t *arena, av_route_t *parent, av_str_t shape)
{
    size_t           i;
    av_route_t      *child;
    av_list_t *const list = &parent->templates;

    for (i = 0; i < list->count; i++) {
        child = list->items[i];

        if (av_str_equal_nocase(child->shape, shape)) {
            return child;
        }
    }

    child = av_route_create(arena, shape);
    if (child == NULL || !av_list_push(arena, list, child)) {
        return NULL;
    }

    while (i > 0 && ((av_route_t *) list->items[i - 1])->shape.len < shape.len)
    {
        list->items[i] = list->items[i - 1];
        list->items[--i] = child;
    }

    return child;
}


/* Moves *route down along a template, and adds the nodes that are missing. */
static const char *
av_route_descend(av_arena_t *arena, av_arena_t *scratch, const av_path_t *path,
                 av_list_t *captures, av_route_t **route)
{
    size_t      i;
    av_str_t    shape;
    const char *cause;

    for (i = 0; i < path->count; i++) {
        cause =
            av_route_shape(arena, scratch, path->segments[i], captures, &shape);
        if (cause != NULL) {
            return cause;
        }

        if (i == AV_ROUTE_MAX_SEGMENTS
            || captures->count > AV_ROUTE_MAX_CAPTURES) {
            return "a path may have 64 segments and 16 parameters at most";
        }

        if (memchr(shape.data, '{', shape.len) == NULL) {
            *route = av_route_add_literal(arena, *route, shape);

        } else {
            *route = av_route_add_template(arena, *route, shape);
        }

        if (*route == NULL) {
            return av_route_no_memory;
        }
    }

    return NULL;
}


/* Whether the servers include a base. Every list includes NULL. */
av_inline bool
av_route_is_served(const av_servers_t *servers, const av_route_t *base)
{
    size_t i;

    if (base == NULL) {
        return true;
    }

    for (i = 0; i < servers->bases.count; i++) {
        if (servers->bases.items[i] == base) {
            return true;
        }
    }

    return false;
}


/* Whether the first operation on a route is found wherever the second is. */
static bool
av_route_covers(const av_operation_t *a, const av_operation_t *b)
{
    size_t i;

    if (!av_str_equal_nocase(a->method, b->method)) {
        return false;
    }

    for (i = 0; i < b->servers.bases.count; i++) {
        if (!av_route_is_served(&a->servers, b->servers.bases.items[i])) {
            return false;
        }
    }

    return true;
}


static void
av_route_link_twin(const av_route_t *route, av_operation_t *operation)
{
    size_t          i;
    av_operation_t *earlier;

    for (i = route->operations.count; i > 0; i--) {
        earlier = route->operations.items[i - 1];

        if (av_route_covers(earlier, operation)) {
            operation->hidden = true;

            if (earlier->twin == NULL && av_route_covers(operation, earlier)) {
                earlier->twin = operation;
            }

            return;
        }
    }
}


const char *
av_route_add(av_arena_t *arena, av_arena_t *scratch, av_route_t *root,
             av_operation_t *operation)
{
    av_path_t   path;
    av_route_t *route = root;
    const char *cause;

    if (!av_path_split(scratch, &path, av_str(operation->path),
                       AV_PATH_UNQUOTE)) {
        return av_route_no_memory;
    }

    cause =
        av_route_descend(arena, scratch, &path, &operation->captures, &route);
    if (cause != NULL) {
        return cause;
    }

    av_route_link_twin(route, operation);

    if (route->operations.count == 0 || operation->caps.operation == NULL) {
        route->cap = operation->caps.operation;
    }

    if (!av_list_push(arena, &route->operations, operation)) {
        return av_route_no_memory;
    }

    return NULL;
}


/* The segments of a base, with a slash before each. NULL without memory. */
static const char *
av_route_base_text(av_arena_t *arena, const av_path_t *path)
{
    size_t   i;
    av_buf_t text = { .arena = arena };

    for (i = 0; i < path->count; i++) {
        av_buf_text(&text, "/");
        av_buf_add(&text, path->segments[i]);
    }

    return av_buf_finish(&text).data;
}


const char *
av_route_add_base(av_arena_t *arena, av_arena_t *scratch, av_route_t *root,
                  av_str_t text, av_servers_t *servers)
{
    av_path_t   path;
    av_list_t   captures = { NULL, 0 };
    av_route_t *route = root;
    const char *cause;

    if (!av_path_split(scratch, &path, text, AV_PATH_UNQUOTE | AV_PATH_RESOLVE))
    {
        return av_route_no_memory;
    }

    if (path.count == 0) {
        servers->at_root = true;
        return NULL;
    }

    cause = av_route_descend(arena, scratch, &path, &captures, &route);
    if (cause != NULL) {
        return cause;
    }

    if (route->base == NULL) {
        route->base = av_route_base_text(arena, &path);
        if (route->base == NULL) {
            return av_route_no_memory;
        }
    }

    if (!av_route_is_served(servers, route)
        && !av_list_push(arena, &servers->bases, route))
    {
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


/* Takes the operation of the route at which the path ends, if it has one. */
av_hot static void
av_route_arrive(const av_route_t *route, const av_route_query_t *query,
                av_str_t method)
{
    size_t                i;
    av_routing_t *const   routing = query->routing;
    const av_operation_t *operation;

    for (i = 0; i < route->operations.count; i++) {
        operation = route->operations.items[i];

        if (!av_route_is_served(&operation->servers, query->base)) {
            continue;
        }

        if (!routing->declared || route->cap == NULL) {
            routing->cap = route->cap;
        }

        routing->declared = true;

        if (av_str_equal_nocase(method, operation->method)) {
            routing->operation = operation;
            return;
        }
    }

    if (av_str_equal(method, av_str("HEAD"))) {
        av_route_arrive(route, query, av_str("GET"));
    }
}


av_hot static void
av_route_search(const av_route_t *route, av_path_t path,
                const av_route_query_t *query, av_str_t *captures)
{
    size_t            i;
    av_str_t         *next;
    av_path_t         rest;
    const av_route_t *child;

    if (path.count == 0) {
        av_route_arrive(route, query, query->method);
        return;
    }

    rest = (av_path_t){ path.segments + 1, path.count - 1 };

    child = av_route_literal(route, path.segments[0]);
    if (child != NULL) {
        av_route_search(child, rest, query, captures);
    }

    for (i = 0; i < route->templates.count && !query->routing->operation; i++) {
        child = route->templates.items[i];
        next = captures;

        if (av_route_capture(child->shape, path.segments[0], &next)) {
            av_route_search(child, rest, query, next);
        }
    }
}


av_hot void
av_route_find(const av_route_t *root, const av_route_t *base,
              const av_path_t *path, av_str_t method, av_routing_t *routing)
{
    av_route_query_t query;

    routing->operation = NULL;
    routing->declared = false;

    query = (av_route_query_t){ base, method, routing };

    av_route_search(root, *path, &query, routing->captures);
}


av_hot bool
av_route_each_base(const av_route_t *root, const av_path_t *path,
                   av_route_visit_pt visit, void *data)
{
    size_t            i;
    av_str_t          values[AV_ROUTE_MAX_CAPTURES], *next;
    av_path_t         rest;
    const av_route_t *child;

    if (root->base != NULL && !visit(data, root, path)) {
        return false;
    }

    if (path->count == 0) {
        return true;
    }

    rest = (av_path_t){ path->segments + 1, path->count - 1 };

    child = av_route_literal(root, path->segments[0]);
    if (child != NULL && !av_route_each_base(child, &rest, visit, data)) {
        return false;
    }

    for (i = 0; i < root->templates.count; i++) {
        child = root->templates.items[i];
        next = values;

        if (av_route_capture(child->shape, path->segments[0], &next)
            && !av_route_each_base(child, &rest, visit, data))
        {
            return false;
        }
    }

    return true;
}


bool
av_route_same_path(const char *a, const char *b)
{
    while (*a != '\0' && av_lower(*a) == av_lower(*b)) {
        if (*a == '{') {
            a += strcspn(a, "}");
            b += strcspn(b, "}");

        } else {
            a++;
            b++;
        }
    }

    /* a slash at the end makes no difference */

    return a[strspn(a, "/")] == '\0' && b[strspn(b, "/")] == '\0';
}
