#include "validator/scopes.h"


static bool
av_scopes_have(const av_json_t *granted, const char *scope)
{
    av_str_t rest;

    if (granted == NULL || granted->type != AV_JSON_STRING) {
        return false;
    }

    for (rest = av_json_text(granted); rest.data != NULL; /* void */) {
        if (av_str_equal(av_str_cut(&rest, ' '), av_str(scope))) {
            return true;
        }
    }

    return false;
}


static bool
av_scopes_have_all(const av_json_t *granted, const av_list_t *scopes)
{
    size_t i;

    for (i = 0; i < scopes->count; i++) {
        if (!av_scopes_have(granted, scopes->items[i])) {
            return false;
        }
    }

    return true;
}


void
av_scopes_validate(av_verdict_t *verdict, const av_route_match_t *match,
                   const av_json_t *reply)
{
    size_t                 i;
    const av_list_t *const security = &match->operation->security;
    const av_json_t *const active = av_json_get(reply, av_str("active"));

    if (security->count == 0) {
        return;
    }

    if (active == NULL || active->type != AV_JSON_TRUE) {
        av_verdict_add(verdict, match->mount, AV_RULE_TOKEN, "Authorization",
                       NULL);
        return;
    }

    for (i = 0; i < security->count; i++) {
        if (av_scopes_have_all(av_json_get(reply, av_str("scope")),
                               security->items[i])) {
            return;
        }
    }

    av_verdict_add(verdict, match->mount, AV_RULE_SCOPE, "Authorization", NULL);
}
