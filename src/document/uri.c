#include "core/buf.h"
#include "document/uri.h"


/* Where the last segment of a path starts. */
static size_t
av_uri_last_segment(const char *path, size_t len)
{
    while (len > 0 && path[len - 1] != '/') {
        len--;
    }

    return len;
}


/* Drops "dir/" from the end of the path, unless dir is "..", "." or empty. */
static bool
av_uri_leave_folder(av_buf_t *path)
{
    size_t start;

    if (path->len == 0) {
        return false;
    }

    start = av_uri_last_segment(path->data, path->len - 1);

    if (strspn(path->data + start, ".") == path->len - 1 - start) {
        return false;
    }

    path->len = start;

    return true;
}


/* Resolves "." and ".." textually, as in a URI, so a file has only one name. */
static const char *
av_uri_join(av_arena_t *arena, av_str_t base, av_str_t name)
{
    av_str_t segment;
    av_buf_t path = { .arena = arena };

    if (name.data[0] != '/') {
        base.len = av_uri_last_segment(base.data, base.len);
        av_buf_add(&path, base);
    }

    while (name.data != NULL) {
        segment = av_str_cut(&name, '/');

        if (av_str_equal(segment, av_str("."))
            || (av_str_equal(segment, av_str(".."))
                && av_uri_leave_folder(&path)))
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


bool
av_uri_is_absolute(av_str_t uri)
{
    size_t i;

    for (i = 0; i < uri.len && uri.data[i] != '/'; i++) {
        if (uri.data[i] == ':') {
            return true;
        }
    }

    return false;
}


const char *
av_uri_resolve_file(av_arena_t *arena, const char *file, av_str_t reference)
{
    char *decoded;

    decoded = av_alloc(arena, reference.len);
    if (decoded == NULL) {
        return NULL;
    }

    return av_uri_join(arena, av_str(file),
                       av_str_unquote(decoded, reference, false));
}


/* Resolves a relative reference against an absolute URI. */
static const char *
av_uri_resolve_url(av_arena_t *arena, const char *base, av_str_t reference)
{
    av_str_t    path;
    const char *joined;
    av_buf_t    url = { .arena = arena };
    const char *rest = base + strcspn(base, ":") + 1;

    if (reference.len >= 2 && memcmp(reference.data, "//", 2) == 0) {
        av_buf_add(&url, av_span(base, rest));
        av_buf_add(&url, reference);

        return av_buf_finish(&url).data;
    }

    path = (av_str_t){ rest, strcspn(rest, "?") };

    if (strncmp(rest, "//", 2) == 0) {
        rest += 2 + strcspn(rest + 2, "/?");
        path = av_span(rest, path.data + path.len);

        if (path.len == 0) {
            path = av_str("/");
        }
    }

    joined = av_uri_join(arena, path, reference);
    if (joined == NULL) {
        return NULL;
    }

    av_buf_add(&url, av_span(base, rest));
    av_buf_text(&url, joined);

    return av_buf_finish(&url).data;
}


const char *
av_uri_resolve(av_arena_t *arena, const char *base, av_str_t reference)
{
    if (av_uri_is_absolute(reference)) {
        return av_strdup(arena, reference);
    }

    if (av_uri_is_absolute(av_str(base))) {
        return av_uri_resolve_url(arena, base, reference);
    }

    return av_uri_resolve_file(arena, base, reference);
}
