/* A mistake in a pack fails the load, with its file, its place and a cause. */

#include "lib/trial.h"
#include "builtin/builtin.h"


#define OPERATION(members) "{" TRIAL_PATHS("'/a':{'post':{" members "}}") "}"
#define SETTINGS(members)                                                      \
    "{'x-account-validate':{" members "}," TRIAL_PATHS("'/a':{'get':{}}") "}"

#define AT_OPERATION " at /paths/~1a/post"
#define AT_SETTINGS  " at /x-account-validate"


typedef struct {
    const char *text;
    const char *error; /* the message that follows the file's name */
} mistake_t;


static void
check_error(const char *pack, const char *schema, const char *wanted)
{
    av_diagnostic_t   error;
    const char *const got =
        trial_load(pack, schema, &error) ? "it loads" : error.text;

    unit_same(*schema ? schema : pack,
              unit_format("%.*s", (int) strlen(wanted), got),
              unit_quotes(wanted));
}


static void
check_documents(const mistake_t *mistakes, size_t n)
{
    while (n-- > 0) {
        check_error(mistakes[n].text, "",
                    unit_format("'pack.json'%s", mistakes[n].error));
    }
}


static void
check_schemas(const mistake_t *mistakes, size_t n)
{
    while (n-- > 0) {
        check_error(trial_document("3.1.0", ""), mistakes[n].text,
                    unit_format("'sub/other.json'%s", mistakes[n].error));
    }
}


UNIT_TEST(files)
{
    static const mistake_t mistakes[] = {
        { "", ": invalid JSON at line 1" },
        { "{\n'openapi': }", ": invalid JSON at line 2, column 12" },
        { "{'a':1,'a':2}", ": invalid JSON at line 1, column 10: duplicate" },
        { "[]", ": must be an object" },
        { "{}", ": it has no 'openapi' version" },
        { "{'swagger':'1.2'}", " at /swagger: unsupported version '1.2'" },
        { "{'openapi':true}", " at /openapi: must be a string" },
        { "{'openapi':'3.10'}", " at /openapi: unsupported version '3.10'" },
        { "{'openapi':'3.'}", " at /openapi: unsupported version" },
        { "{'openapi':'3.1.0'}", ": 'paths' has no operation" },
        { "{'openapi':'3.1.0','paths':[]}", " at /paths: must be an object" },
    };

    check_documents(mistakes, av_count(mistakes));
}


UNIT_TEST(a_byte_order_mark_and_crlf_are_no_mistake)
{
    av_diagnostic_t error;

    assert_non_null(trial_load(
        "\xef\xbb\xbf{\r\n" TRIAL_PATHS("'/':{'get':{}}") "}\r\n", "", &error));
}


UNIT_TEST(a_missing_file_is_told_of_the_built_in_packs)
{
    av_diagnostic_t error;

    assert_null(
        av_pack_open(av_str("alpacca"), "t/unit/alpacca", NULL, &error));
    assert_non_null(strstr(error.text, "\"t/unit/alpacca\": cannot open it"));
    assert_non_null(strstr(error.text, "alpaca-2021"));
}


UNIT_TEST(a_folder_and_utf_16_are_named)
{
    av_diagnostic_t error;

    static const char          text[] = "\xff\xfe{\0}";
    static const av_embedded_t files[] = { { "a", text, text + sizeof(text) },
                                           { NULL, NULL, NULL } };

    assert_null(av_pack_load("t/unit", NULL, &error));
    assert_non_null(strstr(error.text, "cannot read it"));

    assert_null(
        av_pack_load("a", &(av_load_options_t){ .embedded = files }, &error));
    assert_non_null(strstr(error.text, "it is UTF-16"));
}


UNIT_TEST(settings)
{
    static const mistake_t mistakes[] = {
        { SETTINGS("'format':2"),
          AT_SETTINGS "/format: this release reads format 1" },
        { SETTINGS("'keycase':true"), AT_SETTINGS "/keycase: unknown key" },
        { SETTINGS("'key-case':1"),
          AT_SETTINGS "/key-case: must be true or false" },
        { SETTINGS("'absent':[null,0]"),
          AT_SETTINGS "/absent/1: must be null," },
        { SETTINGS("'absent':[false]"),
          AT_SETTINGS "/absent/0: must be null," },
        { SETTINGS("'envelope':{'body':{}}"),
          AT_SETTINGS "/envelope: needs 'type'" },
        { SETTINGS("'envelope':{'type':'a\\r\\nb','body':{},'error':1}"),
          AT_SETTINGS "/envelope/type: must be printable ASCII" },
        { SETTINGS("'envelope':{'type':'a','body':{},'error':1,'overrides':{'"
                   "400':1}}"),
          AT_SETTINGS "/envelope/overrides/400: must be an object" },
    };

    check_documents(mistakes, av_count(mistakes));
}


