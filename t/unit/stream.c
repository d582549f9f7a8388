/* A body that arrives in pieces gets the verdict that it would get whole. */

#include "lib/arrival.h"
#include "lib/pieces.h"
#include "lib/trial.h"


#define HEAD "POST /\nContent-Type: application/json"

#define MEMBERS                                                                \
    "'scan':{'format':'byte','pattern':'^(?!data:)','maxLength':30000},"       \
    "'words':{'pattern':'^[a-z/\\\\n]*!$'},"                                   \
    "'name':{'minLength':2100,'maxLength':20000,'pattern':'^(.)\\\\1'},"       \
    "'list':{'uniqueItems':true}"

static const char pack[] = "{" TRIAL_PATHS(
    "'/':{'post':{" TRIAL_BODY("{'properties':{" MEMBERS "}}") "}}") "}";


/* A string of about so many bytes, from a few pieces, with an odd one out. */
static const char *
random_string(const char *const *pieces, size_t count, size_t len)
{
    av_buf_t     buf = { .arena = &unit_arena };
    const size_t odd_at = unit_random(3 * len + 1);

    static const char *const odd[] = {
        "=",       "!",   "\\u002B",  "\\\\", "\xc3\xa9", "\\ud83d\\ude00",
        "\\ud83d", "\\x", "\xe2\x82", "\t",   "\\\"",
    };

    while (buf.len < len) {
        av_buf_text(&buf, pieces[unit_random(count)]);

        if (buf.len / 4 == odd_at / 4) {
            av_buf_text(&buf, unit_pick(odd));
        }
    }

    return av_buf_finish(&buf).data;
}


static const char *
random_body(void)
{
    const char *name;

    static const size_t      lengths[] = { 9, 2040, 2100, 4200, 17000, 40000 };
    static const char *const scan[] = { "QUJD", "ab+9", "a\\/bc", "\\r\\n" };
    static const char *const words[] = { "a", "bcd", "\\/", "\\n", "\\u0061" };
    static const char *const wide[] = { "\xe2\x82\xac", "\\u00e9", "x" };

    name = random_string(wide, 1 + unit_random(3), unit_pick(lengths));

    return unit_format(
        "{\"scan\":\"%s\",\"n\":-12.5e+3,\n\"words\":\"%s!\",\"name\":\"%s\","
        "\"list\":[true,\"%s\",\"%s%s\"]}",
        random_string(scan, 1 + unit_random(4), unit_pick(lengths)),
        random_string(words, 1 + unit_random(5), unit_pick(lengths)), name,
        name, name, unit_random(2) ? "" : "x");
}


UNIT_TEST(cuts_change_no_response)
{
    size_t                   i, cuts, valid;
    const char              *body, *whole;
    const av_policy_t *const policy = trial_policy(pack);

    for (i = 0, valid = 0; i < 300; i++) {
        body = random_body();
        whole = arrival_response(policy, HEAD, body, 0);
        valid += strstr(whole, "body.") == NULL;

        for (cuts = 1; cuts <= 4; cuts++) {
            unit_same("in pieces",
                      arrival_response(policy, HEAD, body, i * 4 + cuts),
                      whole);
        }
    }

    /* both well-formed and malformed bodies were tried */

    assert_in_range(valid, 100, 280);
}


UNIT_TEST(keywords_see_all_of_a_long_string)
{
    const av_policy_t *const policy = trial_policy(pack);
    const char *const        digits = unit_repeat("a\\/cd\\n", 4000);
    const char *const        euros = unit_repeat("\xe2\x82\xac", 20000);

    const struct {
        const char *body;
        const char *verdict;
    } cases[] = {
        { unit_format("{'scan':'%sab=='}", digits), "" },
        { unit_format("{'scan':'%sa'}", digits), "schema.format scan" },
        { unit_format("{'scan':'%sab=c'}", digits), "schema.format scan" },
        { unit_format("{'scan':'%sabc-'}", digits), "schema.format scan" },
        { unit_format("{'scan':'%s%s'}", digits, digits),
          "schema.max-length scan" },
        { unit_format("{'words':'%s!'}", digits), "" },
        { unit_format("{'words':'%s?'}", digits), "schema.pattern words" },
        { unit_format("{'name':'%s'}", euros), "" },
        { unit_format("{'name':'%sx'}", euros), "schema.max-length name" },
        { unit_format("{'list':['%sa','%sb']}", digits, digits), "" },
        { unit_format("{'list':['%sa','%s\\u0061']}", digits, digits),
          "schema.unique-items list" },
    };

    UNIT_EACH(c, cases) {
        unit_same(c->body + strlen(c->body) - 12,
                  trial(policy, "POST /", c->body, NULL).verdict, c->verdict);
    }
}


