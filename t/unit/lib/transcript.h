/*
 * Runs the parsers of forms on a text that is cut into pieces, and writes down
 * what they hand over. The fuzzers use it too.
 */

#ifndef TRANSCRIPT_H
#define TRANSCRIPT_H

#include "core/buf.h"


/*
 * Each gives "<name|value>" for every field, and then "!" and the cause if the
 * text is malformed. A seed of 0 feeds the text whole, and 1 byte by byte.
 */
av_str_t transcript_urlencoded(av_arena_t *arena, av_str_t text, uint64_t seed);
av_str_t transcript_multipart(av_arena_t *arena, av_str_t type, av_str_t text,
                              uint64_t seed);

#endif /* TRANSCRIPT_H */
