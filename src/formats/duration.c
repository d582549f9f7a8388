/* A duration, by RFC 3339, appendix A. */

#include "formats/format.h"


/*
 * Whether s is one or more numbers, each with a unit. The units must follow one
 * another as they do in "units", with none left out between them.
 */
static bool
av_duration_has_units(av_str_t s, const char *units)
{
    size_t      i, start;
    const char *unit = NULL;

    for (i = 0; i < s.len; i++) {
        for (start = i; i < s.len && av_is_digit(s.data[i]); i++) {
            /* void */
        }

        if (i == start || i == s.len || !av_is_upper(s.data[i])) {
            return false;
        }

        if (unit == NULL) {
            unit = strchr(units, s.data[i]);
        }

        if (unit == NULL || *unit != s.data[i]) {
            return false;
        }

        unit++;
    }

    return s.len > 0;
}


bool
av_format_duration(av_str_t s)
{
    av_str_t date, time;

    if (s.len == 0 || s.data[0] != 'P') {
        return false;
    }

    time = (av_str_t){ s.data + 1, s.len - 1 };
    date = av_str_cut(&time, 'T');

    if (time.data == NULL) {
        return av_duration_has_units(date, "YMD")
               || av_duration_has_units(date, "W");
    }

    if (date.len > 0 && !av_duration_has_units(date, "YMD")) {
        return false;
    }

    return av_duration_has_units(time, "HMS");
}
