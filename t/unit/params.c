/* Parameters: their places, styles and types. */

#include "lib/trial.h"


#define QUERY(members)  "{'name':'q','in':'query'," members "}"
#define HEADER(members) "{'name':'X-Key','in':'header'," members "}"
#define COOKIE(members) "{'name':'c','in':'cookie'," members "}"
#define PATH(members)   "{'name':'id','in':'path'," members "}"

#define RANGE                                                                  \
    "'schema':{'type':'object','required':['min'],'properties':{'min':{'type'" \
    ":'integer'},'max':{'type':'integer'}}}"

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
                                "'/a/{id}':{'$ref':'#/paths/~1a{id}'},"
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
        { QUERY("'schema':{'type':'object'}"), "?q=1&a[=2", "" },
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
        { "{'name':'Accept','in':'header','required':true}", "", "" },
        { COOKIE("'required':true"), "\nCookie: cc=1; d=c",
          "schema.required c" },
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
        { NULL, "\nX-Key: 1\nX-Key: 2", "request.repeated-header X-Key" },
        { QUERY("'schema':{'type':'array','items':{'type':'array'}}"), "?q=1",
          "schema.type q[0]" },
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
        { NULL, "\nX-Key: abc\nx-key: a", "schema.max-length X-Key" },
        { NULL, "\nOther: a\nOther: a", "" },
    };

    check_params("", cases, av_count(cases));
}


UNIT_TEST(an_encoded_delimiter)
{
    static const trial_case_t cases[] = {
        { QUERY("'explode':false,'schema':{'type':'array','items':{'enum':['a,"
                "b','c']}}"),
          "?q=a%2Cb,c", "" },
        { NULL, "?q=c%2Cc", "" },
        { NULL, "?q=a,b", "schema.enum q[0], schema.enum q[1]" },
        { QUERY("'explode':false," NUMBERS), "?q=1%2C2", "" },
        { NULL, "?q=1%2Cx", "schema.type q[1]" },
        { PATH("'schema':{'type':'array','items':{'enum':['a,b','c']}}"),
          "/a%2Cb,c", "" },
        { NULL, "/c%2cc", "" },
        { NULL, "/c,a", "schema.enum id[1]" },
        { QUERY("'style':'simple'," NUMBERS), "?q=1,2", "" },
        { QUERY("'style':'tabDelimited'," NUMBERS), "?q=1%092", "" },
        { NULL, "?q=1,2", "schema.type q[0]" },
    };

    check_params("", cases, av_count(cases));
}


UNIT_TEST(objects_in_one_value)
{
    static const trial_case_t cases[] = {
        { QUERY("'explode':false," RANGE), "?q=min,1,max,5", "" },
        { NULL, "?q=min%2C1", "" },
        { NULL, "?q=min,a", "schema.type q.min" },
        { NULL, "?q=max,5", "schema.required q.min" },
        { NULL, "?q=min,1,max", "schema.type q" },
        { NULL, "?q=min,1,min,2", "schema.type q.min" },
        { NULL, "?q=min,1&q=min,2", "schema.type q" },
        { QUERY("'style':'pipeDelimited'," RANGE), "?q=min%7C1", "" },
        { QUERY("'style':'spaceDelimited'," RANGE), "?q=min%20x",
          "schema.type q.min" },
        { HEADER(RANGE), "\nX-Key: min, 1", "" },
        { HEADER("'explode':true," RANGE), "\nX-Key: min=1, max=5", "" },
        { NULL, "\nX-Key: min,1", "schema.type X-Key" },
        { PATH("'explode':true," RANGE), "/min=1,max=x", "schema.type id.max" },
    };

    check_params("", cases, av_count(cases));
}


UNIT_TEST(exploded_objects)
{
    static const trial_case_t cases[] = {
        { QUERY(RANGE), "?min=1&max=5&other=x", "" },
        { NULL, "?other=x", "" },
        { NULL, "?max=5", "schema.required q.min" },
        { NULL, "?min=1&min=x", "schema.type q.min" },
        { NULL, "?q[min]=x", "schema.type q.min" },
        { NULL, "?q=%7B%22min%22:true%7D", "schema.type q.min" },
        { QUERY("'required':true," RANGE), "", "schema.required q" },
        { QUERY("'required':true,'schema':{'type':'object','properties':{'page'"
                ":{}}}"),
          "", "" },
        { QUERY("'schema':{'type':'object','additionalProperties':{'type':'"
                "integer'}}") ",{'name':'r','in':'query'}",
          "?a=1&r=x", "" },
        { NULL, "?a=x", "schema.type q.a" },
        { QUERY("'schema':{'type':'object','properties':{'a':{}},'"
                "additionalProperties':false}"),
          "?a=1&api_key=x", "" },
    };

    check_params("", cases, av_count(cases));
}


UNIT_TEST(deep_objects)
{
    static const trial_case_t cases[] = {
        { QUERY("'style':'deepObject','required':true," RANGE),
          "?q[min]=1&q%5Bmax%5D=5", "" },
        { NULL, "?q[min]=x", "schema.type q.min" },
        { NULL, "?q[min][a]=1", "schema.type q.min" },
        { NULL, "?q=1", "schema.type q" },
        { NULL, "?q[min]=1&q=1", "schema.type q" },
        { NULL, "?q[min]=1&q[max=x", "schema.type q" },
        { NULL, "?min=1&qq[min]=1", "schema.required q" },
        { QUERY("'style':'deepObject'," NUMBERS), "?q[]=1&q[]=2", "" },
        { NULL, "?q[999999999]=x&q[7]=1", "schema.type q[1]" },
        { NULL, "?q[a]=1", "schema.type q" },
        { QUERY("'style':'deepObject','schema':{'anyOf':[{'type':'integer'},{"
                "'type':'object','properties':{'gt':{'type':'integer'}}}]}"),
          "?q=17", "" },
        { NULL, "?q[gt]=17", "" },
        { NULL, "?q[gt]=x", "schema.type q.gt" },
    };

    check_params("", cases, av_count(cases));
}


