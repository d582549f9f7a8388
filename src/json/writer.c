#include "json/scan.h"
#include "json/writer.h"


static void
av_json_write_escape(av_buf_t *buf, char c)
{
    static const char hex[] = "0123456789abcdef";

    if (c == '"' || c == '\\') {
        const char pair[] = { '\\', c };

        av_buf_add(buf, (av_str_t){ pair, sizeof(pair) });

    } else {
        const char code[] = { '\\', 'u', '0', '0', hex[c / 16], hex[c % 16] };

        av_buf_add(buf, (av_str_t){ code, sizeof(code) });
    }
}


void
av_json_write_string(av_buf_t *buf, av_str_t s)
{
    const char *p, *end;

    av_buf_text(buf, "\"");

    /* keys and messages are too short for the vector scanners */

    while (s.len > 0) {
        end = s.data + s.len;
        p = av_scan_portable.text(s.data, end);

        av_buf_add(buf, av_span(s.data, p));

        if (p < end) {
            av_json_write_escape(buf, *p++);
        }

        s = av_span(p, end);
    }

    av_buf_text(buf, "\"");
}
