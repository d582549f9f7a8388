/* Swagger 2.0, OpenAPI 3.2, and what published files get wrong. */

#include "lib/trial.h"
#include "core/buf.h"


#define SWAGGER(members, operation)                                            \
    "{'swagger':'2.0'," members "'paths':{'/x':{'post':{" operation "}}}}"

#define PARAMETERS(list)   SWAGGER("", "'parameters':[" list "]")
#define OPERATION(members) "{" TRIAL_PATHS("'/x':{'post':{" members "}}") "}"


typedef struct {
    const char *pack; /* NULL: that of the row before */
    const char *head;
    const char *body;
    const char *verdict;
} request_t;


static void
check_requests(const request_t *rows, size_t n)
{
    size_t             i;
    const av_policy_t *policy = NULL;

    for (i = 0; i < n; i++) {
        if (rows[i].pack != NULL) {
            policy = trial_policy(rows[i].pack);
        }

        unit_same(unit_format("row %zu: %s %s", i, rows[i].head, rows[i].body),
                  trial(policy, rows[i].head, rows[i].body, NULL).verdict,
                  rows[i].verdict);
    }
}


static void
list_entries(av_buf_t *out, const av_list_t *entries)
{
    size_t                       i;
    const av_diagnostic_entry_t *entry;

    for (i = 0; i < entries->count; i++) {
        entry = entries->items[i];

        av_buf_text(out, unit_format("%s%s %s", out->len > 0 ? ", " : "",
                                     entry->kind ? entry->kind : "MISTAKE",
                                     entry->pointer));
    }
}


/* Loads a pack; the other file is "sub/other.json". */
static av_diagnostics_t
diagnose(const char *pack, const char *other)
{
    av_diagnostic_t   error;
    av_diagnostics_t  all = { .arena = &unit_arena };
    const char *const a = unit_quotes(pack), *const b = unit_quotes(other);
    const av_embedded_t     files[] = { { "pack.json", a, a + strlen(a) },
                                        { "sub/other.json", b, b + strlen(b) },
                                        { NULL, NULL, NULL } };
    const av_load_options_t options = { .embedded = files,
                                        .diagnostics = &all };
    av_pack_t *const loaded = av_pack_load("pack.json", &options, &error);

    unit_check((loaded == NULL) == (all.mistakes.count > 0), "%s", pack);
    av_pack_free(loaded);

    return all;
}


static void
check_diagnostics(const char *pack, const char *wanted)
{
    av_buf_t               out = { .arena = &unit_arena };
    const av_diagnostics_t all = diagnose(pack, "");

    list_entries(&out, &all.mistakes);
    list_entries(&out, &all.warnings);

    unit_same(pack, av_buf_finish(&out).data, wanted);
}


UNIT_TEST(swagger_bodies)
{
    static const request_t rows[] = {
        { SWAGGER("'basePath':'/v2','definitions':{'A':{'required':['a'],"
                  "'properties':{'a':{'minimum':0,'exclusiveMinimum':true}}}},",
                  "'parameters':[{'name':'b','in':'body','required':true,"
                  "'schema':{'$ref':'#/definitions/A'}}]"),
          "POST /v2/x", "{'a':1}", "" },
        { NULL, "POST /v2/x", "{'a':0}", "schema.exclusive-minimum a" },
        { NULL, "POST /x", "{}", "schema.required a" },
        { NULL, "POST /x", "", "body.missing" },

        { "{'swagger':2.0,'parameters':{'B':{'name':'b','in':'body','schema':"
          "{'required':['shared']}}},'paths':{'/x':{'parameters':[{'$ref':"
          "'#/parameters/B'}],'put':{},'post':{'parameters':[{'name':'c',"
          "'in':'body','schema':{'required':['own']}}]}}}}",
          "PUT /x", "{}", "schema.required shared" },
        { NULL, "POST /x", "{}", "schema.required own" },
        { NULL, "POST /x", "", "" },
    };

    check_requests(rows, av_count(rows));
}


