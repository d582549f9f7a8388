/* Private to this folder: one file of a pack, and the parsers that fill it. */

#ifndef AV_DOCUMENT_FILE_H
#define AV_DOCUMENT_FILE_H

#include "core/buf.h"
#include "document/source.h"


/* Every root node is the start of one of these. */
typedef struct {
    av_node_t   root; /* its json is NULL if the file could not be parsed */
    const char *url;  /* by which it was opened, or NULL */
    av_str_t    text;
    av_buf_t    marks; /* an array: where the members and items stand */
    bool        marks_sorted;
} av_file_t;


/* The file that a node is in. */
av_file_t *av_node_file(const av_node_t *node);

/* Says why a file cannot be read or parsed, and returns false. */
bool av_file_fail(av_diagnostic_t *cause, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/*
 * Notes where a member or an item stands. jansson keeps no positions, so a
 * member is known by the address of its key, and an item by its own.
 */
bool av_file_mark(av_file_t *file, const void *address, av_position_t position);

/* Where a node stands, or else the nearest node above it whose place is known.
 */
av_position_t av_node_position(const av_node_t *node);


/* Sets file->root.json, which the caller then owns, from file->text. */
bool av_parse_json(av_file_t *file, av_diagnostic_t *cause);

/* Marks a parsed JSON file. Only a load with diagnostics pays for this. */
bool av_parse_json_marks(av_file_t *file);

#endif /* AV_DOCUMENT_FILE_H */
