/* Parses a JSON file with jansson, and finds where its members stand. */

#include "core/buf.h"
#include "document/file.h"


/* A walk through a file's text, in step with the values parsed from it. */
typedef struct {
    av_file_t    *file;
    av_str_t      rest;
    av_position_t position;
} av_json_walk_t;


/* The length of the first token: a string, a number or any other one byte. */
static size_t
av_parse_token(av_str_t text)
{
    size_t n;

    if (text.data[0] == '"') {
        for (n = 1; n < text.len && text.data[n] != '"'; n++) {
            if (text.data[n] == '\\') {
                n++;
            }
        }

        return n < text.len ? n + 1 : text.len;
    }

    for (n = 0; n < text.len; n++) {
        if (text.data[n] == '\0' || !strchr("0123456789+-.eE", text.data[n])) {
            break;
        }
    }

    return n > 0 ? n : 1;
}


/* Whether the token is an integer that does not fit in 64 signed bits. */
static bool
av_parse_overflows(av_str_t token)
{
    size_t      i = 0;
    const char *limit = "9223372036854775807";

    if (token.data[0] == '-') {
        limit = "-9223372036854775808";
        i++;
    }

    for (/* void */; i < token.len; i++) {
        if (!av_is_digit(token.data[i])) {
            return false;
        }
    }

    if (token.len != strlen(limit)) {
        return token.len > strlen(limit);
    }

    return memcmp(token.data, limit, token.len) > 0;
}


/*
 * Appends ".0" to each integer that overflows. Real files say "maximum":
 * 18446744073709551615, which jansson refuses unless it has a fraction.
 */
static av_str_t
av_parse_widen_integers(av_arena_t *arena, av_str_t text)
{
    av_str_t token;
    av_buf_t buf = { .arena = arena };

    while (text.len > 0) {
        token = (av_str_t){ text.data, av_parse_token(text) };
        text = (av_str_t){ text.data + token.len, text.len - token.len };

        av_buf_add(&buf, token);

        if (av_parse_overflows(token)) {
            av_buf_text(&buf, ".0");
        }
    }

    return av_buf_finish(&buf);
}


bool
av_parse_json(av_file_t *file, av_diagnostic_t *cause)
{
    av_str_t     text = file->text;
    json_error_t error = { 0 };
    const size_t flags =
        JSON_DECODE_ANY | JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL;

    file->root.json = json_loadb(text.data, text.len, flags, &error);

    if (file->root.json == NULL
        && json_error_code(&error) == json_error_numeric_overflow)
    {
        text = av_parse_widen_integers(&file->root.source->arena, text);
        if (text.data == NULL) {
            return av_node_no_memory(&file->root);
        }

        file->root.json = json_loadb(text.data, text.len, flags, &error);
    }

    if (file->root.json != NULL) {
        file->root.json = av_source_keep(file->root.source, file->root.json);
        if (file->root.json == NULL) {
            return av_node_no_memory(&file->root);
        }

        return true;
    }

    if (error.line < 0) {
        return av_node_no_memory(&file->root);
    }

    /* JSON is YAML too, and that parser lets a harmless duplicate pass */

    if (json_error_code(&error) == json_error_duplicate_key
        && av_parse_yaml(file, cause))
    {
        return true;
    }

    return av_file_fail(cause, "invalid JSON at line %d, column %d: %s",
                        error.line, error.column, error.text);
}


static void
av_parse_advance(av_json_walk_t *walk, size_t n)
{
    av_position_advance(&walk->position, (av_str_t){ walk->rest.data, n });

    walk->rest = (av_str_t){ walk->rest.data + n, walk->rest.len - n };
}


/* Passes the next key, scalar or opening bracket, and returns its position. */
static av_position_t
av_parse_next(av_json_walk_t *walk)
{
    size_t        n;
    av_position_t start;

    while (walk->rest.len > 0 && strchr(" \t\r\n,:]}", walk->rest.data[0])) {
        av_parse_advance(walk, 1);
    }

    start = walk->position;

    if (walk->rest.len == 0) {
        return start;
    }

    n = av_parse_token(walk->rest);

    while (n < walk->rest.len && av_is_alnum(walk->rest.data[0])
           && av_is_alnum(walk->rest.data[n]))
    {
        n++;
    }

    av_parse_advance(walk, n);

    return start;
}


/* Marks the members or items of a value whose first token has been passed. */
static bool
av_parse_mark_children(av_json_walk_t *walk, json_t *json)
{
    size_t      i;
    json_t     *child;
    const char *key;

    json_object_foreach(json, key, child)
    {
        if (!av_file_mark(walk->file, key, av_parse_next(walk))) {
            return false;
        }

        (void) av_parse_next(walk);

        if (!av_parse_mark_children(walk, child)) {
            return false;
        }
    }

    json_array_foreach(json, i, child)
    {
        if (!av_file_mark(walk->file, child, av_parse_next(walk))
            || !av_parse_mark_children(walk, child))
        {
            return false;
        }
    }

    return true;
}


bool
av_parse_json_marks(av_file_t *file)
{
    av_json_walk_t walk = { file, file->text, { 1, 1 } };

    (void) av_parse_next(&walk);

    return av_parse_mark_children(&walk, file->root.json);
}
