/* Which of an operation's media types a body is validated against. */

#include "lib/trial.h"


#define JSON "application/json"
#define FORM "application/x-www-form-urlencoded"
#define XML  "application/xml"

/* A media type whose schema tells which one was picked. */
#define NEEDS(type, name)                                                      \
    "'" type "':{'schema':{'type':'object','required':['" name "']}}"
#define OPTIONAL(type)                                                         \
    "'" type "':{'schema':{'properties':{'n':{'type':'integer'}}}}"


typedef struct {
    const char *content; /* NULL: that of the row before */
    const char *label;
    const char *body;
    const char *verdict;
} label_case_t;


static void
check_labels(const label_case_t *cases, size_t n)
{
    const av_policy_t *policy = NULL;

    for (const label_case_t *c = cases; c < cases + n; c++) {
        if (c->content != NULL) {
            policy = trial_policy(unit_format(
                "{" TRIAL_PATHS("'/"
                                "':{'post':{'requestBody':{'required':true,'"
                                "content':{%s}}}}") "}",
                c->content));
        }

        unit_same(unit_format("%s as %s", c->body, c->label),
                  trial(policy,
                        unit_format("POST /\nContent-Type: %s", c->label),
                        c->body, NULL)
                      .verdict,
                  c->verdict);
    }
}


UNIT_TEST(the_most_exact_type_is_picked)
{
    static const label_case_t cases[] = {
        { NEEDS("*/*", "any") "," NEEDS("application/*", "app") "," NEEDS(
              JSON, "json") "," NEEDS(JSON "; v=2", "two"),
          JSON, "{}", "schema.required json" },
        { NULL, "Application/JSON;charset=utf-8; V=\"2\"", "{}",
          "schema.required two" },
        { NULL, JSON "; v=3", "{}", "schema.required json" },
        { NULL, "application/a+json", "{}", "schema.required app" },
        { NULL, FORM, "a=1", "schema.required app" },
        { NULL, "text/json", "{}", "schema.required any" },
        { NULL, "image/png", "PNG", "~body.unchecked" },
        { NULL, "image/png", "{}", "schema.required json" },
        { NEEDS(JSON, "json") "," NEEDS("application/*+json", "plus") "," NEEDS(
              FORM "; charset=utf-8", "form"),
          "application/a+json", "{}", "schema.required plus" },
        { NULL, FORM, "a=1", "schema.required form" },
        { NULL, FORM ",x", "a=1", "schema.required form" },
    };

    check_labels(cases, av_count(cases));
}


UNIT_TEST(an_undeclared_type)
{
    static const label_case_t cases[] = {
        { NEEDS(FORM, "form") "," NEEDS(JSON, "json"), "text/plain", "{}",
          "~request.content-type Content-Type, schema.required json" },
        { NULL, "text/plain", "form=1",
          "~request.content-type Content-Type, body.syntax" },
        { NEEDS(FORM, "form") "," NEEDS(XML, "xml"), "text/plain", "a=1",
          "~request.content-type Content-Type, schema.required form" },
        { NULL, JSON, "{'form':1}",
          "~request.content-type Content-Type, schema.required form" },
        { NEEDS(XML, "xml"), JSON, "{}",
          "~request.content-type Content-Type, ~body.unchecked" },
    };

    check_labels(cases, av_count(cases));
}


UNIT_TEST(a_type_that_cannot_be_read)
{
    static const label_case_t cases[] = {
        { NEEDS(XML, "xml"), XML, "<a/>", "~body.unchecked" },
        { NULL, XML "\nContent-Encoding: gzip", "{}", "~body.unchecked" },
        { NULL, XML, "", "body.missing" },
        { "'*/*':{'schema':{'type':'string','format':'binary'}}", JSON, "{",
          "~body.unchecked" },
        { "'multipart/form-data':{'schema':{'type':'string'}}",
          "multipart/form-data", "PNG", "~body.unchecked" },
        { "'*/*':{}", FORM, "%", "~body.unchecked" },
    };

    check_labels(cases, av_count(cases));
}


