#include "validator/policy.h"


bool
av_policy_mount(av_arena_t *arena, av_policy_t *policy, const av_pack_t *pack,
                av_str_t prefix)
{
    size_t      i;
    av_mount_t *mount;

    mount = av_calloc(arena, sizeof(av_mount_t));
    if (mount == NULL) {
        return false;
    }

    mount->pack = pack;
    mount->prefixed = prefix.data != NULL;

    mount->levels = av_alloc(arena, pack->rules.count * sizeof(av_level_t));
    if (mount->levels == NULL) {
        return false;
    }

    for (i = 0; i < pack->rules.count; i++) {
        mount->levels[i] = ((const av_rule_t *) pack->rules.items[i])->level;
    }

    if (!av_path_split(arena, &mount->prefix, prefix, AV_PATH_UNQUOTE)) {
        return false;
    }

    return av_list_push(arena, &policy->mounts, mount);
}


/* Whether an id, which may end in "*", selects one of a mount's rules. */
static bool
av_policy_selects(av_str_t id, const av_mount_t *mount, const av_rule_t *rule)
{
    const av_key_case_t *const key_case = &mount->pack->key_case;

    if (id.len == 0 || id.data[id.len - 1] != '*') {
        return av_str_equal(id, av_str(rule->id));
    }

    /* "* enforce" must not start refusing keys that the pack lets pass */

    if (rule == key_case->rule && key_case->opt_in
        && mount->levels[rule->index] == AV_LEVEL_OFF)
    {
        return false;
    }

    return strncmp(rule->id, id.data, id.len - 1) == 0;
}


av_set_level_t
av_policy_set_level(const av_policy_t *policy, av_str_t id, av_level_t level)
{
    size_t            m, i;
    av_set_level_t    result;
    const av_rule_t  *rule;
    const av_mount_t *mount;

    result = AV_SET_NO_MATCH;

    for (m = 0; m < policy->mounts.count; m++) {
        mount = policy->mounts.items[m];

        for (i = 0; i < mount->pack->rules.count; i++) {
            rule = mount->pack->rules.items[i];

            if (!av_policy_selects(id, mount, rule)) {
                continue;
            }

            if (!rule->fixed || level == rule->level) {
                mount->levels[i] = level;
                result = AV_SET_OK;

            } else if (result == AV_SET_NO_MATCH) {
                result = AV_SET_FIXED;
            }
        }
    }

    return result;
}


static bool
av_mount_equal(const av_mount_t *a, const av_mount_t *b)
{
    av_path_t rest;

    if (a->pack != b->pack) {
        return false;
    }

    if (a->prefixed != b->prefixed) {
        return false;
    }

    if (!av_path_strip(&a->prefix, &b->prefix, &rest)) {
        return false;
    }

    if (rest.count != 0) {
        return false;
    }

    return memcmp(a->levels, b->levels,
                  a->pack->rules.count * sizeof(av_level_t))
           == 0;
}


bool
av_policy_equal(const av_policy_t *a, const av_policy_t *b)
{
    size_t i;

    if (a->mounts.count != b->mounts.count || a->max_body != b->max_body
        || a->pass_failed_lookups != b->pass_failed_lookups
        || a->deny_unknown != b->deny_unknown)
    {
        return false;
    }

    for (i = 0; i < a->mounts.count; i++) {
        if (!av_mount_equal(a->mounts.items[i], b->mounts.items[i])) {
            return false;
        }
    }

    return true;
}