UNIT_TEST(paths_and_operations)
{
    const mistake_t mistakes[] = {
        { "{" TRIAL_PATHS("'/a':1") "}", " at /paths/~1a: must be an object" },
        { "{" TRIAL_PATHS("'/a':{'psot':{}}") "}",
          " at /paths/~1a/psot: unknown key" },
        { "{" TRIAL_PATHS("'/{a':{'get':{}}") "}",
          " at /paths/~1{a/get: a '{' in the path is not closed" },
        { "{" TRIAL_PATHS("'/a':{'$ref':'#/paths/~1a'}") "}",
          " at /paths/~1a: a '$ref' loop" },
        { unit_format("{" TRIAL_PATHS(
                          "'/a':{'get':{}},'%s':{'$ref':'#/paths/~1a'}") "}",
                      unit_repeat("/{p}", 17)),
          " at /paths/~1a/get: a path may have 64 segments and 16 parameters" },
        { OPERATION("'requestbody':{}"),
          AT_OPERATION "/requestbody: unknown key" },
        { OPERATION("'operationId':[]"),
          AT_OPERATION "/operationId: must be a string" },
        { OPERATION("'requestBody':{'required':'yes'}"),
          AT_OPERATION "/requestBody/required: must be true or false" },
        { OPERATION(
              "'requestBody':{'content':{'application/json':{'shema':{}}}}"),
          AT_OPERATION
          "/requestBody/content/application~1json/shema: unknown key" },
        { OPERATION("'requestBody':{'$ref':'#/none'}"),
          AT_OPERATION "/requestBody/$ref: '#/none' points to nothing" },
        { OPERATION("'parameters':[{'name':'a','in':'query','shema':{}}]"),
          AT_OPERATION "/parameters/0/shema: unknown key" },
        { OPERATION("'parameters':{}"),
          AT_OPERATION "/parameters: must be an array" },
        { OPERATION("'parameters':[{'name':'a'}]"),
          AT_OPERATION "/parameters/0: a parameter needs" },
        { OPERATION("'parameters':[{'name':'a','in':'body'}]"),
          AT_OPERATION "/parameters/0/in: must be 'path'" },
        { OPERATION("'security':[{'a':[1]}]"),
          AT_OPERATION "/security/0/a/0: must be a string" },
    };

    check_documents(mistakes, av_count(mistakes));
}


UNIT_TEST(lookups)
{
#define LOOKUPS(members) OPERATION("'x-lookups':{" members "}")
#define AT_LOOKUPS       AT_OPERATION "/x-lookups"

    static const mistake_t mistakes[] = {
        { LOOKUPS("'a':{'lookup':'entity'}"), AT_LOOKUPS "/a: needs" },
        { LOOKUPS("'body':{}"),
          AT_LOOKUPS "/body: the name 'body' is reserved" },
        { LOOKUPS("'a':{'lookup':'token','id':'/body/a'}"),
          AT_LOOKUPS "/a/lookup: must be" },
        { LOOKUPS("'a':{'lookup':'entity','id':'/query/a'}"),
          AT_LOOKUPS "/a/id: must start" },
        { LOOKUPS("'a':{'lookup':'entity','id':'/body/a','merge':true}"),
          AT_LOOKUPS "/a/merge: must be" },
        { LOOKUPS("'a':{'lookup':'entity','id':'/body/a','merge':'patch'},"
                  "'b':{'lookup':'entity','id':'/body/b','merge':'patch'}"),
          AT_LOOKUPS "/b: only one" },
    };

    check_documents(mistakes, av_count(mistakes));
}


