#include "validator/readings.h"


/* Backends differ in whether "%2F" separates segments, and ".." resolves. */
static const unsigned av_readings_ways[] = {
    AV_PATH_UNQUOTE,
    AV_PATH_UNQUOTE | AV_PATH_RESOLVE,
    AV_PATH_SLASHES | AV_PATH_RESOLVE,
    AV_PATH_SLASHES,
};


/* Adds a copy of the model, and returns its path for the caller to fill. */
static av_path_t *
av_readings_push(av_readings_t *readings, av_reading_t model)
{
    readings->items[readings->count] = model;

    return &readings->items[readings->count++].path;
}


/* Adds each way in which a backend may parse the text. */
av_hot static bool
av_readings_add(av_arena_t *arena, av_readings_t *readings, av_reading_t model,
                av_str_t text)
{
    size_t i;

    if (av_path_is_plain(text)) {
        return av_path_split(arena, av_readings_push(readings, model), text, 0);
    }

    for (i = 0; i < av_count(av_readings_ways); i++) {
        if (!av_path_split(arena, av_readings_push(readings, model), text,
                           av_readings_ways[i]))
        {
            return false;
        }
    }

    return av_path_split_url(arena, av_readings_push(readings, model), text);
}


av_hot static bool
av_readings_add_matrix(av_arena_t *arena, av_readings_t *readings,
                       av_str_t text)
{
    const av_reading_t model = { .kind = AV_READING_SENT, .matrix = true };

    if (text.len == 0 || memchr(text.data, ';', text.len) == NULL) {
        return true;
    }

    return av_path_split(arena, av_readings_push(readings, model), text,
                         AV_PATH_MATRIX | AV_PATH_UNQUOTE | AV_PATH_RESOLVE);
}


/* Whether c ends a path. Lenient parsers stop at any control character. */
static bool
av_readings_ends_path(char c)
{
    const uint8_t byte = (uint8_t) c;

    return byte <= ' ' || byte == '?' || byte == '#';
}


static bool
av_readings_add_unescaped(av_arena_t *arena, av_readings_t *readings,
                          av_reading_kind_t kind, av_str_t decoded)
{
    av_str_t           path = { decoded.data, 0 };
    const av_reading_t model = { .kind = kind, .unescaped = true };

    while (path.len < decoded.len
           && !av_readings_ends_path(decoded.data[path.len])) {
        path.len++;
    }

    /* most paths mean the same when they are parsed again */

    if (path.len == decoded.len && av_path_is_plain(path)) {
        return true;
    }

    return av_readings_add(arena, readings, model, path);
}


/*
 * A line break ends the request line. The text after it is a header if it has
 * a colon, and may be a whole request if a word of it is a path or a version.
 */
static void
av_readings_find_injection(av_readings_t *readings, av_str_t decoded)
{
    bool     query, line_break, fields, request_line;
    size_t   i;
    av_str_t rest;

    query = false;
    line_break = false;
    fields = false;
    request_line = false;

    for (i = 0; i < decoded.len; i++) {
        rest = (av_str_t){ decoded.data + i + 1, decoded.len - i - 1 };

        switch (decoded.data[i]) {

        case '?':
            query = true;
            break;

        case '=':
            fields |= query;
            break;

        case '\r':
        case '\n':
            line_break = true;
            break;

        case ':':
            fields |= line_break;
            break;

        case ' ':
        case '\t':
            if (av_str_take_nocase(&rest, av_str("HTTP/"))
                || (line_break && av_str_take_nocase(&rest, av_str("/"))))
            {
                request_line = true;
            }

            break;

        default:
            break;
        }
    }

    if (line_break && request_line) {
        readings->injection = AV_INJECTS_REQUEST;

    } else if (fields) {
        readings->injection = AV_INJECTS_FIELDS;
    }
}


/* "try_files $uri /index.php?q=$uri" makes arguments of "&name=" in a path. */
static bool
av_readings_injects_arguments(const av_request_t *request, av_str_t decoded)
{
    if (request->forwarding.query.len == 0
        || av_str_equal(request->forwarding.query, request->query))
    {
        return false;
    }

    (void) av_str_cut(&decoded, '&');
    (void) av_str_cut(&decoded, '=');

    return decoded.data != NULL;
}


/* For "proxy_pass http://backend$uri", and for captures of that URI. */
static bool
av_readings_list_unescaped(av_arena_t *arena, const av_request_t *request,
                           av_readings_t *readings)
{
    char                        *text;
    av_str_t                     decoded;
    const av_forwarding_t *const forwarding = &request->forwarding;

    text = av_alloc(arena, request->path.len);
    if (text == NULL) {
        return false;
    }

    decoded = av_str_unquote(text, request->path, false);

    if (av_readings_injects_arguments(request, decoded)) {
        readings->injection = AV_INJECTS_FIELDS;
    }

    if (!forwarding->unescaped) {
        return true;
    }

    /* "?", spaces and line breaks can be in the path only if encoded */

    if (decoded.len < request->path.len) {
        av_readings_find_injection(readings, decoded);

        if (!av_readings_add_unescaped(arena, readings, AV_READING_SENT,
                                       decoded)) {
            return false;
        }
    }

    if (!av_str_equal(decoded, forwarding->path)
        && !av_readings_add_unescaped(arena, readings, AV_READING_REWRITTEN,
                                      forwarding->path))
    {
        return false;
    }

    return av_readings_add_unescaped(arena, readings, AV_READING_RENAMED,
                                     forwarding->renamed);
}


av_hot static bool
av_readings_is_rewritten(const av_request_t *request)
{
    const av_forwarding_t *const forwarding = &request->forwarding;

    if (forwarding->path.len == 0) {
        return false;
    }

    if (!av_str_equal(forwarding->path, request->path)) {
        return true;
    }

    return !av_str_equal(forwarding->query, request->query);
}


av_hot bool
av_readings_list(av_arena_t *arena, const av_request_t *request,
                 av_readings_t *readings)
{
    av_str_t     renamed = request->forwarding.renamed;
    av_reading_t model = { .kind = AV_READING_SENT };
    const bool   rewritten = av_readings_is_rewritten(request);

    readings->count = 0;
    readings->injection = AV_INJECTS_NOTHING;

    if (!av_readings_add_matrix(arena, readings, request->path)
        || !av_readings_add(arena, readings, model, request->path))
    {
        return false;
    }

    /* nginx decodes every path, so one with an escape counts as rewritten */

    if (!rewritten && renamed.len == 0) {
        return true;
    }

    model.kind = AV_READING_REWRITTEN;

    if (rewritten
        && !av_path_split(arena, av_readings_push(readings, model),
                          request->forwarding.path, AV_PATH_RESOLVE))
    {
        return false;
    }

    model.kind = AV_READING_RENAMED;

    if (renamed.len > 0
        && !av_readings_add(arena, readings, model, av_str_cut(&renamed, '?')))
    {
        return false;
    }

    return av_readings_list_unescaped(arena, request, readings);
}
