#include "openapi/lookup_kind.h"


const char *const av_builtin_lookup_kinds[] = {
    "account", "entity", "application", AV_LOOKUP_TOKEN, NULL,
};


bool
av_lookup_kind_is_valid(av_str_t kind)
{
    size_t i;

    for (i = 0; i < kind.len; i++) {
        if (!av_is_alnum(kind.data[i]) && kind.data[i] != '_'
            && kind.data[i] != '-' && kind.data[i] != '.')
        {
            return false;
        }
    }

    return kind.len > 0 && kind.len <= AV_LOOKUP_KIND_MAX;
}


bool
av_lookup_kind_is_listed(const char *const *list, const char *kind)
{
    for (/* void */; list != NULL && *list != NULL; list++) {
        if (strcmp(*list, kind) == 0) {
            return true;
        }
    }

    return false;
}
