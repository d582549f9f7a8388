/* Records a load's mistakes and warnings, each with the place of its node. */

#include <stdarg.h>
#include <stdio.h>

#include "document/file.h"


/* Appends at an offset and returns the new one. It allocates nothing. */
static size_t
av_report_print(av_diagnostic_t *out, size_t at, const char *text)
{
    while (*text != '\0' && at < AV_DIAGNOSTIC_SIZE - 1) {
        out->text[at++] = *text++;
    }

    out->text[at] = '\0';

    return at;
}


/* Prints a node's JSON pointer, and returns its length. */
static size_t
av_report_print_pointer(av_diagnostic_t *out, const av_node_t *node)
{
    char   piece[24];
    size_t i, at;

    if (node->up == NULL) {
        return av_report_print(out, 0, "");
    }

    at = av_report_print(out, av_report_print_pointer(out, node->up), "/");

    if (node->key.data == NULL) {
        (void) snprintf(piece, sizeof(piece), "%zu", node->index);
        return av_report_print(out, at, piece);
    }

    for (i = 0; i < node->key.len; i++) {
        const char c[] = { node->key.data[i], '\0' };

        if (*c == '/') {
            at = av_report_print(out, at, "~1");

        } else if (*c == '~') {
            at = av_report_print(out, at, "~0");

        } else {
            at = av_report_print(out, at, c);
        }
    }

    return at;
}


/* Adds an entry to the list of diagnostics, unless its line is there. */
static bool
av_report_collect(av_source_t *source, const av_diagnostic_entry_t *entry,
                  const av_diagnostic_t *line)
{
    json_t *reported;

    if (source->reported == NULL) {
        source->reported = av_source_keep(source, json_object());
    }

    reported = source->reported;

    if (json_object_get(reported, line->text) != NULL) {
        return true;
    }

    if (json_object_set_new_nocheck(reported, line->text, json_null()) != 0) {
        return false;
    }

    return av_diagnostics_add(source->options.diagnostics, entry);
}


static void
av_report_entry(const av_node_t *node, const av_diagnostic_entry_t *entry)
{
    av_diagnostic_t    line = { "" };
    av_source_t *const source = node->source;

    av_diagnostic_print(&line, entry);

    if (entry->kind == NULL && !source->failed) {
        source->failed = true;
        *source->error = line;
    }

    if (source->options.diagnostics == NULL || source->no_memory) {
        return;
    }

    if (!av_report_collect(source, entry, &line)) {
        (void) av_node_no_memory(node);
    }
}


/* Records a warning of this kind or, if that is NULL, a mistake. */
static void
av_report(const av_node_t *node, const char *kind, const char *cause)
{
    av_diagnostic_t       pointer;
    av_diagnostic_entry_t entry = { .kind = kind,
                                    .file = node->file,
                                    .pointer = pointer.text,
                                    .cause = cause };

    if (!node->source->no_memory) {
        node = av_node_original(node);
        entry.file = node->file;
        entry.position = av_node_position(node);
    }

    (void) av_report_print_pointer(&pointer, node);

    av_report_entry(node, &entry);
}


void
av_file_warn(av_file_t *file, av_position_t position, const char *kind,
             const char *cause)
{
    const av_diagnostic_entry_t entry = { .kind = kind,
                                          .file = file->root.file,
                                          .pointer = "",
                                          .position = position,
                                          .cause = cause };

    av_report_entry(&file->root, &entry);
}


bool
av_node_fail(const av_node_t *node, const char *format, ...)
{
    char    cause[AV_DIAGNOSTIC_SIZE];
    va_list args;

    va_start(args, format);
    (void) vsnprintf(cause, sizeof(cause), format, args);
    va_end(args);

    if (node->source->lenient != NULL) {
        (void) av_node_warn(node, node->source->lenient, "%s", cause);

    } else {
        av_report(node, NULL, cause);
    }

    return false;
}


bool
av_node_no_memory(const av_node_t *node)
{
    node->source->no_memory = true;

    av_report(node, NULL, "out of memory");

    return false;
}


bool
av_node_warn(const av_node_t *node, const char *kind, const char *format, ...)
{
    char    cause[AV_DIAGNOSTIC_SIZE];
    va_list args;

    if (node->source->options.diagnostics == NULL) {
        return true;
    }

    va_start(args, format);
    (void) vsnprintf(cause, sizeof(cause), format, args);
    va_end(args);

    av_report(node, kind, cause);

    return true;
}
