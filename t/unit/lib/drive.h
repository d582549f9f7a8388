/* Takes the validator through a request as a server would. Fuzzers use it too.
 */

#ifndef DRIVE_H
#define DRIVE_H

#include "validator/validator.h"


#define DRIVE_MAX_HEADERS 16

/* 2026-06-15T12:00:00Z */
#define DRIVE_NOW 1781524800


typedef struct {
    av_request_t request;
    av_header_t  headers[DRIVE_MAX_HEADERS];
    av_str_t     body;

    /* 0 for a body that is there at once; else a seed for pieces_feed(). */
    uint64_t cuts;

    /* Returns the status of a look-up, and sets its reply. */
    unsigned (*fetch)(void *data, const av_lookup_t *lookup, av_str_t *reply);
    void *data;

    size_t rounds; /* of look-ups, so far */
} drive_t;


/* The head is "METHOD target", then a line "Name: value" for each header. */
void drive_init(drive_t *drive, av_str_t head, av_str_t body);

/* Returns the last step. The caller frees the validator. */
av_step_t drive_run(drive_t *drive, av_validator_t *validator,
                    const av_policy_t *policy);

#endif /* DRIVE_H */
