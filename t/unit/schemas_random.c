/*
 * av_is_valid() and av_collect_failures() each run with plans and without. On
 * random schemas and values, all four must agree.
 */

#include "core/buf.h"
#include "lib/trial.h"
#include "validator/field.h"
#include "schema/plan.h"


/* -DSCHEMAS=n makes a longer search. */
#ifndef SCHEMAS
#define SCHEMAS 1500
#endif

#define VALUES 25


/*
 * Writes a random pick in which each "@" is another, made in the same way. The
 * first picks, the leaves, have none.
 */
static void
expand(av_buf_t *buf, const char *const *picks, size_t leaves, size_t all,
       int depth)
{
    av_str_t rest = av_str(picks[(depth > 0 && unit_random(4) > 0)
                                     ? leaves + unit_random(all - leaves)
                                     : unit_random(leaves)]);

    av_buf_add(buf, av_str_cut(&rest, '@'));

    while (rest.data != NULL) {
        expand(buf, picks, leaves, all, depth - 1);
        av_buf_add(buf, av_str_cut(&rest, '@'));
    }
}


static const char *
random_text(const char *const *picks, size_t n, int depth)
{
    size_t   leaves;
    av_buf_t buf = { .arena = &unit_arena };

    for (leaves = 0; strchr(picks[leaves], '@') == NULL; leaves++) {
        /* void */
    }

    expand(&buf, picks, leaves, n, depth);

    return av_buf_finish(&buf).data;
}


static const char *const schemas[] = {
    "true",
    "false",
    "{'type':'string'}",
    "{'type':['integer','object']}",
    "{'type':['array','null']}",
    "{'enum':['a',1,null]}",
    "{'enum':['a','ab','\xc3\xa9',2,[],{}]}",
    "{'minimum':2}",
    "{'minLength':2}",
    "{'maxLength':1}",
    "{'pattern':'^a'}",
    "{'pattern':'b$','minLength':1}",
    "{'pattern':'\\\\bb'}",
    "{'minItems':2}",
    "{'uniqueItems':true}",
    "{'maxProperties':1}",
    "{'required':['a']}",
    "{'required':['b','a'],'x-absent':[null,'']}",
    "{'dependentRequired':{'a':['b']}}",
    "{'readOnly':true}",
    "{'required':['a'],'properties':{'a':{'readOnly':true}}}",
    "{'const':'a'}",
    "{'enum':['b','ab','\xc3\xa9']}",
    "{'format':'date'}",
    "{'required':['a'],'x-absent':[[],{}]}",
    "{'properties':{'b':{'$ref':'#'}}}",
    "{'items':{'$ref':'#'}}",
    "{'$ref':'#/$defs/both'}",
    "{'$dynamicRef':'#both'}",
    "{'format':'uri'}",
    "{'format':'int32'}",
    "{'additionalProperties':true}",
    "{'properties':{'a':{'const':'a'}}}",
    "{'properties':{'a':{'enum':['b',1]}},'required':['a']}",
    "{'pattern':'/^a/'}",

    "{'allOf':[@,@]}",
    "{'allOf':[@,@,@]}",
    "{'allOf':[@]}",
    "{'anyOf':[@,@]}",
    "{'oneOf':[@,@]}",
    "{'not':@}",
    "{'if':@,'then':@}",
    "{'if':@,'then':@,'else':@}",
    "{'properties':{'a':@,'b':@}}",
    "{'properties':{'a':@},'required':['a'],'x-absent':[null]}",
    "{'properties':{'a':@},'additionalProperties':@}",
    "{'properties':{'b':@,'a':@},'x-absent':['',[],{}]}",
    "{'properties':{'a':{'properties':{'a':@,'b':@},'required':['b']}}}",
    "{'type':'object','properties':{'b':@},'required':['b']}",
    "{'if':{'properties':{'a':@}},'else':{'properties':{'b':@}}}",
    "{'dependentSchemas':{'b':@},'x-absent':[{}]}",
    "{'x-rule':'outer','allOf':[@]}",
    "{'x-rule':'inner','properties':{'a':@},'not':@}",
    "{'properties':{'a':{'readOnly':true}},'anyOf':[@,{'type':'string'}]}",
    "{'properties':{'b':{'readOnly':true}},'if':@,'then':@}",
    "{'patternProperties':{'^b':@}}",
    "{'propertyNames':@}",
    "{'dependentSchemas':{'a':@}}",
    "{'items':@}",
    "{'prefixItems':[@],'items':@}",
    "{'contains':@,'maxContains':1}",
    "{'x-rule':{'id':'whole','field':'f'},'not':@}",
    "{'x-rule':'rule','anyOf':[@,@]}",
    "{'allOf':[@,@],'unevaluatedProperties':false}",
    "{'anyOf':[@,@],'unevaluatedProperties':@}",
    "{'oneOf':[@,@],'unevaluatedProperties':false,'unevaluatedItems':@}",
    "{'if':@,'then':@,'unevaluatedProperties':@,'unevaluatedItems':false}",
    "{'contains':@,'minContains':0,'unevaluatedItems':@}",
    "{'items':[@],'additionalItems':@,'dependencies':{'a':@,'b':['a']}}",
    "{'nullable':true,'allOf':[@]}",
    "{'discriminator':{'propertyName':'a'},'oneOf':[@,@]}",
    "{'discriminator':'a','anyOf':[{'properties':{'a':{'const':'a'},'b':@}}]}",
    "{'discriminator':'a','oneOf':[{'$ref':'#/$defs/both'},@]}",
    "{'x-rule':{'id':'whole','field':'f'},'allOf':[@,@]}",
};

