#include "media/parameters.h"


/* Takes a value from *rest, which starts with its opening quote. */
static void
av_parameter_take_quoted(av_str_t *rest, av_parameter_t *parameter)
{
    size_t i;

    parameter->quoted = true;

    for (i = 1; i < rest->len && rest->data[i] != '"'; i++) {
        if (rest->data[i] == '\\') {
            i++;
        }
    }

    if (i >= rest->len) {
        parameter->malformed = true;
        *rest = (av_str_t){ NULL, 0 };
        return;
    }

    parameter->value = (av_str_t){ rest->data + 1, i - 1 };

    *rest = av_span(rest->data + i + 1, rest->data + rest->len);
    parameter->malformed = av_str_trim(av_str_cut(rest, ';')).len > 0;
}


bool
av_parameter_next(av_str_t *rest, av_parameter_t *parameter)
{
    av_str_t       piece;
    const av_str_t all = *rest;

    if (all.len == 0) {
        return false;
    }

    piece = av_str_cut(rest, ';');

    *parameter = (av_parameter_t){ .quoted = false };
    parameter->name = av_str_trim(av_str_cut(&piece, '='));
    parameter->value = av_str_trim(piece);

    if (parameter->value.len > 0 && parameter->value.data[0] == '"') {
        *rest = av_span(parameter->value.data, all.data + all.len);
        av_parameter_take_quoted(rest, parameter);
    }

    return true;
}


bool
av_parameter_find(av_str_t header, av_str_t name, av_parameter_t *parameter)
{
    (void) av_str_cut(&header, ';');

    while (av_parameter_next(&header, parameter)) {
        if (av_str_equal_nocase(parameter->name, name)) {
            return true;
        }
    }

    return false;
}


/* Counts a name as a parser does that pays no heed to quotes. */
static size_t
av_parameter_count(av_str_t header, av_str_t name)
{
    size_t   count;
    av_str_t piece;

    count = 0;

    while (header.data != NULL) {
        piece = av_str_cut(&header, ';');
        piece = av_str_cut(&piece, '=');
        piece = av_str_trim(av_str_cut(&piece, '*'));

        if (av_str_equal_nocase(piece, name)) {
            count++;
        }
    }

    return count;
}


/* Some parsers undo escapes, take "'" for a quote, or cut at these. */
static bool
av_parameter_is_plain(const av_parameter_t *parameter)
{
    char   c;
    size_t i;

    for (i = 0; i < parameter->value.len; i++) {
        c = parameter->value.data[i];

        if (c == '\\' || c == '"' || c == ';') {
            return false;
        }

        if (parameter->quoted) {
            continue;
        }

        if (c == ',' || c == ' ' || c == '\t' || (c == '\'' && i == 0)) {
            return false;
        }
    }

    return !parameter->malformed;
}


bool
av_parameter_find_unambiguous(av_str_t header, av_str_t name, av_str_t *value)
{
    av_parameter_t parameter;

    if (av_parameter_count(header, name) != 1
        || !av_parameter_find(header, name, &parameter)
        || !av_parameter_is_plain(&parameter))
    {
        return false;
    }

    *value = parameter.value;

    return true;
}
