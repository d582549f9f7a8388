/* Tests how a string starts, and moves past that start. */

#ifndef AV_CORE_PREFIX_H
#define AV_CORE_PREFIX_H

#include "core/str.h"


/* If *text starts with the prefix, in any case, moves it past that. */
static inline bool
av_str_take_nocase(av_str_t *text, av_str_t prefix)
{
    if (text->len < prefix.len
        || !av_str_equal_nocase((av_str_t){ text->data, prefix.len }, prefix))
    {
        return false;
    }

    *text = (av_str_t){ text->data + prefix.len, text->len - prefix.len };

    return true;
}

#endif /* AV_CORE_PREFIX_H */
