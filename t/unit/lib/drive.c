#include <stdlib.h>

#include "drive.h"


void
drive_init(drive_t *drive, av_str_t head, av_str_t body)
{
    av_str_t            line;
    av_header_t        *header;
    av_request_t *const request = &drive->request;

    *drive = (drive_t){ .request = { .headers = drive->headers,
                                     .length = (int64_t) body.len,
                                     .now = DRIVE_NOW },
                        .body = body };

    line = av_str_cut(&head, '\n');

    request->method = av_str_cut(&line, ' ');
    request->path = av_str_cut(&line, '?');
    request->query = line;

    while (head.len > 0 && request->header_count < DRIVE_MAX_HEADERS) {
        line = av_str_cut(&head, '\n');

        header = &drive->headers[request->header_count++];
        header->name = av_str_cut(&line, ':');
        header->value = av_str_trim(line);
    }
}


static av_step_t
drive_body(const drive_t *drive, av_validator_t *validator)
{
    char        *copy;
    av_step_t    step;
    const size_t len = drive->body.len;

    if (!drive->in_place || len == 0) {
        return av_validator_body(validator, drive->body, NULL);
    }

    copy = malloc(len);
    if (copy == NULL) {
        abort();
    }

    memcpy(copy, drive->body.data, len);

    step = av_validator_body(validator, (av_str_t){ copy, len }, copy);

    free(copy);

    return step;
}


static av_step_t
drive_lookups(drive_t *drive, av_validator_t *validator)
{
    size_t       i;
    av_str_t     reply;
    unsigned     status;
    av_lookup_t *lookup;

    drive->rounds++;

    for (i = 0; i < validator->lookups.list.count; i++) {
        lookup = validator->lookups.list.items[i];

        if (lookup->outcome != AV_OUTCOME_PENDING) {
            continue;
        }

        reply = av_str("");
        status = drive->fetch(drive->data, lookup, &reply);

        if (!av_lookup_reply(&validator->lookups, lookup, status, reply)) {
            return AV_STEP_NO_MEMORY;
        }
    }

    return av_validator_resume(validator);
}


av_step_t
drive_run(drive_t *drive, av_validator_t *validator, const av_policy_t *policy)
{
    av_step_t step;

    step = av_validator_start(validator, policy, &drive->request);

    while (step == AV_STEP_BODY || step == AV_STEP_LOOKUPS) {
        step = step == AV_STEP_BODY ? drive_body(drive, validator)
                                    : drive_lookups(drive, validator);
    }

    return step;
}
