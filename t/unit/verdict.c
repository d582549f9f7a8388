/* Which violations a verdict keeps, and how levels and several packs bear on
 * it.
 */

#include "lib/trial.h"


#define WARN(id) "'x-rule':{'id':'" id "','level':'warn'}"
#define POST(schema)                                                           \
    "{" TRIAL_PATHS("'/':{'post':{" TRIAL_BODY(schema) "}}") "}"


static const char *
verdict(const av_policy_t *policy, const char *body)
{
    return trial(policy, "POST /", body, NULL).verdict;
}


UNIT_TEST(a_field_has_one_violation)
{
    static const trial_case_t cases[] = {
        { "{'minLength':5,'pattern':'x'}", "'a'", "schema.min-length" },
        { "{'pattern':'x','minLength':5}", "'a'", "schema.pattern" },
        { "{'allOf':[{" WARN("soft") ",'const':1},{'const':2}]}", "3",
          "schema.const" },
        { NULL, "2", "~soft" },
        { "{'allOf':[{'const':2},{" WARN("soft") ",'const':1}]}", "3",
          "schema.const" },
        { "{'allOf':[{'x-rule':{'id':'idle','level':'off'},'const':1},{'const':"
          "2}]}",
          "3", "schema.const" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(the_order_is_the_schemas_not_the_bodys)
{
    static const trial_case_t cases[] = {
        { "{'properties':{'b':false,'a':false}}", "{'a':1,'b':1}",
          "schema.false b, schema.false a" },
        { NULL, "{'b':1,'a':1}", "schema.false b, schema.false a" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(fifty_warnings_do_not_hide_fifty_errors)
{
    const char *const list = unit_series("1", 60);
    const trial_t     t =
        trial(trial_schema("{'prefixItems':[{" WARN(
                  "soft") ",'items':false},{'items':false}]}"),
              "POST /", unit_format("[[%s],[%s]]", list, list), NULL);

    assert_int_equal(t.warnings, 50);
    assert_int_equal(t.errors, 50);
    assert_int_equal(av_json_get(unit_json(t.response), av_str("errors"))->len,
                     50);
}


UNIT_TEST(a_undeclared_key_is_cut_short_and_never_logged)
{
    trial_t                  t;
    const char *const        key = unit_repeat("\xc3\xa9", 32);
    const av_policy_t *const policy = trial_schema(
        "{'properties':{'a':{'additionalProperties':{'required':['b']}}}}");

    t = trial(policy, "POST /", unit_format("{'a':{'%s':{}}}", key), NULL);
    assert_string_equal(t.verdict, unit_format("schema.required a.%s.b", key));
    assert_string_equal(t.logged, "a.*.b");

    t = trial(policy, "POST /", unit_format("{'a':{'%sx':{}}}", key), NULL);
    assert_string_equal(t.verdict,
                        unit_format("schema.required a.%s....b", key));

    t = trial(policy, "POST /", "{'a':{'\\'\\n\\u0000':{}}}", NULL);
    assert_non_null(strstr(t.response, "\"a.\\\"\\u000a\\u0000.b\""));
}


UNIT_TEST(levels_are_set_by_id_or_prefix)
{
    const av_policy_t *const policy =
        trial_schema("{'prefixItems':[{'x-rule':'tax.a','const':0},{" WARN(
            "tax.b") ",'const':0},false]}");

    static const struct {
        const char    *id;
        av_level_t     level;
        av_set_level_t result;
        const char    *verdict;
    } steps[] = {
        { "tax", AV_LEVEL_OFF, AV_SET_NO_MATCH,
          "tax.a [0], ~tax.b [1], schema.false [2]" },
        { "tax.a", AV_LEVEL_OFF, AV_SET_OK, "~tax.b [1], schema.false [2]" },
        { "tax.*", AV_LEVEL_ENFORCE, AV_SET_OK,
          "tax.a [0], tax.b [1], schema.false [2]" },
        { "*", AV_LEVEL_WARN, AV_SET_OK,
          "~tax.a [0], ~tax.b [1], ~schema.false [2]" },
        { "*", AV_LEVEL_OFF, AV_SET_OK, "" },
        { "limit.*", AV_LEVEL_OFF, AV_SET_FIXED, "" },
        { "lookup.failed", AV_LEVEL_WARN, AV_SET_FIXED, "" },
    };

    UNIT_EACH(step, steps) {
        unit_check(av_policy_set_level(policy, av_str(step->id), step->level)
                       == step->result,
                   "the result of setting %s", step->id);
        unit_same(step->id, verdict(policy, "[1,1,1]"), step->verdict);
    }

    assert_string_equal(verdict(policy, unit_repeat("[", 65)), "limit.depth");
}


UNIT_TEST(every_pack_that_declares_a_request_judges_it)
{
    av_policy_t *const policy = trial_policy(POST("{'required':['a','b']}"));

    trial_mount(policy, POST("{'x-rule':'house','required':['b','c']}"), NULL);
    trial_mount(policy, POST("false"), "/elsewhere");

    assert_string_equal(verdict(policy, "{}"),
                        "schema.required a, schema.required b, house c");
    assert_string_equal(verdict(policy, "{'a':1,'b':1,'c':1}"), "");
}


UNIT_TEST(a_422_of_a_parameter_is_reported_with_the_bodys)
{
    const av_policy_t *const policy = trial_policy("{" TRIAL_PATHS(
        "'/':{'post':{'parameters':[{'name':'q','in':'query','schema':false},"
        "{'name':'r','in':'query','x-rule':{'id':'r','status':400},'schema':"
        "false}]," TRIAL_BODY("{'required':['a']}") "}}") "}");

    assert_string_equal(trial(policy, "POST /?q=1", "{}", NULL).verdict,
                        "schema.false q, schema.required a");
    assert_string_equal(trial(policy, "POST /?r=1", "{}", NULL).verdict, "r r");
    assert_int_equal(trial(policy, "POST /?q=1", "{", NULL).status, 400);
}


UNIT_TEST(policies_differ_in_any_setting)
{
    av_policy_t              b = { .max_body = AV_POLICY_MAX_BODY };
    const av_policy_t *const a = trial_schema("false");
    const av_mount_t *const  mount = a->mounts.items[0];

    assert_true(
        av_policy_mount(&unit_arena, &b, mount->pack, (av_str_t){ NULL, 0 }));
    assert_true(av_policy_equal(a, &b));

    b.deny_unknown = true;
    assert_false(av_policy_equal(a, &b));

    b.deny_unknown = false;
    av_policy_set_level(&b, av_str("schema.false"), AV_LEVEL_WARN);
    assert_false(av_policy_equal(a, &b));
}


UNIT_TEST(a_rule_that_fails_again_is_a_repeat)
{
    drive_t               drive;
    av_validator_t        validator;
    const av_violation_t *violation;

    static const bool repeats[] = { false, false, true };

    drive_init(&drive, av_str("POST /"), av_str("[1,2]"));
    drive_run(&drive, &validator, trial_schema("{'items':false}"));

    /* the first violation is the missing Content-Type */

    violation = validator.verdict.violations;

    UNIT_EACH(repeat, repeats) {
        assert_int_equal(av_verdict_repeats(&validator.verdict, violation),
                         *repeat);
        violation = violation->next;
    }

    av_validator_free(&validator);
}
