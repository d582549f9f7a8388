/* Schemas at the edges of what a plan holds. */

#include "lib/trial.h"
#include "schema/plan.h"


static bool
is_planned(const char *schema)
{
    const av_mount_t *const     mount = trial_schema(schema)->mounts.items[0];
    const av_operation_t *const operation = mount->pack->operations.items[0];

    return operation->body->plan != NULL;
}


UNIT_TEST(every_body_of_a_built_in_pack_has_a_plan)
{
    size_t                i, bodies;
    const av_mount_t     *mount;
    const av_operation_t *operation;

    static const char *const packs[] = { "alpaca", "alpaca-2021", "lead" };

    UNIT_EACH(pack, packs) {
        mount = trial_policy(*pack)->mounts.items[0];

        for (i = 0, bodies = 0; i < mount->pack->operations.count; i++) {
            operation = mount->pack->operations.items[i];
            bodies += operation->body != NULL;

            unit_check(!operation->body || operation->body->plan, "%s: %s",
                       *pack, operation->name);
        }

        assert_true(bodies > 0);
    }
}


UNIT_TEST(more_members_than_slots)
{
    size_t n;

    for (n = AV_PLAN_MAX_SLOTS - 2; n <= AV_PLAN_MAX_SLOTS + 1; n++) {
        const char *const schema =
            unit_format("{'properties':{%s,'z':{'maxLength':1}}}",
                        unit_series("'k#':{'type':'integer'}", n - 1));
        const char *const keys = unit_series("'k#':1", n - 1);

        const trial_case_t cases[] = {
            { schema, unit_format("{%s,'z':'a'}", keys), "" },
            { NULL, unit_format("{%s,'z':'ab'}", keys), "schema.max-length z" },
        };

        assert_int_equal(is_planned(schema), n < AV_PLAN_MAX_SLOTS);
        TRIAL_SCHEMAS(cases);
    }
}


UNIT_TEST(more_failures_than_a_run_lists)
{
    size_t n;

    for (n = AV_PLAN_MAX_FAILURES - 1; n <= AV_PLAN_MAX_FAILURES + 1; n++) {
        const av_policy_t *const policy = trial_schema(
            unit_format("{'required':[%s]}", unit_series("'k#'", n)));

        assert_int_equal(trial(policy, "POST /", "{}", NULL).errors, n);
    }
}


