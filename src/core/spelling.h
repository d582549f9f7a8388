/* Near-miss spelling: whether a word is probably a typo for another. */

#ifndef AV_CORE_SPELLING_H
#define AV_CORE_SPELLING_H

#include "core/str.h"


/* A shorter key is one edit away from too many real words. */
#define AV_SPELLING_MIN_LENGTH 5


/*
 * Whether the two differ, but only in the case of letters and by one edit at
 * most: a byte added, left out or replaced, or two neighbours swapped.
 */
bool av_is_near_miss(av_str_t a, av_str_t b);

/*
 * Whether a request's key is a typo for a declared one: one character away from
 * it, or different only in the case of ASCII letters and in "_". Unlike
 * av_is_near_miss(), it does not allow both at once, as a client may send keys
 * of its own. "meant" must have AV_SPELLING_MIN_LENGTH characters. Both are
 * UTF-8.
 */
bool av_is_misspelling(av_str_t written, av_str_t meant);

#endif /* AV_CORE_SPELLING_H */