UNIT_TEST(an_unfinished_body_holds_under_256_kb_whatever_its_shape)
{
    arrival_t         upload;
    const char *const megabyte = unit_repeat("1234", 250000);

    const char *const bodies[] = {
        unit_format("[\"%s", megabyte),
        unit_format("{\"%s", megabyte),
        unit_format("[%s", megabyte),
        unit_format("[%s", unit_series("0", 99000)),
        unit_format("[%s", unit_series("{\"a\":[]}", 40000)),
        unit_format("{%s", unit_series("\"key#\":\"\\n\"", 90000)),
        unit_format("[%s",
                    unit_series(unit_format("\"%.2000s\"", megabyte), 500)),
        unit_format("[%s",
                    unit_series(unit_format("\"%.9000s\"", megabyte), 500)),
    };

    UNIT_EACH(body, bodies) {
        arrival_start(&upload, trial_policy(pack), "POST /");

        assert_int_equal(pieces_feed(av_str(*body), (uint64_t) (body - bodies),
                                     arrival_feed, &upload),
                         strlen(*body));
        unit_check(upload.peak < 250 * 1024, "%.12s holds %zu bytes", *body,
                   upload.peak);

        av_validator_free(&upload.validator);
    }
}


UNIT_TEST(an_error_is_found_at_the_byte_that_shows_it)
{
    size_t            i;
    arrival_t         upload;
    const char *const many = unit_series("0", 50000);

    const char *const bodies[] = {
        "[1,]",
        "{\"a\" 1",
        "[tru ",
        "[1.x",
        "[\"a\\x",
        "[\"\\u12g",
        "[\"\\udc00",
        "[\"\\ud800a",
        "[\"\xe0\x80",
        "[\"a\n",
        "{} {",
        "\xef\xbb\xbf",
        "[{\"a\":1,\"a\":2}",
        unit_repeat("[", 65),
        unit_format("[%s,?", many),
        unit_format("[%s,", unit_series("0", 99999)),
    };

    UNIT_EACH(body, bodies) {
        arrival_start(&upload, trial_policy(pack), "POST /");

        for (i = 0; arrival_feed(&upload, (av_str_t){ *body + i, 1 }); i++) {
            assert_true(i + 1 < strlen(*body));
        }

        unit_check(i + 1 == strlen(*body), "%.20s fails at %zu", *body, i);

        av_validator_free(&upload.validator);
    }
}


/* Past its memory the reader misses a duplicate, which the second reading
 * finds. */
UNIT_TEST(a_body_of_many_values_has_the_same_errors)
{
    const av_policy_t *const policy = trial_policy(pack);
    const char *const        many = unit_series("[1]", 20000);

    const char *const bodies[] = {
        unit_format("{\"a\":[%s],\"scan\":\"?\"}", many),
        unit_format("[%s,{\"a\":1,\"a\":2},?]", many),
        unit_format("[%s,\n%s,%s]", many, many, many),
        unit_format("[%s", many),
    };

    UNIT_EACH(body, bodies) {
        unit_same("in pieces", arrival_response(policy, HEAD, *body, 1),
                  arrival_response(policy, HEAD, *body, 0));
    }
}


static const char *
read_nothing(void *source, size_t offset, size_t len,
             char *buf) /* NOLINT(readability-non-const-parameter) */
{
    (void) source;
    (void) offset;
    (void) len;
    (void) buf;

    return NULL;
}


/* The step after a body that can be fed, but not read back. */
static av_step_t
step_without_a_file(const char *member, const char *text)
{
    arrival_t       upload;
    av_step_t       step;
    const av_str_t  body = av_str(unit_format("{\"%s\":\"%s\"}", member, text));
    const av_text_t lost = { body.len, read_nothing, NULL };

    arrival_start(&upload, trial_policy(pack), "POST /");
    assert_true(arrival_feed(&upload, body));

    step = av_validator_body(&upload.validator, &lost);

    av_validator_free(&upload.validator);

    return step;
}


UNIT_TEST(a_scan_is_never_read_back_and_a_failed_read_is_no_pass)
{
    const char *const text = unit_repeat("aaaa", 2000);

    assert_int_equal(step_without_a_file("scan", text), AV_STEP_DONE);
    assert_int_equal(step_without_a_file("words", text), AV_STEP_NO_MEMORY);
    assert_int_equal(step_without_a_file("name", text), AV_STEP_NO_MEMORY);
}
