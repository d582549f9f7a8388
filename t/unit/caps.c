/* "x-cap", in an operator's own pack. */

#include "lib/trial.h"


#define PACK(operation)                                                        \
    "{'x-account-validate':{'key-case':true}," TRIAL_PATHS(                    \
        "'/':{'post':{" operation "}}") "}"

#define STRINGS TRIAL_BODY("{'additionalProperties':{'type':'string'}}")
#define CAPPED  PACK("'x-cap':{'operation':'new'}," STRINGS)


static const char *
verdict(const av_policy_t *policy, const char *body)
{
    return trial(policy, "POST /", body, NULL).verdict;
}


UNIT_TEST(a_failure_is_reported_under_the_lower_of_its_rule_and_its_cap)
{
    const av_policy_t *const policy = trial_policy(CAPPED);

    assert_string_equal(verdict(policy, "{'a':1}"), "~new a");
    assert_string_equal(verdict(policy, "{"), "~new");

    av_policy_set_level(policy, av_str("schema.type"), AV_LEVEL_WARN);
    assert_string_equal(verdict(policy, "{'a':1}"), "~schema.type a");

    av_policy_set_level(policy, av_str("new"), AV_LEVEL_OFF);
    assert_string_equal(verdict(policy, "{'a':1}"), "");

    av_policy_set_level(policy, av_str("*"), AV_LEVEL_ENFORCE);
    assert_string_equal(verdict(policy, "{'a':1}"), "schema.type a");
    assert_int_equal(trial(policy, "POST /", "{", NULL).status, 400);
}


UNIT_TEST(a_cap_on_a_field_covers_that_field_only)
{
    const av_policy_t *const policy = trial_policy(
        PACK("'x-cap':{'fields':{'a':'new','list[].b':'new'}}," TRIAL_BODY(
            "{'additionalProperties':false,'properties':{"
            "'a':{'required':['x']},'ab':false,"
            "'list':{'items':{'properties':{'b':false,'c':false}}}}}")));

    assert_string_equal(verdict(policy, "{'a':{}}"), "~new a.x");
    assert_string_equal(verdict(policy, "{'ab':1}"), "schema.false ab");
    assert_string_equal(verdict(policy, "{'list':[{},{'b':1,'c':1}]}"),
                        "~new list[1].b, schema.false list[1].c");
    assert_string_equal(verdict(policy, "{'list':[{'B':1}]}"),
                        "~new list[0].b");
    assert_string_equal(verdict(policy, "{"), "body.syntax");

    /* a key that only looks like a place inside the field */

    assert_string_equal(verdict(policy, "{'a.x':1}"),
                        "schema.additional-properties a.x");
}


UNIT_TEST(a_cap_does_not_weaken_another_pack)
{
    av_policy_t *policy;

    policy = trial_policy(CAPPED);
    trial_mount(policy, PACK(TRIAL_BODY("{'required':['b']}")), NULL);

    assert_string_equal(verdict(policy, "{"), "body.syntax");
    assert_string_equal(verdict(policy, "{'a':1}"),
                        "~new a, schema.required b");

    /* nor does a pack that reads no body lift it */

    policy = trial_policy(PACK(""));
    trial_mount(policy, CAPPED, NULL);

    assert_string_equal(verdict(policy, "{"), "~new");
}


UNIT_TEST(a_capped_token_failure_skips_no_other_check)
{
    av_policy_t *const policy = trial_policy(
        PACK("'x-cap':{'operation':'new'},'security':[{'t':['write']}]"));

    static const char *const token[] = { "token", NULL };

    trial_mount(policy, PACK(TRIAL_BODY("{'required':['b']}")), NULL);
    policy->lookups = token;

    assert_string_equal(
        trial(policy, "POST /\nAuthorization: a", "{}", "{'token':500}")
            .verdict,
        "~new, schema.required b");
}


UNIT_TEST(mistakes)
{
    av_diagnostic_t error;

    static const struct {
        const char *pack;
        const char *cause;
    } rows[] = {
        { PACK("'x-cap':{'operation':'New'}"), "invalid id" },
        { PACK("'x-cap':{'operation':'body.syntax'}"), "another level" },
        { PACK("'x-cap':{'fields':['a']}"), "must be an object" },
        { PACK("'x-cap':{'fields':{'':'new'}}"), "needs a name" },
        { PACK("'x-cap':{'feilds':{}}"), "feilds" },
    };

    UNIT_EACH(row, rows) {
        assert_null(trial_load(row->pack, "", &error));
        unit_check(strstr(error.text, row->cause) != NULL, "%s", error.text);
    }
}