UNIT_TEST(labels_and_matrices)
{
    static const trial_case_t cases[] = {
        { PATH("'style':'label','schema':{'type':'number'}"), "/.1.5", "" },
        { NULL, "/1", "schema.type id" },
        { PATH("'style':'label'," NUMBERS), "/.3,4", "" },
        { NULL, "/.3.4", "" },
        { PATH("'style':'label','explode':true," NUMBERS), "/.3.x",
          "schema.type id[1]" },
        { PATH("'style':'label','explode':true," RANGE), "/.min=1.max=2", "" },
        { PATH("'style':'matrix','schema':{'type':'integer'}"), "/;id=5", "" },
        { NULL, "/;id=5;id=x", "schema.type id" },
        { NULL, "/;other=5", "schema.type id" },
        { NULL, "/5", "schema.type id" },
        { PATH("'style':'matrix'," NUMBERS), "/;id=3,x", "schema.type id[1]" },
        { PATH("'style':'matrix','explode':true," NUMBERS), "/;id=3;id=4", "" },
        { PATH("'style':'matrix'," RANGE), "/;id=min,1", "" },
        { PATH("'style':'matrix','explode':true," RANGE), "/;min=1;max=x",
          "schema.type id.max" },
    };

    check_params("", cases, av_count(cases));
}


UNIT_TEST(a_matrix_in_the_middle_of_a_path)
{
    const av_policy_t *const policy = trial_policy("{" TRIAL_PATHS(
        "'/{id}':{'get':{'parameters':[" PATH("'style':'matrix','schema':{'"
                                              "type':'integer'}") "]}},"
                                                                  "'/{id}/"
                                                                  "b':{'$"
                                                                  "ref':'#/"
                                                                  "paths/"
                                                                  "~1{id}'"
                                                                  "}") "}");

    assert_string_equal(trial(policy, "GET /;id=5/b", "", NULL).verdict, "");
    assert_string_equal(trial(policy, "GET /;id=x/b", "", NULL).verdict,
                        "schema.type id");
}


UNIT_TEST(cookies)
{
    static const trial_case_t cases[] = {
        { COOKIE("'schema':{'type':'integer'}"), "\nCookie: a=b; c=12;d", "" },
        { NULL, "\nCookie: c=\"12\"", "" },
        { NULL, "\nCookie: c=1; c=x", "schema.type c" },
        { NULL, "\nCookie: c=1\nCookie: a=b;c =x", "schema.type c" },
        { COOKIE("'schema':{'const':'a+b c'}"), "\nCookie: c=a+b%20c", "" },
        { COOKIE("'style':'cookie','schema':{'const':'5%25'}"),
          "\nCookie: c=5%25", "" },
        { COOKIE("'explode':false," NUMBERS), "\nCookie: c=1,x",
          "schema.type c[1]" },
        { COOKIE("'style':'cookie'," NUMBERS), "\nCookie: c=1; c=2", "" },
        { COOKIE("'style':'cookie'," RANGE), "\nCookie: min=1; max=x",
          "schema.type c.max" },
    };

    check_params("", cases, av_count(cases));
}


UNIT_TEST(content)
{
    static const trial_case_t cases[] = {
        { QUERY("'content':{'application/json':{" RANGE "}}"),
          "?q=%7B%22min%22%3A1%7D", "" },
        { NULL, "?q={\"min\":\"1\"}", "schema.type q.min" },
        { NULL, "?q={\"min\":1", "schema.type q" },
        { NULL, "?q={\"min\":1,\"min\":1}", "schema.type q" },
        { NULL, "?q=", "schema.type q" },
        { HEADER("'content':{'text/plain':{'schema':{'maxLength':1}}}"),
          "\nX-Key: ab", "schema.max-length X-Key" },
        { HEADER("'required':true,'content':{'application/xml':{" RANGE "}}"),
          "\nX-Key: <a/>", "" },
        { NULL, "", "schema.required X-Key" },
        { "{'name':'q','in':'querystring','required':true,'content':{'"
          "application/x-www-form-urlencoded':{" RANGE "}}}",
          "?min=1", "" },
        { NULL, "?min=x", "schema.type min" },
        { NULL, "", "schema.required q" },
        { "{'name':'q','in':'querystring','content':{'application/json':{" RANGE
          "}}}",
          "?%7B%22max%22:1%7D", "schema.required q.min" },
    };

    check_params("", cases, av_count(cases));
}


UNIT_TEST(several_types)
{
    static const trial_case_t cases[] = {
        { QUERY("'schema':{'type':['integer','null']}"), "?q=", "" },
        { QUERY("'explode':false,'schema':{'oneOf':[{'type':'integer'},{'type':"
                "'array','items':{'type':'integer'}}]}"),
          "?q=1", "" },
        { NULL, "?q=1,2", "" },
        { NULL, "?q=1,x", "schema.one-of q" },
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
