/* Forms and multipart bodies against their schemas. */

#include "lib/trial.h"


#define FORM      "application/x-www-form-urlencoded"
#define MULTIPART "multipart/form-data"

#define OBJECT(properties)                                                     \
    "'schema':{'type':'object','properties':{" properties "}}"

#define INTEGER  "{'type':'integer'}"
#define INTEGERS "{'type':'array','maxItems':2,'items':" INTEGER "}"
#define POINT                                                                  \
    "{'type':'object','required':['x'],'properties':{'x':" INTEGER             \
    ",'y':" INTEGER "}}"
#define BINARY "{'type':'string','format':'binary'}"

#define PART(rest, content)                                                    \
    "--b\r\nContent-Disposition: form-data; name=" rest "\r\n\r\n" content     \
    "\r\n"
#define AS(type) "\r\nContent-Type: " type
#define UPLOAD   "; filename=f"
#define END      "--b--\r\n"


static const av_policy_t *
policy_of(const char *type, const char *media)
{
    return trial_policy(
        unit_format("{" TRIAL_PATHS("'/"
                                    "':{'post':{'requestBody':{'required':true,"
                                    "'content':{'%s':{%s}}}}}") "}",
                    type, media));
}


static trial_t
post(const av_policy_t *policy, const char *type, const char *body)
{
    return trial(policy,
                 unit_format("POST /\nContent-Type: %s; boundary=b", type),
                 body, NULL);
}


/* A row's schema is the members of the media type object. */
static void
check_bodies(const char *type, const trial_case_t *cases, size_t n)
{
    const av_policy_t *policy = NULL;

    for (const trial_case_t *c = cases; c < cases + n; c++) {
        if (c->schema != NULL) {
            policy = policy_of(type, c->schema);
        }

        unit_same(c->body, post(policy, type, c->body).verdict, c->verdict);
    }
}


UNIT_TEST(fields_get_their_types)
{
    static const trial_case_t cases[] = {
        { OBJECT("'n':" INTEGER
                 ",'b':{'type':'boolean'},'s':{'const':'0\xc3\xa9 &'}"),
          "n=5&b=true&s=0%C3%A9+%26&other=1&other=2", "" },
        { NULL, "", "" },
        { NULL, "n=1.5&b=maybe", "schema.type n, schema.type b" },
        { NULL, "n=", "schema.type n" },
        { NULL, "n=1&n=1", "body.duplicate-key" },
        { NULL, "n=1&%6e=2", "body.duplicate-key" },
        { NULL, "n=5%", "body.syntax" },
        { NULL, "s=0%E9+%26", "body.encoding" },
        { NULL, "%ff=1", "body.encoding" },
        { NULL, "_charset_=utf-7", "body.encoding" },
        { NULL, "_method=DELETE", "request.method-override _method" },
        { OBJECT("'_method':{},'s':{'maxLength':1}"), "_method=a", "" },
        { NULL, "s=aa&s=bb", "body.duplicate-key" },
        { "'schema':{'required':['a']}", "", "body.missing" },
        { NULL, "0=1", "schema.required a" },
        { "'schema':{'allOf':[{'properties':{'a':" INTEGER
          "}},{'patternProperties':{'^b':" INTEGER "}}]}",
          "a=1&bb=2", "" },
    };

    check_bodies(FORM, cases, av_count(cases));

    assert_string_equal(post(policy_of(FORM, cases[0].schema),
                             FORM "; charset=ISO-8859-1", "s=0%E9+%26")
                            .verdict,
                        "");
}


UNIT_TEST(lists_and_objects)
{
    static const trial_case_t cases[] = {
        { OBJECT("'a':" INTEGERS ",'p':" POINT
                 ",'l':{'type':'array','items':" POINT "}"),
          "a=1", "" },
        { NULL, "a=1&a=2&a=3", "schema.max-items a" },
        { NULL, "a[]=1&a[]=x", "schema.type a[1]" },
        { NULL, "a[1]=x&a[0]=1", "schema.type a[1]" },
        { NULL, "a[999999999]=1", "" },
        { NULL, "a[99999999999999999999]=1", "schema.type a" },
        { NULL, "a[0]=1&a[00]=1", "schema.type a" },
        { NULL, "a[0]=1&a[0]=2", "body.duplicate-key" },
        { NULL, "a[0]=1&a[]=2", "body.duplicate-key" },
        { NULL, "a=1,2", "schema.type a[0]" },
        { NULL, "a=[1,2]", "" },
        { NULL, "p[x]=1&p%5By%5D=2", "" },
        { NULL, "p.x=1&l[0].x=a", "schema.type l[0].x" },
        { NULL, "p={'x':'1'}", "schema.type p.x" },
        { NULL, "p={'x':1", "body.syntax" },
        { NULL, "p=1", "schema.type p" },
        { NULL, "p=1&p[x]=1", "body.duplicate-key" },
        { NULL, "l[0][x]=1&l[1][y]=1", "schema.required l[1].x" },
        { NULL, "l[][x]=1&l[][y]=1&l[][y]=2", "schema.required l[1].x" },
        { NULL, "l={'x':1}&l={'y':1}", "schema.required l[1].x" },
        { OBJECT("'m':{'anyOf':[{'type':'object','additionalProperties':{'type'"
                 ":'string'}},{'enum':['']}]}"),
          "m[0]=1&m[b]=2", "" },
        { NULL, "m[0]=1", "" },
        { NULL, "m=", "" },
        { NULL, "m[a][b]=1", "schema.type m.a" },
    };

    check_bodies(FORM, cases, av_count(cases));
}


