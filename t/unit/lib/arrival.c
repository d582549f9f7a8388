#include "arrival.h"
#include "unit.h"


bool
arrival_feed(void *data, av_str_t piece)
{
    arrival_t *const   arrival = data;
    const bool         more = av_validator_feed(&arrival->validator, piece);
    const av_stream_t *stream = arrival->validator.stream;
    const size_t       held = arrival->validator.arena.size + stream->arena.size
                        + av_builder_size(&stream->reader.builder);

    arrival->peak = held > arrival->peak ? held : arrival->peak;

    return more;
}


void
arrival_start(arrival_t *arrival, const av_policy_t *policy, const char *head)
{
    drive_init(&arrival->drive, av_str(head), av_str(""));
    arrival->drive.request.length = -1;
    arrival->peak = 0;

    assert_int_equal(av_validator_start(&arrival->validator, policy,
                                        &arrival->drive.request),
                     AV_STEP_BODY);
}


const char *
arrival_response(const av_policy_t *policy, const char *head, const char *body,
                 uint64_t cuts)
{
    drive_t        drive;
    const char    *text;
    av_response_t  response;
    av_validator_t validator;

    drive_init(&drive, av_str(head), av_str(body));
    drive.cuts = cuts;

    assert_int_equal(drive_run(&drive, &validator, policy), AV_STEP_DONE);
    assert_true(av_validator_response(&validator, &response));

    text = unit_format("%s", response.body.data);

    av_validator_free(&validator);

    return text;
}