UNIT_TEST(swagger_parameters)
{
#define LIST(name, format)                                                     \
    "{'name':'" name "','in':'query','type':'array','maxItems':2,"             \
    "'items':{'type':'integer'}" format "}"

    static const request_t rows[] = {
        { PARAMETERS("{'name':'n','in':'query','type':'integer','maximum':5,"
                     "'required':true},"
                     "{'name':'K','in':'header','type':'string','enum':['a']}"),
          "POST /x?n=5\nK: a", "", "" },
        { NULL, "POST /x?n=6\nK: b", "", "schema.maximum n, schema.enum K" },
        { NULL, "POST /x", "", "schema.required n" },

        { PARAMETERS(
              LIST("c", "") "," LIST("s", ",'collectionFormat':'ssv'") "," LIST(
                  "p",
                  ",'collectionFormat':'pipes'") "," LIST("m",
                                                          ",'collectionFormat':"
                                                          "'multi'")),
          "POST /x?c=1,2&s=1%202&p=1|2&m=1&m=2", "", "" },
        { NULL, "POST /x?c=1,2,3", "", "schema.max-items c" },
        { NULL, "POST /x?p=1,2", "", "schema.type p[0]" },
        { NULL, "POST /x?m=1,2", "", "schema.type m[0]" },
    };

    check_requests(rows, av_count(rows));
}


UNIT_TEST(swagger_forms)
{
#define FORM "POST /x\nContent-Type: application/x-www-form-urlencoded"
#define PART(head, value)                                                      \
    "--b\r\nContent-Disposition: form-data; " head "\r\n\r\n" value "\r\n--b-" \
    "-"

    static const request_t rows[] = {
        { SWAGGER("'consumes':['application/json'],",
                  "'parameters':[{'name':'n','in':'formData','required':true,"
                  "'type':'integer'},{'name':'e','in':'formData','type':"
                  "'integer','allowEmptyValue':true},{'name':'t','in':"
                  "'formData','type':'array','collectionFormat':'tsv',"
                  "'items':{'type':'integer'}},{'name':'c','in':'formData',"
                  "'type':'array','items':{'type':'integer'}}]"),
          FORM, "n=1&e=&t=1%092&c=1,2", "" },
        { NULL, FORM, "e=1", "schema.required n" },
        { NULL, FORM, "n=1&t=1,2", "schema.type t[0]" },
        { NULL, FORM, "", "body.missing" },
        { NULL, "POST /x", "{'n':'1'}", "schema.type n" },

        { SWAGGER("",
                  "'consumes':['multipart/form-data'],'parameters':[{'name':"
                  "'f','in':'formData','type':'file','required':true}]"),
          "POST /x\nContent-Type: multipart/form-data; boundary=b",
          PART("name=f; filename=a", "\xff"), "" },
        { NULL, "POST /x\nContent-Type: multipart/form-data; boundary=b",
          PART("name=g", "a"), "schema.required f" },
    };

    check_requests(rows, av_count(rows));
}


UNIT_TEST(swagger_scopes_need_a_token)
{
    const av_pack_t *const pack =
        ((av_mount_t *) trial_policy(
             SWAGGER("'securityDefinitions':{'o':{'type':'oauth2'}},",
                     "'security':[{'o':[]}]"))
             ->mounts.items[0])
            ->pack;
    const av_operation_t *const operation = pack->operations.items[0];

    assert_int_equal(operation->security.count, 1);
}


UNIT_TEST(swagger_diagnostics_have_the_places_of_the_file)
{
#define AT "MISTAKE /paths/~1x/post"

    av_diagnostics_t             all;
    const av_diagnostic_entry_t *entry;

    check_diagnostics(PARAMETERS("{'name':'b','in':'body','schema':{'items':"
                                 "{'maxLength':'1'}}}"),
                      AT "/parameters/0/schema/items/maxLength");
    check_diagnostics(PARAMETERS("{'name':'b','in':'body','shema':{}}"),
                      AT "/parameters/0/shema");
    check_diagnostics(PARAMETERS("{'name':'b','in':'qurey'}"),
                      AT "/parameters/0/in");
    check_diagnostics(PARAMETERS("{'name':'b','in':'query','maxLenght':1}"),
                      AT "/parameters/0/maxLenght");
    check_diagnostics(
        PARAMETERS("{'name':'b','in':'query','colectionFormat':'ssv'}"),
        AT "/parameters/0/colectionFormat");
    check_diagnostics(SWAGGER("", "'consume':[],'paramters':[]"),
                      AT "/consume, " AT "/paramters");

    all = diagnose(PARAMETERS("{'$ref':'sub/other.json#/B'}"),
                   "{'B':{'name':'b','in':'body','schema':{'$ref':'#/A'}},\n"
                   "'A':{'minimum':[]}}");

    assert_int_equal(all.mistakes.count, 1);

    entry = all.mistakes.items[0];
    assert_string_equal(entry->file, "sub/other.json");
    assert_int_equal(entry->position.line, 2);
    assert_int_equal(entry->position.column, 6);
}


