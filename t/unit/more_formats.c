/* schema.more-formats, which changes no verdict until it is enforced. */

#include "lib/trial.h"


#define URI    "{'format':'uri'}"
#define WARNED "~schema.more-formats"


static const char *
verdict(const char *schema, const char *body, av_level_t level)
{
    const av_policy_t *const policy = trial_schema(schema);

    assert_int_equal(
        av_policy_set_level(policy, av_str("schema.more-formats"), level),
        AV_SET_OK);

    return trial(policy, "POST /", body, NULL).verdict;
}


UNIT_TEST(each_level)
{
    static const struct {
        const char *schema, *body, *off, *warn, *enforce;
    } cases[] = {
        { "true", "1", "", "", "" },
        { URI, "'a:b'", "", "", "" },
        { URI, "1", "", "", "" },
        { URI, "'a'", "", WARNED, "schema.more-formats" },
        { "{'format':'int32'}", "'a'", "", "", "" },
        { "{'format':'int32'}", "1e10", "", WARNED, "schema.more-formats" },
        { "{'items':{'properties':{'a':" URI "}}}", "[{'a':'a:'},{'a':''}]", "",
          WARNED " [1].a", "schema.more-formats [1].a" },
        { "{'prefixItems':[" URI ",false]}", "['',1]", "schema.false [1]",
          "schema.false [1], " WARNED " [0]",
          "schema.more-formats [0], schema.false [1]" },
        { "{'anyOf':[" URI ",{'format':'date'}]}", "'a'", "", WARNED,
          "schema.any-of" },
        { "{'anyOf':[" URI ",true]}", "'a'", "", "", "" },
        { "{'oneOf':[" URI ",true]}", "'a'", "schema.one-of", "schema.one-of",
          "" },
        { "{'not':" URI "}", "'a'", "schema.not", "schema.not", "" },
        { "{'if':" URI ",'else':false}", "'a'", "", "", "schema.false" },
        { "{'if':" URI ",'then':false}", "'a'", "schema.false", "schema.false",
          "" },
        { "{'contains':" URI "}", "['a']", "", WARNED, "schema.contains" },
        { "{'x-rule':'link','format':'uri'}", "'a'", "", WARNED, "link" },
        { "{'x-rule':{'id':'link','field':'f'},'format':'uri'}", "'a'", "",
          WARNED " f", "link f" },
    };

    UNIT_EACH(c, cases) {
        unit_same(c->schema, verdict(c->schema, c->body, AV_LEVEL_OFF), c->off);
        unit_same(c->schema, verdict(c->schema, c->body, AV_LEVEL_WARN),
                  c->warn);
        unit_same(c->schema, verdict(c->schema, c->body, AV_LEVEL_ENFORCE),
                  c->enforce);
    }
}


UNIT_TEST(it_starts_at_warn_even_if_a_pack_has_a_rule_of_that_id)
{
    static const trial_case_t cases[] = {
        { "{'prefixItems':[" URI
          ",{'x-rule':'schema.more-formats','type':'null'}]}",
          "['a',1]", "schema.more-formats [1], " WARNED " [0]" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(a_preview_that_is_too_costly_refuses_nothing)
{
    const char *const body = unit_format("'%s!'", unit_repeat("a", 60));
    const char *const schema =
        "{'if':" URI ",'else':{'pattern':'^(a+)+\\\\1$'}}";

    assert_string_equal(verdict(schema, body, AV_LEVEL_WARN), "");
    assert_string_equal(verdict(schema, body, AV_LEVEL_ENFORCE), "limit.work");
}
