#include "core/spelling.h"


bool
av_is_near_miss(av_str_t a, av_str_t b)
{
    if (av_str_equal(a, b)) {
        return false;
    }

    /* drop the common start and end, which leaves only the slip */

    while (a.len > 0 && b.len > 0 && av_lower(*a.data) == av_lower(*b.data)) {
        a = (av_str_t){ a.data + 1, a.len - 1 };
        b = (av_str_t){ b.data + 1, b.len - 1 };
    }

    while (a.len > 0 && b.len > 0
           && av_lower(a.data[a.len - 1]) == av_lower(b.data[b.len - 1]))
    {
        a.len--;
        b.len--;
    }

    if (a.len <= 1 && b.len <= 1) {
        return true;
    }

    if (a.len != 2 || b.len != 2) {
        return false;
    }

    if (av_lower(a.data[0]) != av_lower(b.data[1])) {
        return false;
    }

    return av_lower(a.data[1]) == av_lower(b.data[0]);
}
