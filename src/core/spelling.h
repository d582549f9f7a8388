/* Near-miss spelling: whether a word is probably a slip for another. */

#ifndef AV_CORE_SPELLING_H
#define AV_CORE_SPELLING_H

#include "core/str.h"


/*
 * Whether the two differ, but only in the case of letters and by one slip at
 * most: a byte added, left out or replaced, or two neighbours swapped.
 */
bool av_is_near_miss(av_str_t a, av_str_t b);

#endif /* AV_CORE_SPELLING_H */
