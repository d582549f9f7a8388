#include "json/base64.h"
#include "json/scan.h"


av_hot void
av_base64_add(av_base64_t *base64, av_str_t piece)
{
    const char       *p, *stop;
    const char *const end = piece.data + piece.len;

    for (p = piece.data; p < end && !base64->broken; p++) {
        if (base64->pads == 0) {
            stop = av_scan->base64(p, end);
            base64->digits += (size_t) (stop - p);

            if (stop == end) {
                return;
            }

            p = stop;
        }

        if (*p == '=') {
            base64->pads++;

        } else if (*p != '\n' && *p != '\r') {
            base64->broken = true;
        }
    }
}
