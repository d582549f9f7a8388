#include "pack/path.h"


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


static void
av_path_add(av_path_t *path, av_str_t segment, unsigned how)
{
    if ((how & AV_PATH_RESOLVE) && av_str_equal(segment, av_str(".."))) {
        path->count -= path->count > 0;

    } else if (segment.len > 0
               && !((how & AV_PATH_RESOLVE)
                    && av_str_equal(segment, av_str("."))))
    {
        path->segments[path->count++] = segment;
    }
}


bool
av_path_split(av_arena_t *arena, av_path_t *path, av_str_t text, unsigned how)
{
    size_t   i, most;
    av_str_t segment;

    if ((how & AV_PATH_SLASHES) && !av_path_unquote(arena, &text)) {
        return false;
    }

    for (i = 0, most = 1; i < text.len; i++) {
        most += text.data[i] == '/';
    }

    path->count = 0;

    path->segments = av_alloc(arena, most * sizeof(av_str_t));
    if (path->segments == NULL) {
        return false;
    }

    while (text.data != NULL) {
        segment = av_str_cut(&text, '/');
        segment = av_str_cut(&segment, ';');

        if ((how & AV_PATH_UNQUOTE) && !av_path_unquote(arena, &segment)) {
            return false;
        }

        av_path_add(path, segment, how);
    }

    return true;
}


bool
av_path_is_plain(av_str_t text)
{
    size_t i;

    for (i = 0; i < text.len; i++) {
        if (text.data[i] == '%'
            || (text.data[i] == '.' && (i == 0 || text.data[i - 1] == '/')))
        {
            return false;
        }
    }

    return true;
}


bool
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
