/*
 * Resolves "$ref". What precedes the "#" names a schema by its "$id", a URL
 * that is mapped to a folder, or a file beside this one. What follows is a JSON
 * pointer or an anchor.
 */

#include "document/resource.h"
#include "document/uri.h"


#define AV_REF_MAX_CHAIN 64


/* Follows a JSON pointer, unescaping each of its tokens into scratch. */
static const av_node_t *
av_ref_descend(const av_node_t *node, av_str_t pointer, char *scratch)
{
    size_t   i, n;
    av_str_t token;

    if (av_str_cut(&pointer, '/').len != 0) {
        return NULL;
    }

    while (pointer.data != NULL) {
        token = av_str_cut(&pointer, '/');

        for (i = 0, n = 0; i < token.len; i++) {
            if (token.data[i] == '~' && i + 1 < token.len) {
                scratch[n++] = token.data[++i] == '1' ? '/' : '~';

            } else {
                scratch[n++] = token.data[i];
            }
        }

        scratch[n] = '\0';
        node = av_node_get(node, scratch);
    }

    return node;
}


/* What a fragment names in a resource, or NULL. The scratch has room for it. */
static const av_node_t *
av_ref_find_fragment(const av_node_t *resource, av_str_t fragment,
                     char *scratch)
{
    const av_anchor_t *anchor;

    fragment = av_str_unquote(scratch, fragment, false);

    if (fragment.len == 0 || fragment.data[0] == '/') {
        /* in place: no token is written further right than it is read from */
        return av_ref_descend(resource, fragment, scratch);
    }

    anchor = av_resource_find_anchor(resource, fragment);
    if (anchor == NULL) {
        return NULL;
    }

    return anchor->schema;
}


/* The resource that the part before the "#" names, or NULL after an error. */
static const av_node_t *
av_ref_open(const av_node_t *ref, const av_node_t *resource, av_str_t name)
{
    const char       *uri;
    const av_node_t  *found;
    av_arena_t *const arena = &ref->source->arena;

    uri = av_resource_uri(resource);

    if (uri != NULL) {
        uri = av_uri_resolve(arena, uri, name);
    }

    if (uri == NULL) {
        (void) av_node_no_memory(ref);
        return NULL;
    }

    found = av_resource_find(ref->source, uri);
    if (found != NULL) {
        return found;
    }

    if (av_uri_is_absolute(name) || av_node_url(ref) != NULL
        || av_source_maps_url(ref->source, uri))
    {
        return av_source_open_url(ref, av_str(uri));
    }

    /* a file's "$id" is often a URL, though its neighbours lie beside it */

    if (resource->up == NULL || av_uri_is_absolute(av_str(uri))) {
        uri = av_uri_resolve_file(arena, ref->file, name);
        if (uri == NULL) {
            (void) av_node_no_memory(ref);
            return NULL;
        }
    }

    return av_source_open_file(ref, uri);
}


const av_node_t *
av_node_resolve(const av_node_t *ref)
{
    char            *scratch;
    av_str_t         fragment, name;
    const av_node_t *resource, *node;

    if (ref->source->no_memory || !av_node_expect(ref, JSON_STRING)) {
        return NULL;
    }

    fragment = av_str(json_string_value(ref->json));

    scratch = av_alloc(&ref->source->arena, fragment.len + 1);
    if (scratch == NULL) {
        (void) av_node_no_memory(ref);
        return NULL;
    }

    name = av_str_cut(&fragment, '#');
    resource = av_node_resource(ref);

    if (name.len > 0) {
        resource = av_ref_open(ref, resource, name);
        if (resource == NULL) {
            return NULL;
        }
    }

    node = av_ref_find_fragment(resource, fragment, scratch);

    /* published files say "#/components/..." below an "$id" as well */

    if (node == NULL && name.len == 0) {
        node = av_ref_find_fragment(av_node_root(ref), fragment, scratch);
    }

    if (node == NULL) {
        (void) av_node_fail(ref, "\"%s\" points to nothing",
                            json_string_value(ref->json));
    }

    return node;
}


const av_node_t *
av_node_follow(const av_node_t *node)
{
    int              i;
    const av_node_t *ref;

    for (i = 0; i < AV_REF_MAX_CHAIN; i++) {
        ref = av_node_get(node, "$ref");
        if (ref == NULL) {
            return node;
        }

        node = av_node_resolve(ref);
    }

    if (node != NULL) {
        (void) av_node_fail(node, "a \"$ref\" loop");
    }

    return NULL;
}