UNIT_TEST(spellings_of_names)
{
    static const trial_case_t cases[] = {
        { OBJECT("'a_b':" INTEGER ",'c[d]':" INTEGER ",'e.f':" INTEGER),
          "c[d]=1&e.f=2&x.y=a&z[=b&a_b.c=d", "" },
        { NULL, "c[d]=x&e.f=x", "schema.type c[d], schema.type e.f" },
        { NULL, "a_b[x]=1", "schema.type a_b" },
        { NULL, "a.b=x", "body.syntax" },
        { NULL, "a+b[]=x", "body.syntax" },
        { NULL, "a[b=x", "body.syntax" },
        { NULL, "+a_b=x", "body.syntax" },
        { NULL, "x=1&[a_b]=x", "body.syntax" },
        { NULL, "a_b]=x", "body.syntax" },
        { NULL, "a_b%00x=x", "body.syntax" },
        { "'schema':{'additionalProperties':{'type':'string'}}", "a[b]=1", "" },
    };

    check_bodies(FORM, cases, av_count(cases));
}


UNIT_TEST(encodings)
{
    static const trial_case_t cases[] = {
        { OBJECT(
              "'a':" INTEGERS ",'b':" INTEGERS ",'p':" POINT ",'q':" POINT
              ",'j':{}") ",'encoding':{'a':{'explode':false},'b':{'style':'"
                         "pipeDelimited'},'p':{'style':'form'},'q':{'explode':"
                         "false},'j':{'contentType':'application/json'}}",
          "a=1,2&b=1%7C2&x=1&y=2&q=x,1&j=[]", "" },
        { NULL, "a=1%2Cx", "schema.type a[1]" },
        { NULL, "y=2", "schema.required p.x" },
        { NULL, "q=x,a", "schema.type q.x" },
        { NULL, "j=word", "body.syntax" },
    };

    check_bodies(FORM, cases, av_count(cases));
}


UNIT_TEST(branches_that_disagree_on_a_type)
{
    static const trial_case_t cases[] = {
        { "'schema':{'oneOf':[{'properties':{'k':{'const':'s'},'v':{'type':'"
          "string'}}},{'properties':{'k':{'const':'n'},'v':" INTEGER "}}]}",
          "k=s&v=1", "" },
        { NULL, "k=n&v=1", "" },
        { NULL, "k=n&v=x", "schema.type v" },
        { "'schema':{'if':{'properties':{'b':{'const':true}}},'then':{'"
          "required':['c']}}",
          "b=true", "schema.required c" },
    };

    check_bodies(FORM, cases, av_count(cases));
}


UNIT_TEST(such_branches_at_every_level)
{
    av_buf_t                 body = { .arena = &unit_arena };
    const av_policy_t *const policy = policy_of(
        FORM, "'schema':{'$anchor':'node','properties':{'c':{'$ref':'#node'}},'"
              "anyOf':["
              "{'properties':{'k':{'const':'s'},'v':{'type':'string'}}},{'"
              "properties':{'k':{'const':'n'},'v':" INTEGER "}}]}");

    for (size_t depth = 0; depth < 30; depth++) {
        const char *const path = unit_repeat("[c]", depth);

        av_buf_text(&body, unit_format("c%s[k]=n&c%s[v]=1&", path, path));
    }

    assert_string_equal(post(policy, FORM, av_buf_finish(&body).data).verdict,
                        "");
}


