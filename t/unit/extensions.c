/* The "x-" keywords: rules, what counts as absent, and "x-ignore-case". */

#include "lib/trial.h"


UNIT_TEST(a_rule_covers_what_is_in_and_below_its_schema)
{
    static const trial_case_t cases[] = {
        { "{'x-rule':'outer','required':['a'],'properties':{'b':{'const':1},"
          "'c':{'x-rule':'inner','items':false}}}",
          "{'b':2,'c':[1]}", "outer a, outer b, inner c[0]" },
        { "{'properties':{'a':{'x-rule':'first','$ref':'#/$defs/one'},"
          "'b':{'$ref':'#/$defs/one'}},'$defs':{'one':{'const':1}}}",
          "{'a':2,'b':2}", "first a, schema.const b" },
        { "{'x-rule':{'id':'soft','level':'warn'},'const':1}", "2", "~soft" },
        { "{'x-rule':{'id':'idle','level':'off'},'const':1}", "2", "" },
        { "{'x-rule':{'id':'whole','field':'x.y'},'required':['a','b']}", "{}",
          "whole x.y" },
        { NULL, "{'a':1,'b':1}", "" },
        { "{'x-rule':{'id':'whole','field':'x'},'not':{'maxLength':1}}",
          "'\xc3\xa9'", "whole x" },
        { "{'items':{'x-rule':{'id':'whole','field':'x'},'const':1}}", "[2]",
          "whole [0].x" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(a_rule_gives_its_message_and_status)
{
    const trial_t t = trial(
        trial_schema(
            "{'x-rule':{'id':'r','status':409,'message':'{field}: {no} {'},"
            "'properties':{'a':{'required':['b']}}}"),
        "POST /", "{'a':{}}", NULL);

    assert_string_equal(t.message, "b: {no} {");
    assert_int_equal(t.status, 409);
}


UNIT_TEST(absent_members)
{
    static const trial_case_t cases[] = {
        { "{'required':['a']}", "{'a':null}", "schema.required a" },
        { NULL, "{'a':''}", "schema.required a" },
        { NULL, "{'a':[]}", "schema.required a" },
        { NULL, "{'a':{}}", "" },
        { NULL, "{'a':false}", "" },
        { NULL, "{'a':0}", "" },
        { NULL, "{'a':' '}", "" },
        { "{'properties':{'a':false},'additionalProperties':false}",
          "{'a':'','b':null}", "" },
        { "{'dependentRequired':{'a':['b']}}", "{'a':''}", "" },
        { NULL, "{'a':1,'b':''}", "schema.dependent-required b" },
        { "{'minProperties':1}", "{'a':null}", "schema.min-properties" },
        { "{'items':{'type':'number'}}", "[null]", "schema.type [0]" },
        { "{'x-absent':[{}],'required':['a','b']}", "{'a':null,'b':{}}",
          "schema.required b" },
    };

    trial_schemas("3.1.0", "'x-account-validate':{'absent':[null,'',[]]}",
                  cases, av_count(cases));
}


UNIT_TEST(choices_in_any_letter_case)
{
    const trial_case_t cases[] = {
        { "{'x-ignore-case':true,'enum':['Red','green']}", "'rED'", "" },
        { NULL, "'blue'", "schema.enum" },
        { NULL, "1", "schema.enum" },
        { NULL, unit_format("'%s'", unit_repeat("r", 1000)), "schema.enum" },
        { "{'x-ignore-case':true,'enum':['A','B','C','D','E','F']}", "'f'",
          "" },
        { NULL, "'g'", "schema.enum" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(text_quoted_from_the_pack_has_no_placeholders)
{
    static const char *const cases[][3] = {
        { "{'enum':['{field}','-{found}']}", "1",
          "the body must be one of: {field}, -{found}" },
        { "{'const':'{expected}'}", "1", "the body must be {expected}" },
        { "{'x-rule':'r','pattern':'a\\\\{field}'}", "'b'",
          "the body must match the pattern a\\{field}" },
        { "{'dependentRequired':{'{field}':['b']}}", "{'{field}':1}",
          "b is required when {field} is given" },
        { "{'x-rule':{'id':'r','message':'{field} {}'},'const':'{field}'}", "1",
          "the body {}" },
    };

    UNIT_EACH(c, cases) {
        unit_same((*c)[0],
                  trial(trial_schema((*c)[0]), "POST /", (*c)[1], NULL).message,
                  (*c)[2]);
    }
}


UNIT_TEST(a_pack_keeps_its_own_rule_under_a_newer_engine_rules_id)
{
    trial_t t;

    static const char *const ids[] = {
        "request.charset",     "request.form",     "request.path",
        "lookup.unauthorized", "lookup.forbidden", "lookup.rate-limited",
        "body.key-case"
    };

    UNIT_EACH(id, ids) {
        t = trial(trial_schema(unit_format(
                      "{'x-rule':{'id':'%s','status':409},'const':1}", *id)),
                  "POST /", "2", NULL);
        unit_same(*id, t.verdict, *id);
        assert_int_equal(t.status, 409);

        t = trial(trial_schema(unit_format("{'x-rule':{'id':'%s','level':'warn'"
                                           "},'properties':{'a':false}}",
                                           *id)),
                  "POST /", "{'a':1,'A':1}", NULL);
        unit_same(*id, t.verdict, unit_format("~%s a", *id));
    }
}
