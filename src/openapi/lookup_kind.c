#include "openapi/lookup_kind.h"


const char *const av_lookup_names[AV_LOOKUP_KINDS] = {
    [AV_LOOKUP_ACCOUNT] = "account",
    [AV_LOOKUP_ENTITY] = "entity",
    [AV_LOOKUP_APPLICATION] = "application",
    [AV_LOOKUP_TOKEN] = "token",
};


bool
av_lookup_kind(av_str_t name, av_lookup_kind_t *kind)
{
    size_t i;

    for (i = 0; i < AV_LOOKUP_KINDS; i++) {
        if (av_str_equal(name, av_str(av_lookup_names[i]))) {
            *kind = (av_lookup_kind_t) i;
            return true;
        }
    }

    return false;
}
