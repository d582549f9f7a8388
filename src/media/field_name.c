#include "media/field_name.h"


av_str_t
av_field_name_trim(av_str_t field)
{
    while (field.len > 0
           && (*field.data == ' ' || *field.data == '[' || *field.data == ']'))
    {
        field = (av_str_t){ field.data + 1, field.len - 1 };
    }

    return field;
}


/* ASP.NET ignores case, and PHP turns three characters into "_". */
static bool
av_field_name_char_matches(char sent, char wanted)
{
    if (wanted == '_' && (sent == '.' || sent == ' ' || sent == '[')) {
        return true;
    }

    return av_lower(sent) == av_lower(wanted);
}


bool
av_field_name_sets(av_str_t field, av_str_t name)
{
    char   next;
    size_t i;

    field = av_field_name_trim(field);

    if (name.len == 0 || field.len < name.len) {
        return false;
    }

    for (i = 0; i < name.len; i++) {
        if (!av_field_name_char_matches(field.data[i], name.data[i])) {
            return false;
        }
    }

    if (field.len == name.len) {
        return true;
    }

    next = field.data[name.len];

    /* a dot before a name is a path; one before a space ends a sentence */

    if (next == '.') {
        return i + 1 < field.len && field.data[i + 1] != ' ';
    }

    return next == '[' || next == ']' || next == '\0';
}


av_str_t
av_field_name_base(av_str_t field)
{
    return av_str_cut(&field, '[');
}


/* The length of what precedes the first of some characters, or a NUL. */
av_inline size_t
av_field_path_span(av_str_t text, const char *stops)
{
    size_t       i, j;
    const size_t count = strlen(stops) + 1;

    for (i = 0; i < text.len; i++) {
        for (j = 0; j < count; j++) {
            if (text.data[i] == stops[j]) {
                return i;
            }
        }
    }

    return i;
}


bool
av_field_name_is_plain(av_str_t field)
{
    return av_field_path_span(field, "[]. ") == field.len;
}


av_str_t
av_field_name_in_rack(av_str_t field)
{
    field = av_field_name_trim(field);
    field.len = av_field_path_span(field, "[]");

    return field;
}


av_str_t
av_field_name_in_php(char *out, av_str_t field)
{
    size_t   i;
    av_str_t rest;

    while (av_str_take_nocase(&field, av_str(" "))) {
        /* void */
    }

    field = av_str_cut(&field, '\0');

    /* a "[" starts a path only if a "]" follows */

    rest = field;
    (void) av_str_cut(&rest, '[');
    (void) av_str_cut(&rest, ']');

    if (rest.data != NULL) {
        field = av_field_name_base(field);
    }

    for (i = 0; i < field.len; i++) {
        out[i] = field.data[i];

        if (av_field_name_char_matches(out[i], '_')) {
            out[i] = '_';
        }
    }

    return (av_str_t){ out, field.len };
}


bool
av_field_path_next(av_str_t *path, av_str_t *key)
{
    av_str_t rest;

    rest = *path;

    if (av_str_take_nocase(&rest, av_str("."))) {
        *key = (av_str_t){ rest.data, av_field_path_span(rest, ".[]") };

        if (key->len == 0) {
            return false;
        }

        *path = (av_str_t){ rest.data + key->len, rest.len - key->len };

        return true;
    }

    if (!av_str_take_nocase(&rest, av_str("["))) {
        return false;
    }

    *key = (av_str_t){ rest.data, av_field_path_span(rest, "]") };
    rest = (av_str_t){ rest.data + key->len, rest.len - key->len };

    if (!av_str_take_nocase(&rest, av_str("]"))) {
        return false;
    }

    *path = rest;

    return true;
}


bool
av_field_path_is_valid(av_str_t path)
{
    av_str_t key;

    while (av_field_path_next(&path, &key)) {
        /* void */
    }

    return path.len == 0;
}
