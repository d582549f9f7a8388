/* Cuts a text into pieces, as a network would. Fuzzers use it too. */

#ifndef PIECES_H
#define PIECES_H

#include "core/text.h"


/* Returns false to stop. */
typedef bool (*pieces_pt)(void *data, av_str_t piece);


/*
 * Calls back with pieces whose lengths the seed decides: some texts are cut at
 * every byte, some at a few places. Each piece is a copy with no byte to spare,
 * freed after its call, so that a sanitizer sees an overrun or a later use.
 * Returns how much of the text was given out.
 */
size_t pieces_feed(av_str_t text, uint64_t seed, pieces_pt feed, void *data);

/* A text that can only be copied from, as a file can. */
av_text_t pieces_text(av_str_t text);

/* A seed that differs from text to text. */
uint64_t pieces_seed(av_str_t text);

#endif /* PIECES_H */
