/* Standard base64. Line breaks may be anywhere, and padding may be left out. */

#include "formats/format.h"
#include "json/base64.h"


av_hot bool
av_format_base64(av_str_t s)
{
    av_base64_t base64 = { 0 };

    av_base64_add(&base64, s);

    return av_base64_is_valid(&base64);
}
