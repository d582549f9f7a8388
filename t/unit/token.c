/* The token look-up, and scopes. */

#include "lib/trial.h"


#define BEARER "\nAuthorization: Bearer a"
#define GET    "GET /v0/accounts/account_a"
#define CLOSE  "POST /v0/accounts/account_a/close\nIdempotency-Key: 1"

#define ACTIVE(scope) "{'active':true,'scope':'" scope "'}"

#define INVALID  "token.invalid Authorization"
#define NO_SCOPE "token.scope Authorization"


static av_policy_t *
guarded(const char *pack)
{
    av_policy_t *const policy = trial_policy(pack);

    policy->lookups = TRIAL_ALL_LOOKUPS;

    return policy;
}


static trial_t
with_token(const av_policy_t *policy, const char *head, const char *reply)
{
    return trial(policy, head, "{'status_reason':'paid_off'}",
                 unit_format("{'account/account_a':{},'token':%s}", reply));
}


UNIT_TEST(leads_scopes)
{
    const av_policy_t *const policy = guarded("lead");

    static const char *const cases[][3] = {
        { GET BEARER, ACTIVE("account/read"), "" },
        { GET BEARER, ACTIVE("account/read_write"), "" },
        { GET BEARER, ACTIVE("lending/read"), NO_SCOPE },
        { CLOSE BEARER, ACTIVE("lending/read account/read_write x"), "" },
        { CLOSE BEARER, ACTIVE("account/read"), NO_SCOPE },
        { CLOSE BEARER, ACTIVE("account/read_write_all Account/Read_Write"),
          NO_SCOPE },
        { CLOSE BEARER, "{'active':true}", NO_SCOPE },
        { CLOSE BEARER, "{'active':true,'scope':['account/read_write']}",
          NO_SCOPE },
        { "PATCH /v0/accounts/account_a" BEARER, ACTIVE("account/read"),
          NO_SCOPE },
        { "POST /v0/accounts" BEARER, ACTIVE("account/read"), NO_SCOPE },
        { GET BEARER, "{'active':false,'scope':'account/read'}", INVALID },
        { GET BEARER, "{'active':'true','scope':'account/read'}", INVALID },
        { GET BEARER, "{'scope':'account/read'}", INVALID },
        { GET, ACTIVE("account/read"), INVALID },
        { GET "\nAuthorization:", ACTIVE("account/read"), INVALID },
    };

    UNIT_EACH(c, cases) {
        unit_same(unit_format("%s with %s", (*c)[0], (*c)[1]),
                  with_token(policy, (*c)[0], (*c)[1]).verdict, (*c)[2]);
    }
}


UNIT_TEST(leads_codes)
{
    trial_t                  t;
    const av_policy_t *const policy = guarded("lead");

    t = with_token(policy, GET BEARER, "{}");
    assert_int_equal(t.status, 403);
    assert_non_null(strstr(t.response, "\"code\":\"token_invalid\""));

    t = with_token(policy, GET BEARER, ACTIVE(""));
    assert_int_equal(t.status, 403);
    assert_non_null(strstr(t.response, "\"code\":\"insufficient_scope\""));
}


UNIT_TEST(the_token_comes_first)
{
    const av_policy_t *const policy = guarded("lead");

    assert_string_equal(
        with_token(policy, CLOSE BEARER, ACTIVE("account/read_write")).asked,
        "token | account/account_a");
    assert_string_equal(with_token(policy, CLOSE BEARER, "{}").asked, "token");
    assert_string_equal(with_token(policy, CLOSE, "{}").asked, "");
    assert_string_equal(
        with_token(policy, "GET /v0/accounts/bad" BEARER, "{}").verdict,
        INVALID);
}


UNIT_TEST(a_failed_token_look_up_never_passes)
{
    av_policy_t *const policy = guarded("lead");

    static const char *const replies[] = { "500", "404", "0", "true" };

    policy->pass_failed_lookups = true;

    UNIT_EACH(reply, replies) {
        unit_same(*reply, with_token(policy, GET BEARER, *reply).verdict,
                  "lookup.failed");
    }
}


UNIT_TEST(security_in_an_operators_file)
{
    const av_policy_t *const policy = guarded(
        "{'components':{'securitySchemes':{'key':{'type':'apiKey'},"
        "'jwt':{'type':'http','scheme':'Bearer'},'oauth':{'type':'oauth2'}}},"
        "'security':[{'oauth':['a','b']},{'oauth':['all']}]," TRIAL_PATHS(
            "'/"
            "':{'get':{},'put':{'security':[]},'post':{'security':[{'jwt':[]}]}"
            ","
            "'patch':{'security':[{'oauth':['a']},{'key':[]}]},"
            "'delete':{'security':[{},{'oauth':['a']}]}}") "}");

    static const char *const cases[][3] = {
        { "GET /" BEARER, ACTIVE("b a"), "" },
        { "GET /" BEARER, ACTIVE("all"), "" },
        { "GET /" BEARER, ACTIVE("a"), NO_SCOPE },
        { "POST /" BEARER, "{'active':true}", "" },
        { "POST /", "{}", INVALID },
        { "PUT /", "{}", "" },
        { "PATCH /", "{}", "" },
        { "DELETE /", "{}", "" },
    };

    UNIT_EACH(c, cases) {
        unit_same((*c)[0], with_token(policy, (*c)[0], (*c)[1]).verdict,
                  (*c)[2]);
    }
}
