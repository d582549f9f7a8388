/* The engine's own rules, on the headers and the body of any request. */

#include "lib/trial.h"


#define JSON "\nContent-Type: application/json"

static const char pack[] = "{" TRIAL_PATHS("'/':{'post':{" TRIAL_BODY(
    "{'required':['a']}") "},'get':{},"
                          "'put':{'requestBody':{'content':{'application/"
                          "merge-patch+json':{}}}},"
                          "'patch':{'requestBody':{'required':true,'content':{'"
                          "text/csv':{}}}}}") "}";


typedef struct {
    const char *head;
    const char *body;
    const char *outcome; /* the status and the verdict */
} request_t;


static void
check_requests(const av_policy_t *policy, const request_t *requests, size_t n)
{
    trial_t t;

    while (n-- > 0) {
        t = trial(policy, requests[n].head, requests[n].body, NULL);

        unit_same(
            unit_format("%s %.100s", requests[n].head, requests[n].body),
            unit_format("%u%s%s", t.status, *t.verdict ? " " : "", t.verdict),
            requests[n].outcome);
    }
}


UNIT_TEST(content_type_never_turns_checking_off)
{
    static const request_t requests[] = {
        { "POST /\ncontent-type: Application/JSON ; "
          "charset=utf-8\nX-Content-Type: a",
          "{'a':1}", "200" },
        { "POST /\nContent-Type: application/ld+json", "{'a':1}", "200" },
        { "POST /\nX-Content-Type: a", "{'a':1}",
          "200 ~request.content-type Content-Type" },
        { "POST /\nContent-Type: text/plain", "{}",
          "422 ~request.content-type Content-Type, schema.required a" },
        { "POST /" JSON JSON, "{'a':1}",
          "400 request.repeated-header Content-Type" },
    };

    check_requests(trial_policy(pack), requests, av_count(requests));
}


UNIT_TEST(encodings_and_overrides)
{
    static const request_t requests[] = {
        { "POST /\nContent-Encoding: Identity", "{'a':1}", "200" },
        { "POST /\nContent-Encoding: gzip", "?",
          "415 request.content-encoding Content-Encoding" },
        { "POST /\nContent-Encoding: identity, br", "?",
          "415 request.content-encoding Content-Encoding" },
        { "POST /\nContent-Encoding: identity\nContent-Encoding: br", "?",
          "415 request.content-encoding Content-Encoding" },
        { "GET /\nx-http-method-override: POST", "",
          "400 request.method-override X-HTTP-Method-Override" },
        { "GET /\nX-HTTP-Method: POST", "",
          "400 request.method-override X-HTTP-Method" },
        { "DELETE /\nX-Method-Override: POST", "",
          "400 request.method-override X-Method-Override" },
        { "GET /other\nX-Method-Override: POST", "", "0 unjudged" },
    };

    check_requests(trial_policy(pack), requests, av_count(requests));
}


UNIT_TEST(bodies)
{
    const request_t requests[] = {
        { "POST /", "", "400 body.missing" },
        { "POST /", " ", "400 body.syntax" },
        { "POST /", "\xef\xbb\xbf{'a':1}", "400 body.encoding" },
        { "POST /", "{'a':1,'a':1}", "400 body.duplicate-key" },
        { "POST /", unit_repeat("[", 65), "400 limit.depth" },
        { "POST /", unit_format("[%s]", unit_series("0", 100000)),
          "400 limit.values" },
        { "PUT /", "", "200" },
        { "PUT /", "{", "400 body.syntax" },
        { "PATCH /\nContent-Type: text/csv", "a,b", "200 ~body.unchecked" },
        { "GET /", "{", "200" },
    };

    check_requests(trial_policy(pack), requests, av_count(requests));
}


UNIT_TEST(a_syntax_error_has_its_place_and_none_of_the_text)
{
    assert_string_equal(
        trial(trial_policy(pack), "POST /", "{\n 'a': secret}", NULL).message,
        "the body is not valid JSON: expected a value (line 2, column 7)");
}


UNIT_TEST(the_size_limit)
{
    drive_t            drive;
    av_validator_t     validator;
    av_policy_t *const policy = trial_policy(pack);

    static const request_t requests[] = {
        { "POST /", "{'a':1}", "200" },
        { "POST /", "{'a':12}", "413 limit.size" },
    };

    policy->max_body = 7;

    check_requests(policy, requests, av_count(requests));
    assert_true(trial(policy, "POST /", "{'a':12}", NULL).over_limit);
    assert_false(trial(policy, "POST /", "{'b':1}", NULL).over_limit);

    /* a known length is refused unread; an unknown one once the body is in */

    drive_init(&drive, av_str("POST /"), av_str("{\"a\":12}"));
    assert_int_equal(av_validator_start(&validator, policy, &drive.request),
                     AV_STEP_DONE);
    av_validator_free(&validator);

    drive.request.length = -1;
    assert_int_equal(av_validator_start(&validator, policy, &drive.request),
                     AV_STEP_BODY);
    assert_int_equal(
        av_validator_body(&validator, &(av_text_t){ 8, NULL, "{\"a\":12}" }),
        AV_STEP_DONE);
    assert_string_equal(validator.verdict.violations->rule->id, "limit.size");
    av_validator_free(&validator);
}
