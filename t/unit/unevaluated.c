/* "unevaluatedProperties" and "unevaluatedItems". */

#include "lib/trial.h"


#define CLOSED(keywords) "{" keywords ",'unevaluatedProperties':false}"
#define HAS(name)                                                              \
    "{'properties':{'" name "':{'const':1}},'required':['" name "']}"
#define UNKNOWN "schema.unevaluated-properties "


UNIT_TEST(properties)
{
    static const trial_case_t cases[] = {
        { CLOSED("'properties':{'a':true},'patternProperties':{'^x':true}"),
          "{'a':1,'x1':1}", "" },
        { NULL, "{'b':1}", UNKNOWN "b" },
        { NULL, "[1]", "" },
        { "{'unevaluatedProperties':{'type':'string'},'allOf':[" HAS("a") "]}",
          "{'a':1,'b':'','c':1}", "schema.type c" },
        { CLOSED("'allOf':[{'additionalProperties':true}]"), "{'a':1}", "" },
        { CLOSED("'allOf':[{'unevaluatedProperties':true}]"), "{'a':1}", "" },
        { CLOSED("'additionalProperties':{'type':'number'}"), "{'a':1}", "" },
        { CLOSED("'anyOf':[" HAS("a") "," HAS("b") "]"), "{'a':1,'b':1}", "" },
        { NULL, "{'a':1,'b':2}", UNKNOWN "b" },
        { CLOSED("'oneOf':[" HAS("a") "," HAS("b") "]"), "{'a':2,'b':1}",
          UNKNOWN "a" },
        { CLOSED("'if':" HAS("a") ",'then':" HAS("b") ",'else':" HAS("c")),
          "{'a':1,'b':1}", "" },
        { NULL, "{'a':2,'b':1,'c':1}", UNKNOWN "a, " UNKNOWN "b" },
        { CLOSED("'not':{'not':" HAS("a") "}"), "{'a':1}", UNKNOWN "a" },
        { CLOSED(
              "'properties':{'a':true},'dependentSchemas':{'a':" HAS("b") "}"),
          "{'a':1,'b':1}", "" },
        { NULL, "{'b':1}", UNKNOWN "b" },
        { CLOSED("'x-absent':[null]"), "{'a':null}", "" },
        { CLOSED("'x-rule':'closed'"), "{'a':1}", "closed a" },

        /* it sees below itself, not above or beside */
        { "{'properties':{'a':true},'allOf':[{'unevaluatedProperties':false}]}",
          "{'a':1}", UNKNOWN "a" },

        /* a bad field does not make those beside it unknown */
        { CLOSED("'allOf':[{'properties':{'a':false,'b':true}}]"),
          "{'a':1,'b':1,'c':1}", "schema.false a, " UNKNOWN "c" },
        { CLOSED("'anyOf':[{'properties':{'a':false,'b':true}},false]"),
          "{'a':1,'b':1}", "schema.false a" },

        { "{'allOf':[" CLOSED(
              "'properties':{'a':{'readOnly':true}}") "],'required':['a']}",
          "{}", "" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(items)
{
    static const trial_case_t cases[] = {
        { "{'allOf':[{'prefixItems':[true]}],'unevaluatedItems':false}", "[1]",
          "" },
        { NULL, "[1,2]", "schema.unevaluated-items [1]" },
        { NULL, "{'a':1}", "" },
        { "{'allOf':[{'items':true}],'unevaluatedItems':false}", "[1,2]", "" },
        { "{'contains':{'const':1},'unevaluatedItems':{'type':'string'}}",
          "[1,'a',1,2]", "schema.type [3]" },
        { "{'contains':{'const':1},'minContains':0,'unevaluatedItems':false}",
          "[1]", "" },
        { NULL, "[]", "" },
        { "{'additionalProperties':true,'unevaluatedItems':false}", "[1]",
          "schema.unevaluated-items [0]" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(a_large_object_is_tracked_to_its_last_member)
{
    const av_policy_t *const policy =
        trial_schema(CLOSED("'patternProperties':{'^k':true}"));
    const char *const members = unit_series("'k#':1", 5000);
    const trial_t     result =
        trial(policy, "POST /", unit_format("{%s,'secret':1}", members), NULL);

    assert_string_equal(result.verdict, UNKNOWN "secret");
    assert_string_equal(result.logged, "*");
}


UNIT_TEST(recursion_does_not_double_the_work)
{
    const av_policy_t *const policy = trial_schema(CLOSED(
        "'oneOf':[{'properties':{'in':{'$ref':'#'}},'required':['in']}," HAS(
            "a") "]"));

    assert_string_equal(
        trial(policy, "POST /",
              unit_format("%s{'a':1}%s", unit_repeat("{'in':", 60),
                          unit_repeat("}", 60)),
              NULL)
            .verdict,
        "");
}


UNIT_TEST(tracking_is_charged_to_the_budget)
{
    const char *defs = "'d0':{'properties':{'a':true}}";

    /* every branch of an "anyOf" is tracked, so there are 2^24 ways down */

    for (int i = 0; i < 24; i++) {
        defs = unit_format("%s,'d%d':{'anyOf':[{'$ref':'#/$defs/"
                           "d%d'},{'$ref':'#/$defs/d%d'}]}",
                           defs, i + 1, i, i);
    }

    assert_string_equal(
        trial(trial_schema(unit_format(
                  CLOSED("'$ref':'#/$defs/d24','$defs':{%s}"), defs)),
              "POST /", "{'a':1}", NULL)
            .verdict,
        "limit.work");
}