UNIT_TEST(openapi_3_2)
{
    static const request_t rows[] = {
        { "{'openapi':'3.2.0','paths':{'/x':{'query':{" TRIAL_BODY(
              "{'required':['a']}") "},'additionalOperations':{'LINK':"
                                    "{" TRIAL_BODY("{'required':['b']}") "}}}}"
                                                                         "}",
          "QUERY /x", "{}", "schema.required a" },
        { NULL, "LINK /x", "{}", "schema.required b" },
        { NULL, "LINK /x", "{'b':1}", "" },
    };

    check_requests(rows, av_count(rows));
}


UNIT_TEST(the_fields_beside_a_path_reference_count)
{
    static const request_t rows[] = {
        { "{'x-a':{'get':{}}," TRIAL_PATHS(
              "'/x':{'$ref':'#/x-a','put':{},'parameters':[{'name':'n',"
              "'in':'query','required':true}]}") "}",
          "GET /x", "", "schema.required n" },
        { NULL, "PUT /x", "", "schema.required n" },
    };

    check_requests(rows, av_count(rows));
}


UNIT_TEST(what_is_passed_over_is_a_warning)
{
#define POST " /paths/~1x/post"

    static const struct {
        const char *pack;
        const char *diagnostics;
    } rows[] = {
        { OPERATION("'owner':1,'x-owner':1,'descripton':1,'x-qeury':{}"),
          "unknown key" POST "/owner, misspelt key" POST "/descripton, "
          "misspelt key" POST "/x-qeury" },
        { OPERATION("'parameters':null,'security':null,'servers':null"),
          "null value" POST "/servers, null value" POST "/parameters, "
          "null value" POST "/security" },
        { OPERATION("'requestBody':{'content':{'application/json':null}}"),
          "null value" POST "/requestBody/content/application~1json" },
        { OPERATION("'requestBody':{'content':null}"),
          "null value" POST "/requestBody/content" },
        { OPERATION("'requestBody':null"), "null value" POST "/requestBody" },
        { OPERATION("'parameters':[{'name':'a','in':'query','id':7}]"),
          "unknown key" POST "/parameters/0/id" },
        { OPERATION("'responses':{'200':{'$ref':'none.json'}}"), "" },
        { OPERATION("'servers':['/a',{'url':1}]"),
          "invalid server" POST "/servers/0, invalid server" POST
          "/servers/1/url" },
        { OPERATION("'x-lookups':{'a':{'lookup':'entty','id':'/body/a'}}"),
          "misspelt look-up" POST "/x-lookups/a/lookup" },
        { "{'server':[]," TRIAL_PATHS("'x':{'get':{}},'/y':null") "}",
          "misspelt key /server, path without a slash /paths/x, "
          "null value /paths/~1y" },
        { "{" TRIAL_PATHS("'/{a}':{'get':{}},'/{b}':{'get':{},'put':{}}") "}",
          "hidden operation /paths/~1{b}/get" },
    };

    UNIT_EACH(row, rows) {
        check_diagnostics(row->pack, row->diagnostics);
    }
}


UNIT_TEST(every_mistake_is_listed_once)
{
    check_diagnostics(
        "{'x-p':{'name':'a','in':'query','shema':{}}," TRIAL_PATHS(
            "'/a':{'psot':{},'parameters':[{'$ref':'#/x-p'}],'get':{},"
            "'put':{'requestbody':{},'Security':[]}},"
            "'/b':{'$ref':'#/none'}") "}",
        "MISTAKE /paths/~1a/psot, MISTAKE /x-p/shema, "
        "MISTAKE /paths/~1a/put/requestbody, MISTAKE /paths/~1a/put/Security, "
        "MISTAKE /paths/~1b/$ref");
}


UNIT_TEST(json_has_lines_and_columns)
{
    const av_diagnostic_entry_t *entry;
    const av_diagnostics_t       all =
        diagnose("{'x-a':[true,false,null,-1e3,'\\'{',[],{}],\r\n"
                 " 'x-\xc3\xa9':{}, 'b':1," TRIAL_PATHS("'/':{'get':{}}") "}",
                 "");

    assert_int_equal(all.warnings.count, 1);

    entry = all.warnings.items[0];
    assert_int_equal(entry->position.line, 2);
    assert_int_equal(entry->position.column, 12);
}
