/* How look-ups are asked for, and what their replies and failures do. */

#include "lib/trial.h"


static const char pack[] = "{" TRIAL_PATHS("'/{id}':{'post':{" TRIAL_BODY(
    "{'properties':{'bad':false}}") ","
                                    "'x-lookups':{'one':{'lookup':'account','"
                                    "id':'/path/id'},"
                                    "'many':{'lookup':'entity','id':'/body/"
                                    "ids'}},"
                                    "'x-state':{'properties':{'one':{'x-rule':{"
                                    "'id':'gone','field':'id'},'type':'object'}"
                                    ","
                                    "'many':{'x-rule':{'id':'some-gone','field'"
                                    ":'ids'},'x-check':{'name':'all-found'}}}}}"
                                    "}") "}";

static const char *const only_entity[] = { "entity", NULL };

static const char backend[] =
    "{'account/a':{},'entity/a':{},'entity/B_-9':{},'entity/down':500}";


static av_policy_t *
policy_with(const char *const *lookups)
{
    av_policy_t *const policy = trial_policy(pack);

    policy->lookups = lookups;

    return policy;
}


UNIT_TEST(each_distinct_safe_id_is_asked_for_once)
{
    trial_t                  t;
    const av_policy_t *const policy = policy_with(TRIAL_ALL_LOOKUPS);

    const struct {
        const char *path, *body, *asked, *verdict;
    } cases[] = {
        { "/a", "{}", "account/a", "" },
        { "/%61", "{'ids':[]}", "account/a", "" },
        { "/a", "{'ids':['a','B_-9','\\u0061',7]}",
          "account/a entity/a entity/B_-9", "" },
        { "/b", "{'ids':['a','b']}", "account/b entity/a entity/b",
          "gone id, some-gone ids" },
        { "/a.b", "{'ids':['../a','a?b','a\\r\\n','','\xc3\xa9']}", "",
          "gone id, some-gone ids" },
        { unit_format("/%s", unit_repeat("a", 257)), "{}", "", "gone id" },
        { "/b", "{'bad':1,'ids':['b']}", "", "schema.false bad" },
        { "/b", "{", "", "body.syntax" },
    };

    UNIT_EACH(c, cases) {
        t = trial(policy, unit_format("POST %s", c->path), c->body, backend);

        unit_same(c->body, t.asked, c->asked);
        unit_same(c->body, t.verdict, c->verdict);
    }
}


UNIT_TEST(a_look_up_that_is_off_leaves_its_rules_to_the_backend)
{
    trial_t t;

    t = trial(policy_with(0), "POST /b", "{'ids':['b']}", backend);
    assert_string_equal(t.asked, "");
    assert_string_equal(t.verdict, "");

    t = trial(policy_with(only_entity), "POST /b", "{'ids':['b']}", backend);
    assert_string_equal(t.asked, "entity/b");
    assert_string_equal(t.verdict, "some-gone ids");
}


UNIT_TEST(a_failure_is_a_503_or_skips_the_rules_that_need_it)
{
    trial_t            t;
    av_policy_t *const policy = policy_with(TRIAL_ALL_LOOKUPS);

    t = trial(policy, "POST /b", "{'ids':['b','down']}", backend);
    assert_string_equal(t.verdict, "lookup.failed");
    assert_int_equal(t.status, 503);

    policy->pass_failed_lookups = true;

    assert_string_equal(
        trial(policy, "POST /a", "{'ids':['down']}", backend).verdict, "");
    assert_string_equal(
        trial(policy, "POST /b", "{'ids':['down']}", backend).verdict,
        "gone id");
}


UNIT_TEST(a_request_has_64_at_most)
{
    trial_t                  t;
    const av_policy_t *const policy = policy_with(only_entity);

    t = trial(policy, "POST /a",
              unit_format("{'ids':[%s]}", unit_series("'#','#'", 64)), NULL);
    assert_string_equal(t.verdict, "some-gone ids");

    t = trial(policy, "POST /a",
              unit_format("{'ids':[%s]}", unit_series("'#'", 65)), NULL);
    assert_string_equal(t.verdict, "limit.lookups");
    assert_string_equal(t.asked, "");
}


UNIT_TEST(outcomes_of_replies)
{
    av_lookup_t       lookup;
    av_lookups_t      lookups = { .arena = &unit_arena };
    const char *const spaces = unit_repeat(" ", AV_LOOKUP_MAX_REPLY - 2);

    const struct {
        const char  *text;
        unsigned     status;
        av_outcome_t outcome;
    } cases[] = {
        { "{}", 200, AV_OUTCOME_FOUND },
        { unit_format("{%s}", spaces), 200, AV_OUTCOME_FOUND },
        { unit_format("{\"a\":[%s]}", unit_series("0", 120000)), 200,
          AV_OUTCOME_FOUND },
        { "<html>", 404, AV_OUTCOME_NOT_FOUND },
        { "{}", 400, AV_OUTCOME_NOT_FOUND },
        { "", 410, AV_OUTCOME_NOT_FOUND },
        { unit_format("{%s }", spaces), 200, AV_OUTCOME_FAILED },
        { "", 200, AV_OUTCOME_FAILED },
        { "{\"a\":", 200, AV_OUTCOME_FAILED },
        { "{\"a\":1,\"a\":2}", 200, AV_OUTCOME_FAILED },
        { "[]", 200, AV_OUTCOME_FAILED },
        { "false", 200, AV_OUTCOME_FAILED },
        { "{}", 0, AV_OUTCOME_FAILED },
        { "{}", 206, AV_OUTCOME_FAILED },
        { "{}", 302, AV_OUTCOME_FAILED },
        { "{}", 403, AV_OUTCOME_FAILED },
    };

    UNIT_EACH(c, cases) {
        lookup =
            (av_lookup_t){ .kind = "entity", .outcome = AV_OUTCOME_PENDING };

        unit_check(
            av_lookup_reply(&lookups, &lookup, c->status, av_str(c->text))
                && lookup.outcome == c->outcome,
            "%u with %zu bytes: %.20s", c->status, strlen(c->text), c->text);
    }
}
