/*
 * Compiles "$ref" and "$dynamicRef".
 *
 * Where a "$dynamicRef" leads depends on the way by which it is reached: to the
 * outermost resource on that way that has a "$dynamicAnchor" of its name. So a
 * schema is compiled once for each dynamic scope that it is reached in, and for
 * a request the reference is an ordinary one.
 */

#include "document/resource.h"
#include "schema/compile/keyword.h"


/* Each scope may need a copy of every schema. */
#define AV_SCOPE_MAX 1024


/* The outermost dynamic anchor of each name, as a list. NULL has none. */
struct av_dynamic_scope_s {
    const av_anchor_t        *anchor;
    const av_dynamic_scope_t *outer;
};


static const av_anchor_t *
av_scope_find(const av_dynamic_scope_t *scope, av_str_t name)
{
    for (/* void */; scope != NULL; scope = scope->outer) {
        if (av_str_equal(scope->anchor->name, name)) {
            return scope->anchor;
        }
    }

    return NULL;
}


/* The scope with one more anchor. The same two always give the same one. */
static const av_dynamic_scope_t *
av_scope_add(av_compiler_t *c, const av_dynamic_scope_t *outer,
             const av_anchor_t *anchor)
{
    av_dynamic_scope_t *scope;
    const av_map_key_t  key = { .first = outer, .second = anchor };
    av_arena_t *const   scratch = &anchor->schema->source->arena;

    scope = av_map_get(&c->scopes, key);
    if (scope != NULL) {
        return scope;
    }

    if (c->scopes.count == AV_SCOPE_MAX) {
        (void) av_node_fail(anchor->schema,
                            "dynamic anchors combine in more than %d ways",
                            AV_SCOPE_MAX);
        return NULL;
    }

    scope = av_alloc(scratch, sizeof(av_dynamic_scope_t));
    if (scope == NULL || !av_map_put(scratch, &c->scopes, key, scope)) {
        (void) av_node_no_memory(anchor->schema);
        return NULL;
    }

    *scope = (av_dynamic_scope_t){ anchor, outer };

    return scope;
}


bool
av_scope_enter(av_compiler_t *c, const av_node_t *node,
               const av_dynamic_scope_t **scope)
{
    size_t             i;
    const av_anchor_t *anchor;
    const av_list_t    anchors = av_node_dynamic_anchors(node);

    for (i = 0; i < anchors.count; i++) {
        anchor = anchors.items[i];

        if (av_scope_find(*scope, anchor->name) != NULL) {
            continue;
        }

        *scope = av_scope_add(c, *scope, anchor);
        if (*scope == NULL) {
            return false;
        }
    }

    return true;
}


bool
av_compile_ref(av_build_t *b, const av_node_t *value)
{
    const av_node_t *const target = av_node_resolve(value);

    return target != NULL && av_emit_with_subschema(b, target, av_no_detail);
}


bool
av_compile_dynamic_ref(av_build_t *b, const av_node_t *value)
{
    av_str_t           name;
    const av_node_t   *target;
    const av_anchor_t *anchor = NULL;

    target = av_node_resolve(value);
    if (target == NULL) {
        return false;
    }

    name = av_str(json_string_value(value->json));
    (void) av_str_cut(&name, '#');

    /* unless it first leads to a dynamic anchor, it is a plain reference */

    if (name.data != NULL
        && av_node_is(av_node_get(target, "$dynamicAnchor"), name.data))
    {
        anchor = av_scope_find(b->schema->scope, name);
    }

    if (anchor != NULL && anchor->repeated) {
        b->schema->inexact = true;

        return av_node_warn(value, "ambiguous \"$dynamicRef\"",
                            "it is passed over: several schemas have the "
                            "anchor \"%s\"; give each an \"$id\"",
                            name.data);
    }

    if (anchor != NULL) {
        target = anchor->schema;
    }

    return av_emit_with_subschema(b, target, av_no_detail) != NULL;
}
