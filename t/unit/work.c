/*
 * No body makes work blow up. Each of these would take minutes or more if the
 * work were not linear; none is timed.
 */

#include "lib/trial.h"


#define MEGABYTE 1000000


UNIT_TEST(a_megabyte_in_a_string)
{
    const char *const ascii = unit_format("'%s!'", unit_repeat("a", MEGABYTE));
    const char *const wide =
        unit_format("'%s\xc3\xa9'", unit_repeat("a", MEGABYTE));

    const trial_case_t cases[] = {
        { "{'pattern':'^[a-z]+$'}", ascii, "schema.pattern" },
        { NULL, wide, "schema.pattern" },
        { "{'pattern':'^(a+)+$'}", ascii, "schema.pattern" },
        { NULL, wide, "schema.pattern" },
        { "{'pattern':'^(?=a)(a+)+$'}", wide, "limit.work" },
        { "{'pattern':'(?=.*\\\\d)'}", ascii, "limit.work" },
        { "{'not':{'pattern':'(?=.*\\\\d)'}}", ascii, "limit.work" },
        { "{'format':'email'}", ascii, "schema.format" },
        { "{'enum':['a','b','c','d','e']}", ascii, "schema.enum" },
        { "{'maxLength':1000001}", wide, "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(a_megabyte_in_each_of_alpacas_fields)
{
    trial_t                  t;
    const av_policy_t *const policy = trial_policy("alpaca");

    static const char *const fields[][2] = {
        { "contact", "email_address" }, { "contact", "street_address" },
        { "contact", "postal_code" },   { "identity", "given_name" },
        { "identity", "tax_id" },
    };
    static const char *const pieces[] = { "1-", "p ", "p." };

    UNIT_EACH(field, fields) {
        UNIT_EACH(piece, pieces) {
            t = trial(policy, "PATCH /v1/accounts/a",
                      unit_format("{'%s':{'%s':'%s\xc3\xa9'}}", (*field)[0],
                                  (*field)[1],
                                  unit_repeat(*piece, MEGABYTE / 2)),
                      NULL);

            unit_check(t.status == 422, "%s of \"%s\": %s", (*field)[1], *piece,
                       t.verdict);
        }
    }
}


UNIT_TEST(huge_numbers)
{
    const char *const sevens = unit_repeat("7", MEGABYTE);

    const trial_case_t cases[] = {
        { "{'type':'integer','multipleOf':7}", sevens, "" },
        { NULL, unit_format("%s1", sevens), "schema.multiple-of" },
        { NULL, unit_format("7.%s1", unit_repeat("0", MEGABYTE)),
          "schema.type" },
        { NULL, unit_format("7e%s", sevens), "" },
        { NULL, "7e999999999", "" },
        { NULL, "1e999999999", "schema.multiple-of" },
        { NULL, "7e-999999999", "schema.type" },
        { "{'exclusiveMinimum':0,'maximum':850}", "1e999999999",
          "schema.maximum" },
        { NULL, "1e-999999999", "" },
        { NULL, sevens, "schema.maximum" },
        { "{'uniqueItems':true}", "[1e999999999,10e999999998]",
          "schema.unique-items" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(near_equal_keys)
{
    const char *const keys =
        unit_series("'aaaaaaaaaaaaaaaa#aaaaaaaaaaaaaaaA':0", 99990);

    const trial_case_t cases[] = {
        { "{'properties':{'b':false},'additionalProperties':{'const':0}}",
          unit_format("{%s}", keys), "" },
        { NULL, unit_format("{%s,'B':0}", keys), "body.key-case b" },
        { NULL, unit_format("{%s,'aaaaaaaaaaaaaaaa7aaaaaaaaaaaaaaaA':0}", keys),
          "body.duplicate-key" },
    };

    trial_schemas("3.1.0", "'x-account-validate':{'key-case':true}", cases,
                  av_count(cases));
}


UNIT_TEST(unique_items_on_long_arrays)
{
    const char *const numbers = unit_series("1000000000000000000000#", 99990);
    const char *const members = unit_series("'#':0", 49990);

    const trial_case_t cases[] = {
        { "{'uniqueItems':true}", unit_format("[%s]", numbers), "" },
        { NULL, unit_format("[%s,1e22]", numbers), "schema.unique-items" },
        { NULL, unit_format("[%s]", unit_series("1e#", 99990)), "" },
        { NULL, unit_format("[%s]", unit_series("'#'", 99990)), "" },
        { NULL, unit_format("[%s]", unit_series("{'#':null}", 49990)), "" },
        { NULL, unit_format("[%s]", unit_series("[#,#]", 33330)), "" },
        { NULL, unit_format("[{%s},{%s}]", members, members),
          "schema.unique-items" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(checks_on_long_arrays)
{
    const char *const numbers = unit_series("#", 49990);

    const trial_case_t cases[] = {
        { "{'x-check':{'name':'subset','each':'/a','in':'/b'}}",
          unit_format("{'a':[%s,-1],'b':[%s]}", numbers, numbers),
          "check.subset" },
        { "{'x-check':{'name':'sum','of':'n','by':'g','default':'','total':1}}",
          unit_format("[%s]", unit_series("{'n':1,'g':'#'}", 33330)), "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(fifty_thousand_failing_entries)
{
    trial_t            t;
    av_policy_t *const policy = trial_policy("alpaca");
    const char *const  body = unit_format("[%s]", unit_series("{}", 50000));

    static const char head[] = "POST /v1/accounts/a/documents/upload";

    t = trial(policy, head, body, NULL);
    assert_int_equal(t.errors, 50);
    assert_in_range(strlen(t.response), 1000, 10000);

    av_policy_set_level(policy, av_str("*"), AV_LEVEL_WARN);

    t = trial(policy, head, body, NULL);
    assert_int_equal(t.errors, 0);
    assert_int_equal(t.warnings, 50);
}


UNIT_TEST(exponential_schemas_run_out_of_budget)
{
    const char *const deep =
        unit_format("%s1%s", unit_repeat("[", 60), unit_repeat("]", 60));

    const trial_case_t cases[] = {
        { "{'allOf':[{'items':{'$ref':'#'}},{'items':{'$ref':'#'}}]}",
          "[[[[1]]]]", "" },
        { NULL, deep, "limit.work" },
        { "{'type':'array','anyOf':[{'items':{'$ref':'#'}},{'contains':{'$ref':"
          "'#'}}]}",
          deep, "limit.work" },
        { "{'not':{'$ref':'#/$defs/a'},'$defs':{'a':{'items':{'$ref':'#/$defs/"
          "a'},"
          "'contains':{'$ref':'#/$defs/a'}}}}",
          deep, "limit.work" },
    };

    TRIAL_SCHEMAS(cases);
}


/* A keyword that reads a whole tree must be charged for the whole tree. */
UNIT_TEST(exponential_schemas_pay_for_what_is_below)
{
    const char *const deep =
        unit_format("%s{'a':[%s],'b':[]}%s", unit_repeat("[", 60),
                    unit_series("#", 5000), unit_repeat("]", 60));

    static const char *const keywords[] = {
        "'uniqueItems':true",
        "'not':{'enum':[1,2,3,4,[],{}]}",
        "'x-check':{'name':'subset','each':'/b','in':'/a'}",
        "'not':{'type':'object','x-check':{'name':'subset','each':'/a','in':'/"
        "a'},'required':['c']}",
        "'items':{'x-check':{'name':'sum','of':'n','by':'a','default':'','"
        "total':1}}",
    };

    UNIT_EACH(keyword, keywords) {
        const trial_case_t cases[] = {
            { unit_format("{%s,'allOf':[{'items':{'$ref':'#'}},{'items':{'$ref'"
                          ":'#'}}]}",
                          *keyword),
              deep, "limit.work" },
        };

        TRIAL_SCHEMAS(cases);
    }
}


UNIT_TEST(exponential_schemas_pay_for_comparing_keys)
{
    const trial_case_t cases[] = {
        { unit_format("{'properties':{%s},'allOf':[{'items':{'$ref':'#'}},"
                      "{'items':{'$ref':'#'}}]}",
                      unit_series("'name#':true", 200)),
          unit_format("%s{%s}%s", unit_repeat("[", 60),
                      unit_series("'Other#':0", 5000), unit_repeat("]", 60)),
          "limit.work" },
    };

    trial_schemas("3.1.0", "'x-account-validate':{'key-case':true}", cases,
                  av_count(cases));
}


UNIT_TEST(a_branch_pays_only_for_the_members_that_it_comes_to)
{
    const char *const schema =
        unit_format("{'items':{'oneOf':[%s]},'x-detail':{'properties':{%s}}}",
                    unit_series("{'properties':{'kind':{'const':#},"
                                "'detail':{'$ref':'\\u0023/x-detail'}}}",
                                100),
                    unit_series("'k#':{'type':'string'}", 250));

    const trial_case_t cases[] = {
        { schema, unit_format("[%s]", unit_series("{'kind':1}", 5000)), "" },
        { NULL,
          unit_format("[%s]", unit_series("{'kind':1,'detail':{}}", 5000)),
          "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(failures_at_each_level_do_not_multiply_the_work)
{
    trial_t            t;
    av_policy_t *const policy = trial_schema(unit_format(
        "{'properties':{'next':{'items':{'$ref':'#'}},'list':{'items':{"
        "'allOf':[%s]}}},'required':[%s]}",
        unit_series("{'minimum':-#}", 40), unit_series("'k#'", 20)));

    av_policy_set_level(policy, av_str("schema.required"), AV_LEVEL_WARN);

    t = trial(policy, "POST /",
              unit_format("%s{'list':[%s]}%s", unit_repeat("{'next':[", 30),
                          unit_series("1", 20000), unit_repeat("]}", 30)),
              NULL);

    assert_int_equal(t.errors, 0);
    assert_int_equal(t.warnings, 50);
}


UNIT_TEST(a_sound_recursive_schema_keeps_to_the_budget)
{
    const trial_case_t cases[] = {
        { "{'oneOf':[{'type':'integer'},{'type':'array','items':{'$ref':'#'}}]"
          "}",
          unit_format("%s%s%s", unit_repeat("[", 64), unit_series("#", 99900),
                      unit_repeat("]", 64)),
          "" },
    };

    TRIAL_SCHEMAS(cases);
}
