/* What an operator has chosen: packs, where they are mounted, and levels. */

#ifndef AV_VALIDATOR_POLICY_H
#define AV_VALIDATOR_POLICY_H

#include "openapi/pack.h"


#define AV_POLICY_MAX_BODY (64UL * 1024 * 1024)


typedef struct {
    const av_pack_t *pack;
    av_path_t        prefix;
    bool             prefixed; /* else it is at "/" and at its servers' paths */
    av_level_t      *levels;   /* by the index of a rule */
} av_mount_t;


/* Starts zeroed, but for the settings. */
typedef struct {
    av_list_t mounts; /* av_mount_t; at least one */

    /* settings */
    size_t max_body; /* at most AV_JSON_MAX_SIZE */
    bool   pass_failed_lookups;
    bool   deny_unknown;
    bool   list_warnings; /* in a refusal too */

    /* The kinds of look-up that are on, then NULL; or NULL for none. */
    const char *const *lookups;
} av_policy_t;


typedef enum {
    AV_SET_NO_MATCH = 0,
    AV_SET_FIXED, /* it matches only rules with a fixed level */
    AV_SET_OK
} av_set_level_t;


/* Adds a pack with its default levels. prefix.data is NULL for no prefix. */
bool av_policy_mount(av_arena_t *arena, av_policy_t *policy,
                     const av_pack_t *pack, av_str_t prefix);

/*
 * Sets the level of the rules that an id names; it may end in "*". Only its
 * full id turns on body.key-case for a pack that has it off.
 */
av_set_level_t av_policy_set_level(const av_policy_t *policy, av_str_t id,
                                   av_level_t level);

/* Whether both give every request the same verdict, look-ups aside. */
bool av_policy_equal(const av_policy_t *a, const av_policy_t *b);

#endif /* AV_VALIDATOR_POLICY_H */
