/*
 * A schema is run in one way to say whether a value is valid, and in another
 * to find its faults. On random schemas and values the two must agree.
 */

#include "json/buf.h"
#include "lib/trial.h"


/* -DSCHEMAS=n makes a longer search. */
#ifndef SCHEMAS
#define SCHEMAS 400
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
    "{'patternProperties':{'^b':@}}",
    "{'propertyNames':@}",
    "{'dependentSchemas':{'a':@}}",
    "{'items':@}",
    "{'prefixItems':[@],'items':@}",
    "{'contains':@,'maxContains':1}",
    "{'x-rule':{'id':'whole','field':'f'},'not':@}",
    "{'x-rule':'rule','anyOf':[@,@]}",
    "{'x-rule':{'id':'whole','field':'f'},'allOf':[@,@]}",
};

static const char *const values[] = {
    "null", "true",  "1",       "2",          "2.5",           "''",
    "'a'",  "'ab'",  "'b'",     "'\xc3\xa9'", "'a\xc3\xa9 b'", "[]",
    "{}",

    "[@]",  "[@,@]", "{'a':@}", "{'b':@}",    "{'a':@,'b':@}",
};


UNIT_TEST(a_value_has_faults_just_if_it_is_not_valid)
{
    int                i, j;
    size_t             valid;
    trial_t            searched, negated;
    const char        *schema, *value;
    const av_policy_t *policy;

    valid = 0;

    for (i = 0; i < SCHEMAS; i++) {
        schema = random_text(schemas, av_count(schemas), 3);

        /* with the key-case rule, a key in capitals forces the search */

        policy = trial_policy(unit_format(
            "{'x-account-validate':{'key-case':true},'x-s':%s," TRIAL_PATHS(
                "'/':{'post':{" TRIAL_BODY(
                    "{'properties':{'search':{'$ref':'#/x-s'},"
                    "'negate':{'not':{'$ref':'#/x-s'}}}}") "}}") "}",
            schema));

        for (j = 0; j < VALUES; j++) {
            value = random_text(values, av_count(values), (int) unit_random(3));

            searched = trial(policy, "POST /",
                             unit_format("{'X':0,'search':%s}", value), NULL);
            negated = trial(policy, "POST /",
                            unit_format("{'negate':%s}", value), NULL);

            unit_check((searched.errors == 0) != (negated.errors == 0),
                       "%s on %s", schema, value);

            valid += searched.errors == 0;
        }

        av_arena_free(&unit_arena);
    }

    assert_in_range(valid, SCHEMAS * VALUES / 4, SCHEMAS * VALUES * 7 / 8);
}