UNIT_TEST(keywords)
{
    static const mistake_t mistakes[] = {
        { "7", ": a schema must be an object, true or false" },
        { "{'items':{'maxLenght':1}}",
          " at /items/maxLenght: unknown keyword 'maxLenght'; did you mean "
          "'maxLength'?" },
        { "{'type':['string','interger']}", " at /type/1: must be 'string'" },
        { "{'type':[]}", " at /type: must be" },
        { "{'enum':'a'}", " at /enum: must be an array" },
        { "{'minimum':'1'}", " at /minimum: must be a number" },
        { "{'multipleOf':0}", " at /multipleOf: must be more than 0" },
        { "{'maxLength':-1}", " at /maxLength: must be a whole number" },
        { "{'minItems':1.5}", " at /minItems: must be a whole number" },
        { "{'pattern':'('}", " at /pattern: invalid pattern" },
        { "{'patternProperties':{'[':true}}",
          " at /patternProperties/[: invalid pattern" },
        { "{'format':1}", " at /format: must be a string" },
        { "{'uniqueItems':1}", " at /uniqueItems: must be true or false" },
        { "{'required':'a'}", " at /required: must be an array" },
        { "{'dependentRequired':{'a':[1]}}",
          " at /dependentRequired/a/0: must be a string" },
        { "{'properties':{'a/b~':'string'}}",
          " at /properties/a~1b~0: a schema must be" },
        { "{'anyOf':[]}",
          " at /anyOf: must be an array of one schema or more" },
        { "{'allOf':{}}", " at /allOf: must be an array" },
        { "{'x-ignore-case':true,'enum':[1]}",
          " at /enum: 'x-ignore-case' needs strings" },
    };

    check_schemas(mistakes, av_count(mistakes));
}


UNIT_TEST(references)
{
    static const mistake_t mistakes[] = {
        { "{'$ref':1}", " at /$ref: must be a string" },
        { "{'$ref':'#/$defs/a'}", " at /$ref: '#/$defs/a' points to nothing" },
        { "{'$ref':'#anchor'}", " at /$ref: '#anchor' points to nothing" },
        { "{'$ref':'https://example.com/a.json'}",
          " at /$ref: 'https://example.com/a.json' is a URL" },
        { "{'$ref':'none.json'}", " at /$ref: 'sub/none.json': " },
        { "{'$ref':'#'}", ": a '$ref' loop" },
        { "{'anyOf':[{'not':{'$ref':'#'}}]}", ": a '$ref' loop" },
        { "{'if':true,'else':{'$ref':'#'}}", ": a '$ref' loop" },
        { "{'dependentSchemas':{'a':{'$ref':'#'}}}", ": a '$ref' loop" },
        { "{'x-rule':{'id':'a','field':'b'},'$ref':'#'}", ": a '$ref' loop" },
    };

    check_schemas(mistakes, av_count(mistakes));
}


UNIT_TEST(a_long_chain_of_schemas_is_refused)
{
    av_diagnostic_t error;

    assert_null(trial_load(trial_document("3.1.0", ""),
                           unit_format("%strue%s", unit_repeat("{'not':", 100),
                                       unit_repeat("}", 100)),
                           &error));
    assert_non_null(strstr(error.text, "more than 64 schemas"));
}


UNIT_TEST(a_long_place_leaves_room_for_the_cause)
{
    av_diagnostic_t error;

    assert_null(trial_load(
        trial_document("3.1.0", ""),
        unit_format("{'properties':{'%s':7}}", unit_repeat("k", 2000)),
        &error));
    assert_non_null(strstr(error.text, "a schema must be"));
}


UNIT_TEST(rules_and_checks)
{
    static const mistake_t mistakes[] = {
        { "{'x-rule':'Has Spaces'}", " at /x-rule: invalid id" },
        { "{'x-rule':{'message':'a'}}", " at /x-rule: a rule needs an 'id'" },
        { "{'x-rule':{'id':'a','levle':'warn'}}",
          " at /x-rule/levle: unknown key" },
        { "{'x-rule':{'id':'a','level':'error'}}",
          " at /x-rule/level: must be 'enforce'" },
        { "{'x-rule':{'id':'a','status':200}}",
          " at /x-rule/status: must be 400" },
        { "{'x-rule':'limit.work'}", " at /x-rule: 'limit.work' is taken" },
        { "{'x-rule':'a','not':{'x-rule':{'id':'a','level':'warn'}}}",
          " at /not/x-rule: 'a' is taken" },
        { "{'x-check':'sum'}", " at /x-check: must be an object" },
        { "{'x-check':{'name':'damm'}}",
          " at /x-check/name: unknown check 'damm'" },
        { "{'x-check':{'name':'digit-run'}}",
          " at /x-check: this check needs 'step'" },
        { "{'x-check':{'name':'not-future','days':1}}",
          " at /x-check/days: unknown key" },
        { "{'x-check':{'name':'decimal','places':'2'}}",
          " at /x-check/places: must be an integer" },
        { "{'x-check':{'name':'subset','each':'a','in':'/b'}}",
          " at /x-check: a JSON pointer must start" },
        { "{'x-check':{'name':'sum','of':'a','by':'b','default':'c','total':"
          "1e9}}",
          " at /x-check/total: must be below" },
    };

    check_schemas(mistakes, av_count(mistakes));
}