static const char *const values[] = {
    "null", "true",  "1",       "2",          "2.5",           "''",
    "'a'",  "'ab'",  "'b'",     "'\xc3\xa9'", "'a\xc3\xa9 b'", "[]",
    "{}",

    "[@]",  "[@,@]", "{'a':@}", "{'b':@}",    "{'a':@,'b':@}", "{'b':@,'a':@}",
};


/* Of the schema at hand. */
static const av_level_t *levels;


static bool
note_failure(void *text, const av_failure_t *failure)
{
    av_buf_text(text, levels[failure->rule->index] == AV_LEVEL_WARN
                          ? "warning: "
                          : "error: ");
    av_buf_text(
        text,
        unit_format("%s %s: %s; ", failure->rule->id,
                    av_field_name(&unit_arena, failure, false, false).data,
                    failure->message));

    return true;
}


/* Every failure, in order. No plan runs below the most that may be nested. */
static const char *
failures(const av_schema_t *schema, const av_json_t *value, unsigned nested)
{
    bool                     valid;
    av_buf_t                 text = { .arena = &unit_arena };
    const av_instance_path_t root = { .value = value };
    av_collector_t           e = {
                  .report = note_failure,
                  .data = &text,
                  .evaluator = { .budget = INT32_MAX, .nested = nested, .levels = levels }
    };

    av_collect_failures(&e, schema, &root, NULL);
    valid = av_is_valid(&e.evaluator, schema, value);

    assert_int_equal(e.evaluator.status, AV_EVALUATOR_OK);
    assert_int_equal(e.evaluator.nested, nested);

    assert_non_null(av_buf_finish(&text).data);

    unit_check(valid == (strstr(text.data, "error: ") == NULL),
               "av_is_valid() says otherwise");

    return text.data;
}


UNIT_TEST(a_value_has_the_same_failures_either_way_and_none_if_it_is_valid)
{
    int                   i, j;
    size_t                valid, planned;
    const char           *schema, *value, *with, *without;
    const av_mount_t     *mount;
    const av_policy_t    *policy;
    const av_operation_t *operation;

    valid = 0;
    planned = 0;

    for (i = 0; i < SCHEMAS; i++) {
        schema = random_text(schemas, av_count(schemas), 2 + i % 3);
        policy = trial_schema(unit_format(
            "{'allOf':[%s],'$defs':{'both':{'$dynamicAnchor':'both','type'"
            ":'object','required':['a','b']}}}",
            schema));

        if (i % 2 == 0) {
            (void) av_policy_set_level(policy, av_str("schema.more-formats"),
                                       AV_LEVEL_ENFORCE);
        }

        mount = policy->mounts.items[0];
        levels = mount->levels;
        operation = mount->pack->operations.items[0];
        planned += operation->body->plan != NULL;

        for (j = 0; j < VALUES; j++) {
            value = random_text(values, av_count(values), (int) unit_random(4));

            with = failures(operation->body, unit_json(value), 0);
            without =
                failures(operation->body, unit_json(value), AV_PLAN_MAX_NESTED);

            unit_same(unit_format("%s on %s", schema, value), with, without);
            valid += *with == '\0';
        }

        av_arena_free(&unit_arena);
    }

    assert_in_range(valid, SCHEMAS * VALUES / 4, SCHEMAS * VALUES * 7 / 8);
    assert_in_range(planned, SCHEMAS * 99 / 100, SCHEMAS);
}
