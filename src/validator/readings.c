#include "validator/readings.h"


/* Backends differ in whether they decode first and whether they resolve. */
static const unsigned av_readings_ways[] = {
    AV_PATH_UNQUOTE,
    AV_PATH_UNQUOTE | AV_PATH_RESOLVE,
    AV_PATH_SLASHES | AV_PATH_RESOLVE,
    AV_PATH_SLASHES,
};


/* Adds a reading, and returns its path for the caller to fill. */
static av_path_t *
av_readings_push(av_readings_t *readings, av_reading_kind_t kind)
{
    av_reading_t *const reading = &readings->items[readings->count++];

    reading->kind = kind;

    return &reading->path;
}


/* Adds each way in which a backend may parse the text. */
av_hot static bool
av_readings_add(av_arena_t *arena, av_readings_t *readings,
                av_reading_kind_t kind, av_str_t text)
{
    size_t i;

    if (av_path_is_plain(text)) {
        return av_path_split(arena, av_readings_push(readings, kind), text, 0);
    }

    for (i = 0; i < av_count(av_readings_ways); i++) {
        if (!av_path_split(arena, av_readings_push(readings, kind), text,
                           av_readings_ways[i]))
        {
            return false;
        }
    }

    return av_path_split_url(arena, av_readings_push(readings, kind), text);
}


/* Lenient parsers end the target at any space that their language knows. */
static bool
av_readings_ends_path(char c)
{
    const uint8_t byte = (uint8_t) c;

    return byte <= ' ' || byte == '?' || byte == '#';
}


static bool
av_readings_add_unescaped(av_arena_t *arena, av_readings_t *readings,
                          av_str_t decoded)
{
    size_t len;

    for (len = 0; len < decoded.len; len++) {
        if (av_readings_ends_path(decoded.data[len])) {
            break;
        }
    }

    return av_readings_add(arena, readings, AV_READING_UNESCAPED,
                           (av_str_t){ decoded.data, len });
}


/*
 * A line break ends the request line. The text after it is a header if it has
 * a colon, and may be a whole request if a word of it is a path or a version.
 */
static av_injection_t
av_readings_injection(av_str_t decoded)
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
        return AV_INJECTS_REQUEST;
    }

    return fields ? AV_INJECTS_FIELDS : AV_INJECTS_NOTHING;
}


/* For "proxy_pass http://backend$uri", and for captures of that URI. */
static bool
av_readings_list_unescaped(av_arena_t *arena, const av_request_t *request,
                           av_readings_t *readings)
{
    char    *text;
    av_str_t decoded;

    if (memchr(request->path.data, '%', request->path.len) == NULL) {
        return true;
    }

    text = av_alloc(arena, request->path.len);
    if (text == NULL) {
        return false;
    }

    decoded = av_str_unquote(text, request->path, false);

    readings->injection = av_readings_injection(decoded);

    if (!av_readings_add_unescaped(arena, readings, decoded)) {
        return false;
    }

    if (av_str_equal(decoded, request->forwarding.path)) {
        return true;
    }

    return av_readings_add_unescaped(arena, readings, request->forwarding.path);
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
    av_str_t                     renamed;
    const av_forwarding_t *const forwarding = &request->forwarding;

    readings->count = 0;
    readings->injection = AV_INJECTS_NOTHING;

    if (!av_readings_add(arena, readings, AV_READING_SENT, request->path)) {
        return false;
    }

    if (av_readings_is_rewritten(request)
        && !av_path_split(arena,
                          av_readings_push(readings, AV_READING_REWRITTEN),
                          forwarding->path, AV_PATH_RESOLVE))
    {
        return false;
    }

    renamed = forwarding->renamed;

    if (renamed.len > 0
        && !av_readings_add(arena, readings, AV_READING_RENAMED,
                            av_str_cut(&renamed, '?')))
    {
        return false;
    }

    if (forwarding->unescaped) {
        return av_readings_list_unescaped(arena, request, readings);
    }

    return true;
}
