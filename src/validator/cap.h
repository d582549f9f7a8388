/*
 * Applies a pack's caps (see openapi/caps.h). A failure whose cap has a lower
 * level than its rule is reported under the cap, so the cap's metric counts
 * exactly what lifting it would refuse.
 */

#ifndef AV_VALIDATOR_CAP_H
#define AV_VALIDATOR_CAP_H

#include "validator/routing.h"


/* A rule, and the mount that gives it a level. */
typedef struct {
    const av_mount_t *mount;
    const av_rule_t  *rule;
} av_mounted_rule_t;


/*
 * The rule to report one of the engine's failures under. It is capped only if
 * every matched operation that could have caused it caps it.
 */
av_mounted_rule_t av_cap_engine_rule(const av_routes_t *routes,
                                     const av_mount_t  *mount,
                                     av_engine_rule_t   rule);

/* The cap on a field, named as for a log, or else the operation's; or NULL. */
const av_rule_t *av_cap_of_field(const av_operation_t *operation,
                                 av_str_t field, bool stateful);

/* The rule to report a pack's rule under, given its cap, which may be NULL. */
av_mounted_rule_t av_cap_pack_rule(const av_mount_t *mount,
                                   const av_rule_t *rule, const av_rule_t *cap);


static inline av_level_t
av_mounted_level(av_mounted_rule_t mounted)
{
    return mounted.mount->levels[mounted.rule->index];
}

#endif /* AV_VALIDATOR_CAP_H */
