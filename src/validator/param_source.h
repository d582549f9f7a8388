/*
 * Finds the names and raw values in the place that a parameter is sent in: the
 * path, the query, the headers or the cookies.
 */

#ifndef AV_VALIDATOR_PARAM_SOURCE_H
#define AV_VALIDATOR_PARAM_SOURCE_H

#include "validator/raw.h"
#include "validator/routing.h"


/* Starts zeroed, but for the settings. */
typedef struct {
    /* settings */
    av_arena_t             *arena;
    const av_request_t     *request;
    const av_route_match_t *match;

    av_list_t query; /* av_pair_t; parsed when first needed */
} av_param_source_t;


typedef enum {
    AV_SOURCE_OK = 0,
    AV_SOURCE_MALFORMED, /* style label or matrix, without "." or ";" */
    AV_SOURCE_NO_MEMORY
} av_source_status_t;


/*
 * Lists the av_pair_t that may belong to a parameter: those with exactly its
 * name, and others that may be members of an exploded object.
 */
av_source_status_t av_param_source_list(av_param_source_t *s,
                                        const av_param_t  *param,
                                        av_list_t         *pairs);

#endif /* AV_VALIDATOR_PARAM_SOURCE_H */
