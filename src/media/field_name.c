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