UNIT_TEST(the_limits_are_those_of_json)
{
    const av_policy_t *const policy = policy_of(
        FORM,
        OBJECT(
            "'l':{'type':'array'},'p':{'type':'object'}") ",'encoding':{'l':{'"
                                                          "explode':false}}");

    const char *const cases[][2] = {
        { unit_format("a%s=1", unit_repeat("[a]", 63)), "" },
        { unit_format("a%s=1", unit_repeat("[a]", 64)), "limit.depth" },
        { unit_format("a%s=1", unit_repeat("[]", 100000)), "limit.depth" },
        { unit_format("p={'a':%s%s}", unit_repeat("[", 62),
                      unit_repeat("]", 62)),
          "" },
        { unit_format("p={'a':%s%s}", unit_repeat("[", 63),
                      unit_repeat("]", 63)),
          "limit.depth" },
        { unit_repeat("a[]=&", 99998), "" },
        { unit_repeat("a[]=&", 99999), "limit.values" },
        { unit_format("l=%s", unit_repeat(",", 100000)), "limit.values" },
        { unit_format("l=%s&p={'a':[%s]}", unit_repeat("1,", 60000),
                      unit_series("1", 60000)),
          "limit.values" },
    };

    UNIT_EACH(c, cases) {
        unit_same(unit_format("%.40s", (*c)[0]),
                  post(policy, FORM, (*c)[0]).verdict, (*c)[1]);
    }
}


UNIT_TEST(parts)
{
    static const trial_case_t cases[] = {
        { "'schema':{'required':['f'],'properties':{'f':" BINARY ",'n':" INTEGER
          ",'p':" POINT ",'a':" INTEGERS "}},"
          "'encoding':{'f':{'contentType':'image/*, text/csv'}}",
          PART("f" UPLOAD AS("image/png"), "\x89PNG") PART("n", "1") END, "" },
        { NULL, PART("n", "x") END, "schema.required f, schema.type n" },
        { NULL, PART("f; filename=''", "") END, "schema.required f" },
        { NULL, PART("f" UPLOAD AS("text/html"), "") END,
          "schema.content-type f" },
        { NULL, PART("f" UPLOAD, "") PART("f" UPLOAD, "") END,
          "body.duplicate-key" },
        { NULL, PART("f" UPLOAD, "") PART("n" UPLOAD, "x") END,
          "schema.type n" },
        { NULL,
          PART("f", "") PART("p", "{'x':1}") PART("a", "1") PART("a", "2") END,
          "" },
        { NULL,
          PART("f", "") PART("p" UPLOAD AS("application/json"), "{'x':'1'}")
              END,
          "schema.type p.x" },
        { NULL, PART("f", "") PART("p" AS("application/json"), "x") END,
          "body.syntax" },
        { NULL, PART("f", "") PART("p", "{'x':1,'x':2}") END,
          "body.duplicate-key" },
        { NULL, PART("f", "") PART("a" AS("application/json"), "[1,2,3]") END,
          "schema.max-items a" },
        { NULL, PART("f", "") PART("'p[x]'", "a") END, "schema.type p.x" },
        { NULL,
          PART("f", "") PART("n\r\nContent-Transfer-Encoding: base64", "1234")
              END,
          "body.encoding" },
        { NULL,
          PART("f", "") PART("n" AS("text/plain; charset=utf-16"), "12") END,
          "body.encoding" },
        { NULL, PART("f", ""), "body.syntax" },
        { OBJECT("'f':" BINARY ",'l':{'type':'array','items':" BINARY
                 "},'u':{}"),
          PART("f" UPLOAD AS("application/json"), "{")
              PART("l" UPLOAD AS("application/json"), "[")
                  PART("u" UPLOAD AS("application/json"), "{") END,
          "" },
    };

    check_bodies(MULTIPART, cases, av_count(cases));
}


UNIT_TEST(large_files)
{
    const av_policy_t *const policy = policy_of(
        MULTIPART, OBJECT("'f':{'maxLength':40000},'s':{'pattern':'^a*$'},'b':{"
                          "'format':'byte'},"
                          "'p':{'type':'object','properties':{'x':{'maxLength':"
                          "40000,'pattern':'^\xc3\xa9*$'}}}"));

    const char *const cases[][2] = {
        { unit_format(PART("f" UPLOAD, "%s") END, unit_repeat("\xff", 40000)),
          "" },
        { unit_format(PART("f" UPLOAD, "%s") END, unit_repeat("\xff", 40001)),
          "schema.max-length f" },
        { unit_format(PART("s" UPLOAD, "%s") END, unit_repeat("a", 40000)),
          "" },
        { unit_format(PART("s" UPLOAD, "%s\xf0") END, unit_repeat("a", 40000)),
          "schema.pattern s" },
        { unit_format(PART("b" UPLOAD, "%s") END, unit_repeat("a", 40000)),
          "" },
        { unit_format(PART("b" UPLOAD, "%s?") END, unit_repeat("a", 40000)),
          "schema.format b" },
        { unit_format(PART("p" UPLOAD, "{'x':'%s'}") END,
                      unit_repeat("\xc3\xa9", 40000)),
          "" },
        { unit_format(PART("p" UPLOAD, "{'x':'%sa'}") END,
                      unit_repeat("\xc3\xa9", 30000)),
          "schema.pattern p.x" },
    };

    UNIT_EACH(c, cases) {
        unit_same(unit_format("%.60s", (*c)[0]),
                  post(policy, MULTIPART, (*c)[0]).verdict, (*c)[1]);
    }
}
