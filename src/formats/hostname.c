/* A host's name, by RFC 1123, section 2.1. Punycode is not decoded. */

#include "formats/format.h"


#define AV_HOSTNAME_MAX       253
#define AV_HOSTNAME_MAX_LABEL 63


bool
av_hostname_is_label(av_str_t s)
{
    size_t i;

    if (s.len == 0 || s.data[0] == '-' || s.data[s.len - 1] == '-') {
        return false;
    }

    for (i = 0; i < s.len; i++) {
        if (!av_is_alnum(s.data[i]) && s.data[i] != '-') {
            return false;
        }
    }

    return true;
}


bool
av_format_hostname(av_str_t s)
{
    av_str_t label;

    if (s.len == 0 || s.len > AV_HOSTNAME_MAX) {
        return false;
    }

    do {
        label = av_str_cut(&s, '.');

        if (label.len > AV_HOSTNAME_MAX_LABEL || !av_hostname_is_label(label)) {
            return false;
        }
    } while (s.data != NULL);

    return true;
}
