/* Explains an error in a JSON text: its line and column, or the encoding. */

#ifndef AV_JSON_POSITION_H
#define AV_JSON_POSITION_H

#include "core/text.h"


/* The bytes that av_position_encoding() looks at. */
#define AV_POSITION_SIGNATURE 3


/* Names a byte-order mark or UTF-16 that the text starts with; else NULL. */
const char *av_position_encoding(const av_text_t *text);

/*
 * Finds the line and the column (in characters) of an offset, both from 1.
 * Returns false if the text cannot be read.
 */
bool av_position_find(const av_text_t *text, size_t offset, size_t *line,
                      size_t *column);

#endif /* AV_JSON_POSITION_H */