UNIT_TEST(no_label_turns_validation_off)
{
    static const label_case_t cases[] = {
        { NEEDS(XML, "xml") "," NEEDS(JSON, "json"), XML, "<a/>",
          "~body.unchecked" },
        { NULL, XML, " \n{}", "schema.required json" },
        { NULL, XML, "\xef\xbb\xbf{}", "body.encoding" },
        { NULL, XML "; charset=cp037", "abc", "request.charset Content-Type" },
        { OPTIONAL(FORM) "," OPTIONAL(JSON), FORM, "{'n':'x'}",
          "schema.type n" },
        { NULL, FORM, "{'a':'&n=x'}", "request.form Content-Type" },
        { NULL, FORM "\nContent-Encoding: gzip", "a",
          "request.content-encoding Content-Encoding" },
        { OPTIONAL(FORM) "," OPTIONAL(XML), JSON, "{'n':'x'}",
          "~request.content-type Content-Type, schema.type n" },
        { NULL, XML "\nContent-Type: " FORM, "n=x",
          "request.repeated-header Content-Type" },
        { NULL, "multipart/form-data; boundary=b",
          "--b\r\nContent-Disposition: form-data; name=n\r\n\r\nx\r\n--b--",
          "~request.content-type Content-Type, schema.type n" },
    };

    check_labels(cases, av_count(cases));
}


/* Pack format 1 did not read these parts, so its packs may have any mistake. */
UNIT_TEST(a_mistake_that_only_a_form_or_a_cookie_has_is_no_failure)
{
    const av_policy_t *const policy = trial_policy("{" TRIAL_PATHS(
        "'/':{'post':{'parameters':["
        "{'name':'a','in':'cookie','schema':{'$ref':'#/none'}},"
        "{'name':'b','in':'cookie','required':true,'x-rule':7},"
        "{'name':'c','in':'query','style':'deepObject','schema':7},"
        "{'name':'d','in':'query','content':{'" JSON "':{'shema':{}}}}],"
        "'requestBody':{'content':{" NEEDS(
            JSON,
            "j") ","
                 "'application/x+json':{'$ref':'#/none'},"
                 "'" FORM "':{'schema':{'required':['f'],'properties':{"
                 "'g':{'maxLenght':1},'n':{'type':'integer'}}}}}}}}") "}");

    const char *const head = "POST /?c[x]=1&d=1\nCookie: a=1; b=2\n"
                             "Content-Type: " FORM;

    unit_same("good", trial(policy, head, "f=1&g=long", NULL).verdict, "");
    unit_same("bad", trial(policy, head, "n=x", NULL).verdict,
              "schema.required f, schema.type n");
}


UNIT_TEST(a_mistake_that_json_leads_to_as_well_fails_the_load)
{
    av_diagnostic_t error;

    assert_null(trial_load(
        "{" TRIAL_PATHS("'/':{'post':{'requestBody':{'content':{"
                        "'" FORM "':{'schema':{'maxLenght':1}},"
                        "'" JSON "':{'schema':{'$ref':'#/paths/~1/post/"
                        "requestBody/content/"
                        "application~1x-www-form-urlencoded/schema'}}}}}}") "}",
        NULL, &error));
}


UNIT_TEST(a_loop_that_only_a_form_has_is_cut)
{
    const av_policy_t *const policy = trial_policy(
        "{" TRIAL_PATHS("'/':{'post':{'requestBody':{'content':{'" FORM "':{"
                        "'schema':{'required':['f'],'not':{'$ref':'#/x-a'}}}}}}"
                        "}") ",'x-a':{'allOf':[{'$ref':'#/x-a'}]}}");

    const char *const head = "POST /\nContent-Type: " FORM;

    unit_same("good", trial(policy, head, "f=1", NULL).verdict, "");
    unit_same("bad", trial(policy, head, "g=1", NULL).verdict,
              "schema.required f");
}
