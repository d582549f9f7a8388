/* Compares the reader's result with jansson's. The fuzzer uses it too. */

#ifndef REFEREE_H
#define REFEREE_H

#include "core/str.h"


/*
 * Reads the text whole, and again in pieces. Returns NULL, or what the
 * reader did wrong. *accepted is set to its verdict.
 */
const char *referee_objection(av_str_t text, bool *accepted);

#endif /* REFEREE_H */