UNIT_TEST(plans_within_plans)
{
    const size_t      depth = AV_PLAN_MAX_NESTED + 2;
    const char *const open = unit_repeat("[", depth);
    const char *const close = unit_repeat("]", depth);

    const trial_case_t cases[] = {
        { "{'items':{'$ref':'#'},'maxLength':1}",
          unit_format("%s'a'%s", open, close), "" },
        { NULL, unit_format("%s'ab'%s", open, close),
          unit_format("schema.max-length %s", unit_repeat("[0]", depth)) },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(a_member_that_recurs_is_left_to_its_own_plan)
{
    static const char schema[] =
        "{'properties':{'next':{'$ref':'#'},'n':{'minimum':1}}}";

    const trial_case_t cases[] = {
        { schema, "{'n':1,'next':{'next':{'n':1}}}", "" },
        { NULL, "{'n':1,'next':{'next':{'n':0}}}",
          "schema.minimum next.next.n" },
    };

    assert_true(is_planned(schema));
    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(each_of_a_thousand_operations_has_a_plan)
{
    size_t                i;
    const av_policy_t    *policy;
    const av_mount_t     *mount;
    const av_operation_t *operation;

    policy = trial_policy(unit_format(
        "{'openapi':'3.1.0','paths':{%s},'shared':{'properties':{%s}}}",
        unit_series("'/p#':{'post':{" TRIAL_BODY(
                        "{'properties':{'a':{'$ref':'\\u0023/shared'}}}") "}}",
                    1000),
        unit_series("'k#':{'type':'string','maxLength':1}", 200)));

    mount = policy->mounts.items[0];

    for (i = 0; i < 1000; i++) {
        operation = mount->pack->operations.items[i];
        assert_non_null(operation->body->plan);
    }

    assert_string_equal(
        trial(policy, "POST /p999", "{'a':{'k7':'ab'}}", NULL).verdict,
        "schema.max-length a.k7");
}


UNIT_TEST(merged_failures_keep_the_schemas_order)
{
    const trial_case_t cases[] = {
        { "{'allOf':[{'properties':{'a':{'maxLength':3},'b':{'maxLength':1}}},"
          "{'required':['c']},{'properties':{'a':{'pattern':'^x'}}}]}",
          "{'a':'ab','b':'ab'}",
          "schema.max-length b, schema.required c, schema.pattern a" },
        { NULL, "{'a':'abcd','b':'ab'}",
          "schema.max-length a, schema.max-length b, schema.required c" },
    };

    TRIAL_SCHEMAS(cases);
}


UNIT_TEST(strings_on_either_side_of_each_shortcut)
{
    static const size_t lengths[] = { AV_PLAN_MAX_LEN, AV_PLAN_MAX_LEN + 1,
                                      UINT16_MAX + 2 };

    UNIT_EACH(len, lengths) {
        const char *const a = unit_repeat("a", *len - 1);

        const trial_case_t cases[] = {
            { unit_format("{'pattern':'^a*b$','minLength':%zu,'maxLength':%zu}",
                          *len, *len),
              unit_format("'%sb'", a), "" },
            { NULL, unit_format("'%sa'", a), "schema.pattern" },
            { NULL, unit_format("'%sab'", a), "schema.max-length" },
            { NULL, unit_format("'%sb'", a + 1), "schema.min-length" },
        };

        TRIAL_SCHEMAS(cases);
    }
}


UNIT_TEST(enums_of_any_number_and_length)
{
    static const size_t counts[] = { 1, 23, 24, 1000 };
    static const size_t lengths[] = { 0, 1, 7, 8, 17, 255, 256, 257 };

    UNIT_EACH(count, counts) {
        const char *const list = unit_series("'w#'", *count);

        UNIT_EACH(len, lengths) {
            const char *const word = unit_repeat("a", *len);

            const trial_case_t cases[] = {
                { unit_format("{'items':{'enum':[%s,'%s']}}", list, word),
                  unit_format("[%s,'%s']", list, word), "" },
                { NULL, unit_format("['%sa']", word), "schema.enum [0]" },
                { NULL, unit_format("['%s%s']", word, unit_repeat("a", 256)),
                  "schema.enum [0]" },
                { NULL, "['w']", "schema.enum [0]" },
            };

            TRIAL_SCHEMAS(cases);
        }
    }
}


UNIT_TEST(a_reference_is_excused_of_what_is_read_only_around_it)
{
    static const char *const uses[] = {
        "'anyOf':[{'$ref':'#/$defs/x'},{'type':'string'}]",
        "'anyOf':[{'$ref':'#/$defs/x'},{'required':['z']}]",
        "'if':true,'then':{'$ref':'#/$defs/x'}",
        "'dependentSchemas':{'n':{'$ref':'#/$defs/x'}}",
    };

    /* with the second, the schema has no plan, and so its parts have */
    static const char *const members[] = { "true", "{'$ref':'#'}" };

    UNIT_EACH(use, uses) {
        UNIT_EACH(member, members) {
            const av_policy_t *const policy = trial_schema(unit_format(
                "{'properties':{'id':{'readOnly':true},'next':%s},%s,"
                "'$defs':{'x':{'type':'object','required':['id','m']}}}",
                *member, *use));

            unit_same(*use,
                      trial(policy, "POST /", "{'n':1,'m':1}", NULL).verdict,
                      "");
            assert_int_equal(trial(policy, "POST /", "{'n':1}", NULL).errors,
                             1);
        }
    }
}


UNIT_TEST(a_plan_does_not_copy_a_long_list_of_branches_many_times)
{
    static const size_t counts[] = { 2, 200 };

    UNIT_EACH(count, counts) {
        const char *const schema = unit_format(
            "{'properties':{%s},'x-x':{'anyOf':[%s]}}",
            unit_series("'k#':{'$ref':'other.json\\u0023/x-x'}", *count),
            unit_series("{'const':#}", 1000));

        assert_int_equal(is_planned(schema), *count == 2);
    }
}
