#include "drive.h"
#include "pieces.h"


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


static bool
drive_feed(void *validator, av_str_t piece)
{
    return av_validator_feed(validator, piece);
}


static av_step_t
drive_body(const drive_t *drive, av_validator_t *validator)
{
    av_str_t  body = drive->body;
    av_text_t text = av_text(body);

    if (drive->cuts == 0) {
        return av_validator_body(validator, &text);
    }

    if (validator->stream == NULL && body.len <= validator->policy->max_body) {
        body.len = pieces_feed(body, drive->cuts, drive_feed, validator);
    }

    text = pieces_text(body);

    return av_validator_body(validator, &text);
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
