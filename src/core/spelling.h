/* Tells whether a name that nobody declared is a slip for a declared one. */

#ifndef AV_CORE_SPELLING_H
#define AV_CORE_SPELLING_H

#include "core/str.h"


/* A shorter name is one slip away from too many real words. */
#define AV_SPELLING_MIN_LENGTH 5


/*
 * Whether "written" becomes "meant" by one insertion, deletion, change or swap
 * of neighbouring characters, or differs from it only in the case of ASCII
 * letters and in "_". False if the two are equal, or if "meant" has fewer than
 * AV_SPELLING_MIN_LENGTH characters. Both are UTF-8.
 */
bool av_is_misspelling(av_str_t written, av_str_t meant);

#endif /* AV_CORE_SPELLING_H */
