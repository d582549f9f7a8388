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
    av_buf_t    marks;  /* an array: where the members and items stand */
    bool        marked; /* the array has been filled */
    bool        marks_sorted;
    json_t     *literals; /* YAML as it is written, by a value's address */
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

/* The position of a node, or else of its nearest ancestor that has one. */
av_position_t av_node_position(const av_node_t *node);


/* Moves a position past some text. */
void av_position_advance(av_position_t *position, av_str_t text);

/* Notes how a YAML number, or an array with numbers or booleans, is written. */
bool av_file_set_literal(av_file_t *file, const json_t *json, json_t *literal);

/* What was noted for a value, or NULL. */
json_t *av_file_literal(const av_file_t *file, const json_t *json);

/* av_node_warn() for a parser, which has no nodes yet. */
void av_file_warn(av_file_t *file, av_position_t position, const char *kind,
                  const char *cause);


/* What av_node_set_origin() noted for a value, or NULL. */
const av_node_t *av_source_find_origin(const av_source_t *source,
                                       const json_t      *json);


/* These set file->root.json from file->text. */
bool av_parse_json(av_file_t *file, av_diagnostic_t *cause);
bool av_parse_yaml(av_file_t *file, av_diagnostic_t *cause);

/* Marks a parsed JSON file. Only a load with diagnostics pays for this. */
bool av_parse_json_marks(av_file_t *file);

#endif /* AV_DOCUMENT_FILE_H */
