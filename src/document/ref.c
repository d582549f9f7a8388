/* Resolves "$ref": a file named relative to this one, and a JSON pointer. */

#include "core/buf.h"
#include "document/source.h"


#define AV_REF_MAX_CHAIN 64


/* Where the last segment of a path starts. */
static size_t
av_ref_last_segment(const char *path, size_t len)
{
    while (len > 0 && path[len - 1] != '/') {
        len--;
    }

    return len;
}


/* Drops "dir/" from the end of the path, unless dir is "..", "." or empty. */
static bool
av_ref_leave_folder(av_buf_t *path)
{
    size_t start;

    if (path->len == 0) {
        return false;
    }

    start = av_ref_last_segment(path->data, path->len - 1);

    if (strspn(path->data + start, ".") == path->len - 1 - start) {
        return false;
    }

    path->len = start;

    return true;
}


/* Resolves "." and ".." textually, as in a URI, so a file has only one name. */
static const char *
av_ref_join(av_arena_t *arena, const char *base, av_str_t name)
{
    av_str_t segment;
    av_buf_t path = { .arena = arena };

    if (name.data[0] != '/') {
        av_buf_add(&path,
                   (av_str_t){ base, av_ref_last_segment(base, strlen(base)) });
    }

    while (name.data != NULL) {
        segment = av_str_cut(&name, '/');

        if (av_str_equal(segment, av_str("."))
            || (av_str_equal(segment, av_str(".."))
                && av_ref_leave_folder(&path)))
        {
            continue;
        }

        av_buf_add(&path, segment);

        if (name.data != NULL) {
            av_buf_text(&path, "/");
        }
    }

    return av_buf_finish(&path).data;
}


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


/* A reference from a file that has a URL is a URL too. */
static const av_node_t *
av_ref_open_relative_url(const av_node_t *ref, const char *base, av_str_t name)
{
    size_t            origin;
    const char       *path;
    av_buf_t          url = { .arena = &ref->source->arena };
    const char *const host = strstr(base, "//");

    origin = 0;

    if (host != NULL) {
        origin = (size_t) (host + 2 - base) + strcspn(host + 2, "/");
    }

    path = av_ref_join(url.arena, base + origin, name);

    if (path != NULL) {
        av_buf_add(&url, (av_str_t){ base, origin });
        av_buf_text(&url, path);
    }

    if (path == NULL || av_buf_finish(&url).data == NULL) {
        (void) av_node_no_memory(ref);
        return NULL;
    }

    return av_source_open_url(ref, av_str(url.data));
}


/* Opens what precedes the "#". The scratch has room for it. */
static const av_node_t *
av_ref_open(const av_node_t *ref, av_str_t name, char *scratch)
{
    const char       *file;
    const char *const base = av_node_url(ref);

    if (name.len == 0) {
        return av_node_root(ref);
    }

    if (memchr(name.data, ':', name.len) != NULL) {
        return av_source_open_url(ref, name);
    }

    if (base != NULL) {
        return av_ref_open_relative_url(ref, base, name);
    }

    file = av_ref_join(&ref->source->arena, ref->file,
                       av_str_unquote(scratch, name, false));
    if (file == NULL) {
        (void) av_node_no_memory(ref);
        return NULL;
    }

    return av_source_open_file(ref, file);
}


const av_node_t *
av_node_resolve(const av_node_t *ref)
{
    char            *scratch;
    av_str_t         rest;
    const av_node_t *node;

    if (ref->source->no_memory || !av_node_expect(ref, JSON_STRING)) {
        return NULL;
    }

    rest = av_str(json_string_value(ref->json));

    scratch = av_alloc(&ref->source->arena, rest.len + 1);
    if (scratch == NULL) {
        (void) av_node_no_memory(ref);
        return NULL;
    }

    node = av_ref_open(ref, av_str_cut(&rest, '#'), scratch);
    if (node == NULL) {
        return NULL;
    }

    /*
     * The pointer is in scratch too. That is safe: each token is written no
     * further right than where it is read from.
     */

    node = av_ref_descend(node, av_str_unquote(scratch, rest, false), scratch);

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
