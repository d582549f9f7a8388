/* A multipart body is read as it arrives, with the verdict it would get whole.
 */

#include "lib/arrival.h"
#include "lib/pieces.h"
#include "lib/trial.h"


#define HEAD "POST /\nContent-Type: multipart/form-data; boundary=b0"
#define PART "--b0\r\nContent-Disposition: form-data; name="
#define END  "--b0--\r\n"

#define MEMBERS                                                                \
    "{'properties':{'scan':{'maxLength':50000},"                               \
    "'words':{'pattern':'^[a-z]*!$'},'n':{'type':'integer'}}}"

#define SCHEMA "{'schema':" MEMBERS "}"

static const char pack[] = "{" TRIAL_PATHS(
    "'/':{'post':{'requestBody':{'content':{'multipart/form-data':" SCHEMA
    ",'application/json':" SCHEMA "}}}}") "}";


static const char *
field(const char *name, const char *text)
{
    return unit_format(PART "%s\r\n\r\n%s\r\n", name, text);
}


static const char *
file(const char *name, const char *content)
{
    return field(unit_format("%s; filename=a", name), content);
}


UNIT_TEST(cuts_change_no_response)
{
    size_t                   cuts;
    const char              *whole;
    const av_policy_t *const policy = trial_policy(pack);
    const char *const        text = unit_repeat("abcd", 10000);
    const char *const        scan = file("scan", text);
    const char *const        many = unit_repeat(field("a[]", "1"), 5000);

    const struct {
        const char *body;
        const char *has;
    } cases[] = {
        { unit_format("%s%s" END, scan, field("n", "1")), "\"valid\"" },
        { unit_format("%s%s" END, scan, field("n", "x")), "schema.type" },
        { unit_format("%s" END, file("scan", unit_repeat(text, 2))),
          "schema.max-length" },
        { unit_format("%s" END, file("words", unit_format("%s!", text))),
          "\"valid\"" },
        { unit_format("%s" END, file("words", unit_format("%s?", text))),
          "schema.pattern" },
        { scan, "the closing boundary is missing" },
        { unit_format("%s--b0\r\nno header\r\n\r\n%s" END, scan, text),
          "body.syntax" },
        { unit_format("%s%s" END, field("_charset_", "utf-7"), scan),
          "body.encoding" },
        { unit_format("%s" END, field("words", unit_format("%s!", text))),
          "\"valid\"" },
        { unit_format("%s" END, field("note", unit_format("%s\xff", text))),
          "body.encoding" },
        { unit_format("%s" END,
                      field("_charset_",
                            unit_format("utf-8%s7", unit_repeat("-", 3000)))),
          "body.encoding" },

        /* these are read again once they are whole */
        { unit_format("%s%s" END, many, field("n", "x")), "schema.type" },
        { unit_format("a preamble\r\n%s" END, scan), "\"valid\"" },
        { unit_format("{\"scan\":\"%s\",\"n\":\"x\"}", text), "schema.type" },
    };

    UNIT_EACH(c, cases) {
        whole = arrival_response(policy, HEAD, c->body, 0);

        unit_check(strstr(whole, c->has) != NULL, "%s in %s", c->has, whole);

        for (cuts = 1; cuts <= 12; cuts++) {
            unit_same("in pieces",
                      arrival_response(policy, HEAD, c->body, cuts), whole);
        }
    }
}


/* Returns how much of the body the validator took. */
static size_t
upload_run(arrival_t *upload, const char *body, uint64_t cuts)
{
    arrival_start(upload, trial_policy(pack), HEAD);

    return pieces_feed(av_str(body), cuts, arrival_feed, upload);
}


UNIT_TEST(an_unfinished_body_holds_under_256_kb_whatever_its_shape)
{
    arrival_t         upload;
    const char *const megabyte = unit_repeat("1234", 250000);

    const char *const bodies[] = {
        file("scan", megabyte),
        field("note", megabyte),
        unit_repeat(field("a", "1"), 20000),
        unit_repeat(file("a", unit_format("%.9000s", megabyte)), 500),
    };

    UNIT_EACH(body, bodies) {
        assert_int_equal(upload_run(&upload, *body, (uint64_t) (body - bodies)),
                         strlen(*body));
        unit_check(upload.peak < 250 * 1024, "%.60s holds %zu bytes", *body,
                   upload.peak);

        av_validator_free(&upload.validator);
    }
}


UNIT_TEST(an_error_is_found_long_before_the_end)
{
    arrival_t         upload;
    const char *const body =
        unit_format("--b0\r\nno header\r\n\r\n%s", unit_repeat("abcd", 250000));

    assert_in_range(upload_run(&upload, body, 1), 1, 200000);

    av_validator_free(&upload.validator);
}


/* Reads only the first piece, which tells that the body is not JSON. */
static const char *
read_the_start(void *source, size_t offset, size_t len, char *buf)
{
    return offset == 0 ? memcpy(buf, source, len) : NULL;
}


static av_step_t
step_without_the_rest(const char *name)
{
    arrival_t         upload;
    av_step_t         step;
    const char *const body =
        unit_format("%s" END, file(name, unit_repeat("abcd", 10000)));
    const av_text_t lost = { strlen(body), read_the_start, (void *) body };

    assert_int_equal(upload_run(&upload, body, 1), lost.size);

    step = av_validator_body(&upload.validator, &lost);

    av_validator_free(&upload.validator);

    return step;
}


UNIT_TEST(a_file_is_never_read_back_and_a_failed_read_is_no_pass)
{
    assert_int_equal(step_without_the_rest("scan"), AV_STEP_DONE);
    assert_int_equal(step_without_the_rest("words"), AV_STEP_NO_MEMORY);
}


#define STATEFUL                                                               \
    "'/':{'post':{'requestBody':{'content':{'multipart/form-data':"            \
    "{'schema':{'type':'object'}}}},"                                          \
    "'x-lookups':{'one':{'lookup':'entity','id':'/body/id'}},"                 \
    "'x-state':{'properties':{'body':" MEMBERS "}}}}"

UNIT_TEST(a_file_can_be_read_back_after_look_ups)
{
    size_t             i;
    const char        *body;
    av_policy_t *const policy = trial_policy("{" TRIAL_PATHS(STATEFUL) "}");

    policy->lookups = TRIAL_ALL_LOOKUPS;

    /* trial() cuts each length of body in another way */

    for (i = 0; i < 14; i++) {
        body = unit_format("%s%s" END, field("id", "e1"),
                           file("words", unit_repeat("abcd", 10000 + i)));

        unit_same("the state's rule",
                  trial(policy, HEAD, body, "{'entity/e1':{}}").verdict,
                  "schema.pattern words");
    }
}
