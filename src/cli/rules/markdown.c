#include <stdio.h>

#include "cli/rules/markdown.h"


/* The most fields that a list names; one that is cut short names fewer. */
#define AV_MARKDOWN_FIELDS     14
#define AV_MARKDOWN_FIELDS_CUT 10


void
av_markdown_text(const char *text)
{
    const char *c;

    for (c = text; c != NULL && *c != '\0'; c++) {
        /* an underscore within a word is plain */

        if (strchr("\\`*[]<>|&~$", *c) != NULL
            || (*c == '_'
                && (c == text || !av_is_alnum(c[-1]) || !av_is_alnum(c[1]))))
        {
            putchar('\\');
        }

        if ((uint8_t) *c < ' ') {
            putchar(' ');

        } else {
            putchar(*c);
        }
    }
}


static void
av_markdown_code(av_str_t name)
{
    const char *c;

    putchar('`');

    for (c = name.data; c < name.data + name.len; c++) {
        if (*c == '|') {
            putchar('\\');
        }

        if ((uint8_t) *c < ' ' || *c == '`') {
            putchar('?');

        } else {
            putchar(*c);
        }
    }

    putchar('`');
}


void
av_markdown_span(const char *text)
{
    if (text != NULL) {
        av_markdown_code(av_str(text));
    }
}


/* What stands before a field's last dot. */
static av_str_t
av_markdown_parent(const char *field)
{
    const char *const dot = strrchr(field, '.');

    if (dot == NULL) {
        return av_span(field, field);
    }

    return av_span(field, dot);
}


/* Counts the fields of a parent within a range, and prints them if asked. */
static size_t
av_markdown_children(const av_list_t *fields, size_t end, av_str_t parent,
                     bool print)
{
    size_t      i, n;
    const char *field;

    for (i = 0, n = 0; i < end; i++) {
        field = fields->items[i];

        if (!av_str_equal(av_markdown_parent(field), parent)) {
            continue;
        }

        if (print) {
            if (n > 0) {
                fputs(", ", stdout);
            }

            if (*field == '\0') {
                fputs("the body", stdout);

            } else if (parent.len == 0) {
                av_markdown_code(av_str(field));

            } else {
                av_markdown_code(av_str(field + parent.len + 1));
            }
        }

        n++;
    }

    return n;
}


void
av_markdown_fields(const av_list_t *fields)
{
    size_t   i;
    av_str_t parent;
    size_t   shown = fields->count;

    if (shown > AV_MARKDOWN_FIELDS) {
        shown = AV_MARKDOWN_FIELDS_CUT;
    }

    for (i = 0; i < shown; i++) {
        parent = av_markdown_parent(fields->items[i]);

        if (av_markdown_children(fields, i, parent, false) > 0) {
            continue;
        }

        if (i > 0) {
            fputs("; ", stdout);
        }

        if (parent.len == 0) {
            (void) av_markdown_children(fields, shown, parent, true);

        } else if (av_markdown_children(fields, shown, parent, false) == 1) {
            av_markdown_code(av_str(fields->items[i]));

        } else {
            av_markdown_code(parent);
            fputs(": ", stdout);
            (void) av_markdown_children(fields, shown, parent, true);
        }
    }

    if (shown < fields->count) {
        printf("; and %zu more", fields->count - shown);
    }
}
