#include "validator/cap.h"


static av_mounted_rule_t
av_cap_lower(av_mounted_rule_t own, av_mounted_rule_t cap)
{
    if (cap.rule != NULL && av_mounted_level(cap) < av_mounted_level(own)) {
        return cap;
    }

    return own;
}


/* Whether a match could be the cause of a failure that a mount reports. */
static bool
av_cap_could_cause(const av_route_match_t *match, const av_mount_t *mount,
                   av_engine_rule_t rule)
{
    const av_operation_t *const operation = match->operation;

    switch (rule) {

    case AV_RULE_NO_BODY:
    case AV_RULE_WORK:
    case AV_RULE_LOOKUPS:
    case AV_RULE_TOKEN:
    case AV_RULE_SCOPE:
        return match->mount == mount;

    case AV_RULE_LOOKUP_FAILED:
    case AV_RULE_LOOKUP_UNAUTHORIZED:
    case AV_RULE_LOOKUP_FORBIDDEN:
    case AV_RULE_LOOKUP_RATE_LIMITED:
        return operation->lookups.count > 0 || operation->security.count > 0;

    case AV_RULE_REPEATED_HEADER:
        return match->mount == mount || operation->content.count > 0;

    default:
        /* the rest are about the body, which all the matches share */
        return operation->content.count > 0;
    }
}


static const av_rule_t *
av_cap_of_operation(const av_operation_t *operation, av_engine_rule_t rule)
{
    if (operation->caps.operation != NULL) {
        return operation->caps.operation;
    }

    /* a token that cannot be checked must not pass for a valid one */

    if (rule >= AV_RULE_LOOKUPS && operation->security.count == 0) {
        return operation->caps.lookups;
    }

    return NULL;
}


av_mounted_rule_t
av_cap_engine_rule(const av_routes_t *routes, const av_mount_t *mount,
                   av_engine_rule_t rule)
{
    size_t                  i;
    av_mounted_rule_t       cap, highest;
    const av_route_match_t *match;
    const av_mounted_rule_t own = { mount, &av_engine_rules[rule].rule };

    if (routes == NULL || rule == AV_RULE_UNKNOWN) {
        return own;
    }

    /* these could turn the request into one for another method of its path */

    if (rule == AV_RULE_METHOD_OVERRIDE || rule == AV_RULE_PATH) {
        return av_cap_lower(
            own, (av_mounted_rule_t){ routes->declarer, routes->path_cap });
    }

    highest = (av_mounted_rule_t){ NULL, NULL };

    for (i = 0; i < routes->matches.count; i++) {
        match = routes->matches.items[i];

        if (!av_cap_could_cause(match, mount, rule)) {
            continue;
        }

        cap.mount = match->mount;
        cap.rule = av_cap_of_operation(match->operation, rule);

        if (cap.rule == NULL) {
            return own;
        }

        if (highest.rule == NULL
            || av_mounted_level(cap) > av_mounted_level(highest)) {
            highest = cap;
        }
    }

    return av_cap_lower(own, highest);
}


const av_rule_t *
av_cap_of_field(const av_operation_t *operation, av_str_t field, bool stateful)
{
    size_t                 i;
    const av_field_cap_t  *cap;
    const av_caps_t *const caps = &operation->caps;
    const av_list_t       *list = &caps->fields;

    if (stateful) {
        list = &caps->state;
    }

    for (i = 0; i < list->count; i++) {
        cap = list->items[i];

        if (av_field_match(cap->field, field).matches) {
            return cap->rule;
        }
    }

    if (stateful && caps->lookups != NULL) {
        return caps->lookups;
    }

    return caps->operation;
}


av_mounted_rule_t
av_cap_pack_rule(const av_mount_t *mount, const av_rule_t *rule,
                 const av_rule_t *cap)
{
    const av_mounted_rule_t own = { mount, rule };

    /* no cap: if a "warn" rule is enforced, the operator asked for that */

    if (rule->level == AV_LEVEL_WARN) {
        return own;
    }

    return av_cap_lower(own, (av_mounted_rule_t){ mount, cap });
}
