/* Near-miss spelling: whether a word is probably a slip for another. */

#ifndef AV_CORE_SPELLING_H
#define AV_CORE_SPELLING_H

#include "core/str.h"


/* A shorter key is one slip away from too many real words. */
#define AV_SPELLING_MIN_LENGTH 5


/*
 * Whether the two differ, but only in the case of letters and by one slip at
 * most: a byte added, left out or replaced, or two neighbours swapped.
 */
bool av_is_near_miss(av_str_t a, av_str_t b);

/*
 * The test for a request's keys, which is stricter about case, as a client may
 * send keys of its own. "written" becomes "meant" by one slip in a character,
 * or else differs from it only in the case of ASCII letters and in "_". "meant"
 * must have AV_SPELLING_MIN_LENGTH characters. Both are UTF-8.
 */
bool av_is_misspelling(av_str_t written, av_str_t meant);

#endif /* AV_CORE_SPELLING_H */
