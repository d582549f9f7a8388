#include "media/type.h"


av_hot bool
av_media_is_json(av_str_t type)
{
    av_str_t tail;

    type = av_str_trim(av_str_cut(&type, ';'));

    if (type.len <= 5) {
        return false;
    }

    tail = (av_str_t){ type.data + type.len - 5, 5 };

    return av_str_equal_nocase(type, av_str("application/json"))
           || av_str_equal_nocase(tail, av_str("+json"));
}
