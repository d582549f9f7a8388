/* Bodies that reach the validator in pieces. Heads are drive_init()'s. */

#ifndef ARRIVAL_H
#define ARRIVAL_H

#include "drive.h"


typedef struct {
    av_validator_t validator; /* the test frees it */
    drive_t        drive;
    size_t         peak; /* of the memory held between two pieces */
} arrival_t;


/* Takes a request of unknown length to where its body is wanted. */
void arrival_start(arrival_t *arrival, const av_policy_t *policy,
                   const char *head);

/* av_validator_feed(), in the form that pieces_feed() calls. */
bool arrival_feed(void *data, av_str_t piece);

/* The response to a body that is cut as drive_t.cuts says. */
const char *arrival_response(const av_policy_t *policy, const char *head,
                             const char *body, uint64_t cuts);

#endif /* ARRIVAL_H */
