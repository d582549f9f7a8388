/* A JSON pointer, by RFC 6901. */

#include "formats/format.h"


bool
av_format_json_pointer(av_str_t s)
{
    size_t i;

    if (s.len > 0 && s.data[0] != '/') {
        return false;
    }

    for (i = 0; i < s.len; i++) {
        if (s.data[i] != '~') {
            continue;
        }

        if (++i == s.len || (s.data[i] != '0' && s.data[i] != '1')) {
            return false;
        }
    }

    return true;
}
