/*
 * The objects that a request's rules need from the backend. The engine lists
 * them and reads the replies; its caller does the fetching.
 */

#ifndef AV_VALIDATOR_LOOKUP_H
#define AV_VALIDATOR_LOOKUP_H

#include "openapi/pack.h"


#define AV_LOOKUP_MAX       64
#define AV_LOOKUP_MAX_ID    256
#define AV_LOOKUP_MAX_REPLY (1024UL * 1024)


typedef enum {
    AV_OUTCOME_FOUND = 0,
    AV_OUTCOME_NOT_FOUND,
    AV_OUTCOME_FAILED,
    AV_OUTCOME_PENDING
} av_outcome_t;


/* As the metrics spell them. */
extern const char *const av_outcome_names[AV_OUTCOME_PENDING];


typedef struct {
    const char  *kind;
    av_str_t     id; /* if pending, safe in a URI; empty for the token */
    av_outcome_t outcome;
    unsigned     status; /* of the reply; 0 if no whole one came */
    av_json_t    reply;  /* an object, if found */
} av_lookup_t;


/* The look-ups of one request. Set the arena, and zero the rest. */
typedef struct {
    av_arena_t *arena;
    av_list_t   list;     /* av_lookup_t */
    size_t      values;   /* in all the replies */
    bool        too_many; /* more than AV_LOOKUP_MAX were needed */
} av_lookups_t;


/*
 * The look-up of an id, which is added if it is new: as not found if the id
 * is unfit for a URI, and else as pending. Returns NULL if there are too many,
 * or without memory.
 */
av_lookup_t *av_lookup_ask(av_lookups_t *lookups, const char *kind,
                           av_str_t id);

/*
 * Records the reply to a pending look-up. The status is 0 if no whole reply
 * came. The text must last as long as the arena. False only without memory.
 */
bool av_lookup_reply(av_lookups_t *lookups, av_lookup_t *lookup,
                     unsigned status, av_str_t text);

bool av_lookups_have(const av_lookups_t *lookups, av_outcome_t outcome);

/*
 * The rule to report failed look-ups under. A 401, 403 or 429 is passed on,
 * since the client can act on it; all else is a 503.
 */
av_engine_rule_t av_lookups_failure(const av_lookups_t *lookups);

#endif /* AV_VALIDATOR_LOOKUP_H */
