/* Path, query and header parameters. */

#include "lib/trial.h"


#define QUERY(members)  "{'name':'q','in':'query'," members "}"
#define HEADER(members) "{'name':'X-Key','in':'header'," members "}"

#define NUMBERS                                                                \
    "'schema':{'type':'array','maxItems':2,'items':{'type':'integer'}}"


/* A row's schema is the list of parameters, and its body what follows "/a". */
static void
check_params(const char *members, const trial_case_t *cases, size_t n)
{
    const av_policy_t  *policy = NULL;
    const trial_case_t *c;

    for (c = cases; c < cases + n; c++) {
        if (c->schema != NULL) {
            policy = trial_policy(unit_format(
                "{" TRIAL_PATHS("'/a{id}':{'get':{'parameters':[%s]%s}},"
                                "'/a':{'$ref':'#/paths/~1a{id}'}") "}",
                c->schema, members));
        }

        unit_same(
            c->body,
            trial(policy, unit_format("GET /a%s", c->body), "", NULL).verdict,
            c->verdict);
    }
}


UNIT_TEST(text_becomes_what_the_schema_asks_for)
{
    static const trial_case_t cases[] = {
        { QUERY("'schema':{'type':'integer','maximum':10}"), "?q=10", "" },
        { NULL, "?other=x&Q=x", "" },
        { NULL, "?q=11", "schema.maximum q" },
        { NULL, "?q=1.5", "schema.type q" },
        { NULL, "?q=ten", "schema.type q" },
        { NULL, "?q=", "schema.type q" },
        { QUERY("'schema':{'type':'boolean'}"), "?q=True&q=false", "" },
        { NULL, "?q=1", "schema.type q" },
        { QUERY("'schema':{'type':'string','maxLength':2}"), "?q=12", "" },
        { NULL, "?q=123", "schema.max-length q" },
        { QUERY("'schema':{'enum':[1,'all',true]}"), "?q=1&q=all&q=true", "" },
        { NULL, "?q=2", "schema.enum q" },
        { QUERY("'schema':{'maxLength':2}"), "?q=123", "schema.max-length q" },
        { QUERY("'schema':{'type':'object'}"), "?q=1", "" },
        { QUERY("'style':'deepObject','required':true"), "?q[a]=1", "" },
    };

    check_params("", cases, av_count(cases));
}


UNIT_TEST(the_query_is_decoded)
{
    static const trial_case_t cases[] = {
        { QUERY("'schema':{'enum':['a b','a&b=c','\xc3\xa9','5%']}"),
          "?q=a+b&q=a%20b", "" },
        { NULL, "?&&q=a%26b=c&", "" },
        { NULL, "?q=%C3%A9&q=%e9", "" },
        { NULL, "?q=5%", "" },
        { NULL, "?%71=x", "schema.enum q" },
        { NULL, "?q=a+b%00", "schema.enum q" },
        { NULL, "?q=x&q=a+b", "schema.enum q" },
        { NULL, "?q=a+b&q=x", "schema.enum q" },
    };

    check_params("", cases, av_count(cases));
}


UNIT_TEST(required_parameters)
{
    static const trial_case_t cases[] = {
        { QUERY("'required':true"), "?q", "" },
        { NULL, "", "schema.required q" },
        { QUERY("'allowEmptyValue':true,'schema':{'type':'integer'}"),
          "?q=", "" },
        { HEADER("'required':true,'x-rule':'key'"), "\nx-key: 1", "" },
        { NULL, "?X-Key=1", "key X-Key" },
        { "{'name':'Accept','in':'header','required':true},"
          "{'name':'c','in':'cookie','required':true}",
          "", "" },
    };

    check_params("", cases, av_count(cases));
}


UNIT_TEST(arrays)
{
    static const trial_case_t cases[] = {
        { QUERY(NUMBERS), "?q=1&q=2", "" },
        { NULL, "?q=1&q=x", "schema.type q[1]" },
        { NULL, "?q=1&q=2&q=3", "schema.max-items q" },
        { NULL, "?q=1,2", "schema.type q[0]" },
        { QUERY("'explode':true,'style':'pipeDelimited'," NUMBERS), "?q=1|2",
          "schema.type q[0]" },
        { QUERY("'explode':false," NUMBERS), "?q=1,2", "" },
        { NULL, "?q=1,2&q=3", "schema.max-items q" },
        { NULL, "?q=1,", "schema.type q[1]" },
        { QUERY("'style':'pipeDelimited'," NUMBERS), "?q=1|2", "" },
        { QUERY("'style':'spaceDelimited'," NUMBERS), "?q=1%202", "" },
        { HEADER(NUMBERS), "\nX-Key: 1, 2", "" },
        { QUERY("'schema':{'anyOf':[{'type':'null'},{'type':'array',"
                "'prefixItems':[{'type':'boolean'}],'items':{'type':'number'}}]"
                "}"),
          "?q=true&q=2", "" },
    };

    check_params("", cases, av_count(cases));
}


UNIT_TEST(paths_and_headers)
{
    static const trial_case_t cases[] = {
        { "{'name':'id','in':'path','schema':{'const':'B+c d'}}", "B+c%20d",
          "" },
        { NULL, "b+c%20d", "schema.const id" },
        { HEADER(
              "'schema':true") ",{'name':'x-key','in':'header','schema':false}",
          "\nX-Key: 1", "" },
        { HEADER("'schema':{'maxLength':2}"), "\nX-KEY: \xff\xff", "" },
        { NULL, "\nX-Key: abc", "schema.max-length X-Key" },
        { NULL, "\nX-Key: a\nx-key: a", "request.repeated-header X-Key" },
        { NULL, "\nOther: a\nOther: a", "" },
    };

    check_params("", cases, av_count(cases));
}


UNIT_TEST(the_query_as_a_whole)
{
    static const trial_case_t cases[] = {
        { QUERY("'schema':true") ",{'name':'r','in':'query'}", "?r=1", "" },
        { NULL, "?q=1&r=1", "" },
        { NULL, "?q=1", "schema.dependent-required r" },
    };

    check_params(",'x-query':{'dependentRequired':{'q':['r']}}", cases,
                 av_count(cases));
}


UNIT_TEST(an_operation_overrides_its_path)
{
    const av_policy_t *const policy =
        trial_policy("{" TRIAL_PATHS("'/':{'parameters':[" QUERY(
            "'required':true") "],'put':{},"
                               "'get':{'parameters':[" QUERY(
                                   "'required':false") "]}}") "}");

    assert_string_equal(trial(policy, "PUT /", "", NULL).verdict,
                        "schema.required q");
    assert_string_equal(trial(policy, "GET /", "", NULL).verdict, "");
}
