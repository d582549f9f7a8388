/* A UUID of any version, in the text form of RFC 4122. */

#include "formats/format.h"


bool
av_format_uuid(av_str_t s)
{
    size_t i;

    static const char shape[] = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";

    if (s.len != sizeof(shape) - 1) {
        return false;
    }

    for (i = 0; i < s.len; i++) {
        if (shape[i] == '-' && s.data[i] != '-') {
            return false;
        }

        if (shape[i] == 'x' && av_hex(&s.data[i], 1) < 0) {
            return false;
        }
    }

    return true;
}
