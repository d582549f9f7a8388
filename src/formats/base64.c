/* Standard base64. Line breaks may be anywhere, and padding may be left out. */

#include "json/scan.h"
#include "formats/format.h"


av_hot bool
av_format_base64(av_str_t s)
{
    size_t            digits, pads;
    const char       *p, *stop;
    const char *const end = s.data + s.len;

    digits = 0;
    pads = 0;

    for (p = s.data; p < end; p = stop + 1) {
        stop = p;

        /* no digit may follow padding */

        if (pads == 0) {
            stop = av_scan->base64(p, end);
            digits += (size_t) (stop - p);
        }

        if (stop == end) {
            break;
        }

        if (*stop == '=') {
            pads++;

        } else if (*stop != '\n' && *stop != '\r') {
            return false;
        }
    }

    /* one digit cannot make a byte; padding at most fills the last group */

    return digits % 4 != 1 && pads <= (4 - digits % 4) % 4;
}
