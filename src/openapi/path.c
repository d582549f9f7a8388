#include "openapi/path.h"


static bool
av_path_unquote(av_arena_t *arena, av_str_t *text)
{
    char *out;

    if (text->len == 0 || memchr(text->data, '%', text->len) == NULL) {
        return true;
    }

    out = av_alloc(arena, text->len);
    if (out == NULL) {
        return false;
    }

    *text = av_str_unquote(out, *text, false);

    return true;
}


bool
av_path_is_dots(av_str_t segment)
{
    return av_str_equal(segment, av_str("."))
           || av_str_equal(segment, av_str(".."));
}


/* Appends a segment, or acts on it if it is "." or "..". */
static void
av_path_resolve(av_path_t *path, av_str_t segment)
{
    if (!av_path_is_dots(segment)) {
        path->segments[path->count++] = segment;

    } else if (segment.len == 2 && path->count > 0) {
        path->count--;
    }
}


static void
av_path_add(av_path_t *path, av_str_t segment, unsigned how)
{
    if (segment.len == 0) {
        return;
    }

    if (how & AV_PATH_RESOLVE) {
        av_path_resolve(path, segment);

    } else {
        path->segments[path->count++] = segment;
    }
}


av_hot bool
av_path_split(av_arena_t *arena, av_path_t *path, av_str_t text, unsigned how)
{
    size_t   i, most;
    av_str_t segment;

    if ((how & AV_PATH_SLASHES) && !av_path_unquote(arena, &text)) {
        return false;
    }

    for (i = 0, most = 1; i < text.len; i++) {
        if (text.data[i] == '/') {
            most++;
        }
    }

    path->count = 0;

    path->segments = av_alloc(arena, most * sizeof(av_str_t));
    if (path->segments == NULL) {
        return false;
    }

    while (text.data != NULL) {
        segment = av_str_cut(&text, '/');

        if (!(how & AV_PATH_MATRIX)) {
            segment = av_str_cut(&segment, ';');
        }

        if ((how & AV_PATH_UNQUOTE) && !av_path_unquote(arena, &segment)) {
            return false;
        }

        av_path_add(path, segment, how);
    }

    return true;
}


/* In WHATWG's parser, unlike the others, ".." removes an empty segment too. */
static void
av_path_resolve_url(av_path_t *path)
{
    size_t       i;
    const size_t count = path->count;

    /* skip the empty segment before the first slash, and a "//host" */

    i = 1;

    if (count > 2 && path->segments[1].len == 0) {
        i = 3;
    }

    for (path->count = 0; i < count; i++) {
        av_path_resolve(path, path->segments[i]);
    }
}


bool
av_path_split_url(av_arena_t *arena, av_path_t *path, av_str_t text)
{
    size_t i, start, count;

    text = av_str_cut(&text, '#');

    *path =
        (av_path_t){ av_alloc(arena, (text.len + 1) * sizeof(av_str_t)), 0 };
    if (path->segments == NULL) {
        return false;
    }

    for (i = 0, start = 0; i <= text.len; i++) {
        if (i < text.len && text.data[i] != '/' && text.data[i] != '\\') {
            continue;
        }

        path->segments[path->count] =
            (av_str_t){ text.data + start, i - start };
        start = i + 1;

        if (!av_path_unquote(arena, &path->segments[path->count++])) {
            return false;
        }
    }

    av_path_resolve_url(path);

    for (i = 0, count = path->count, path->count = 0; i < count; i++) {
        text = path->segments[i];
        av_path_add(path, av_str_cut(&text, ';'), 0);
    }

    return true;
}


av_hot bool
av_path_is_plain(av_str_t text)
{
    char   c;
    size_t i;

    for (i = 0; i < text.len; i++) {
        c = text.data[i];

        if (c == '%' || c == '#' || c == '\\') {
            return false;
        }

        if ((c == '.' || c == '/') && i > 0 && text.data[i - 1] == '/') {
            return false;
        }
    }

    return text.len == 0 || text.data[0] != '.';
}


av_hot bool
av_path_strip(const av_path_t *path, const av_path_t *prefix, av_path_t *rest)
{
    size_t i;

    if (path->count < prefix->count) {
        return false;
    }

    for (i = 0; i < prefix->count; i++) {
        if (!av_str_equal_nocase(path->segments[i], prefix->segments[i])) {
            return false;
        }
    }

    *rest = (av_path_t){ path->segments + i, path->count - i };

    return true;
}


bool
av_path_divide(av_arena_t *arena, const av_path_t *path,
               const av_path_t *prefix, unsigned how, av_path_t *result)
{
    size_t    i;
    av_str_t  joined;
    av_path_t parent, rest;

    *result = (av_path_t){ NULL, 0 };

    if (prefix->count == 0) {
        return true;
    }

    parent = (av_path_t){ prefix->segments, prefix->count - 1 };

    if (!av_path_strip(path, &parent, &rest) || rest.count == 0) {
        return true;
    }

    joined = rest.segments[0];

    if (!av_str_take_nocase(&joined, prefix->segments[parent.count])
        || joined.len == 0)
    {
        return true;
    }

    result->segments = av_alloc(arena, (path->count + 1) * sizeof(av_str_t));
    if (result->segments == NULL) {
        return false;
    }

    for (i = 0; i < prefix->count; i++) {
        av_path_add(result, prefix->segments[i], 0);
    }

    av_path_add(result, joined, how);

    for (i = 1; i < rest.count; i++) {
        av_path_add(result, rest.segments[i], 0);
    }

    return true;
}
