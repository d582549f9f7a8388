/* The exact bytes of responses, in the default envelope and custom ones. */

#include "lib/trial.h"


#define HOUSE                                                                  \
    "{" TRIAL_PATHS("'/v1/accounts':{'post':{" TRIAL_BODY(                     \
        "{'required':['referral']}") "}},'/house':{'$ref':'#/paths/"           \
                                     "~1v1~1accounts'}") "}"


static void
check_response(trial_t t, unsigned status, const char *type, const char *body)
{
    unit_same(t.verdict,
              unit_format("%u %s %s", t.status, t.content_type, t.response),
              unit_format("%u %s %s", status, type, unit_quotes(body)));
}


UNIT_TEST(a_pack_without_one_gets_rfc_9457)
{
    check_response(
        trial(trial_schema("{'required':['a','b']}"), "POST /\nContent-Type: a",
              "{}", NULL),
        422, "application/problem+json",
        "{'type':'about:blank','title':'Unprocessable Content','status':422,"
        "'detail':'a is required','errors':["
        "{'rule':'schema.required','field':'a','message':'a is required'},"
        "{'rule':'schema.required','field':'b','message':'b is required'}]}");
}


UNIT_TEST(a_pass_lists_its_warnings)
{
    const av_policy_t *const policy = trial_schema(
        "{'x-rule':{'id':'w','level':'warn','message':'m'},'items':false}");

    check_response(trial(policy, "POST /", "[]", NULL), 200, "application/json",
                   "{'valid':true,'warnings':[]}");
    check_response(
        trial(policy, "POST /", "[1,2]", NULL), 200, "application/json",
        "{'valid':true,'warnings':[{'rule':'w','field':'[0]','message':'m'},"
        "{'rule':'w','field':'[1]','message':'m'}]}");
}


UNIT_TEST(templates_and_overrides)
{
    const av_policy_t *const policy = trial_policy(
        "{'x-account-validate':{'envelope':{'type':'text/json',"
        "'body':{'code':1.5,'why':['{title}','a "
        "{rule}',null],'all':'{errors}'},"
        "'error':['{field}','{status}'],"
        "'overrides':{'409':{'code':2,'more':true},'late':{'code':3}}}}"
        "," TRIAL_PATHS("'/':{'post':{" TRIAL_BODY(
            "{'properties':{'a':false,"
            "'b':{'x-rule':{'id':'taken','status':409},'not':{}},"
            "'c':{'x-rule':{'id':'late','status':409},'not':{}}}}") "}}") "}");

    check_response(trial(policy, "POST /", "{'a':1}", NULL), 422, "text/json",
                   "{'code':1.5,'why':['Unprocessable Content','a "
                   "{rule}',null],'all':[['a',422]]}");

    /* the primary error is the first whose status is not 422 */

    check_response(trial(policy, "POST /", "{'a':1,'b':1}", NULL), 409,
                   "text/json",
                   "{'code':2,'why':['Conflict','a {rule}',null],"
                   "'all':[['b',409],['a',422]],'more':true}");
    check_response(trial(policy, "POST /", "{'c':1}", NULL), 409, "text/json",
                   "{'code':3,'why':['Conflict','a "
                   "{rule}',null],'all':[['c',409]],'more':true}");
}


UNIT_TEST(alpaca)
{
    const av_policy_t *const policy = trial_policy("alpaca");

    check_response(
        trial(policy, "PATCH /v1/accounts/a",
              "{'contact':{'street_address':['PO Box 7']}}", NULL),
        422, "application/json",
        "{'code':40010001,'message':'street_address cannot be a P.O. Box',"
        "'errors':[{'rule':'address.po-box','field':'contact.street_address[0]'"
        ","
        "'message':'street_address cannot be a P.O. Box'}]}");

    assert_non_null(
        strstr(trial(policy, "POST /v1/accounts", "[]", NULL).response,
               "{\"code\":40010000,"));
}


UNIT_TEST(lead)
{
    check_response(
        trial(trial_policy("lead"), "POST /v0/accounts\nIdempotency-Key: 1",
              "{'entities':{'account_holders':['a']},'documents':[],"
              "'details':{'product_name':'Savings'}}",
              NULL),
        422, "application/json",
        "{'code':'parameters_invalid',"
        "'title':'Your request parameters did not validate.',"
        "'detail':'The request is well-formed but contains semantic errors.',"
        "'invalid_parameters':[{'parameter':'capabilities',"
        "'reason':'Account is missing required capabilities field',"
        "'rule':'capabilities.required'}]}");
}


UNIT_TEST(the_first_pack_gives_it_unless_the_request_is_another_vendors)
{
    av_policy_t *const policy = trial_policy("alpaca");

    static const char *const starts[][2] = {
        { "POST /v1/accounts", "{\"code\":40010001," },
        { "POST /house", "{\"code\":40010001," },
        { "POST /v0/accounts", "{\"code\":\"idempotency_error\"," },
    };

    trial_mount(policy, HOUSE, NULL);
    trial_mount(policy, "lead", NULL);

    UNIT_EACH(start, starts) {
        unit_same(
            (*start)[0],
            unit_format(
                "%.*s", (int) strlen((*start)[1]),
                trial(policy, (*start)[0], "{'entity_id':'a'}", NULL).response),
            (*start)[1]);
    }
}
