/* The rules of the lead pack that need the backend's state. */

#include "lib/trial.h"


#define ROLE(name, status) "{'name':'" name "','status':'" status "'}"
#define ALL_ROLES                                                              \
    ROLE("account_holder", "active")                                           \
    "," ROLE("authorized_signer", "active") "," ROLE("authorized_user",        \
                                                     "active")

#define ENTITY(id, type, roles)                                                \
    "'entity/entity_" id "':{'type':'" type "','role_details':[" roles "]},"

#define APPLICATION(id, status, type, entities)                                \
    "'application/application_" id "':{'status':'" status "','entities':{"     \
    "'account_holder_type':'" type "'," entities "}},"

#define HOLDERS(ids) "'account_holders':[" ids "]"
#define SIGNERS(ids) ",'authorized_signers':[" ids "]"
#define USERS(ids)   ",'authorized_users':[" ids "]"

#define CREDIT                                                                 \
    "'credit':{'is_secured':false,'is_mla':false,'currency':'USD',"            \
    "'underwriting_grade':'B','available_credit':0,'limit':5,'max_limit':9}"

#define NOTICE                                                                 \
    "'details':{'adverse_action_notice':{'reason':'r',"                        \
    "'delivered_at':'2026-01-15T09:41:07Z','delivery_method':'email'}}"

#define BY_CLIENT "'status_reason':'client_closed'"


/* clang-format off */
static const char backend[] = "{"
    ENTITY("ines", "individual", ALL_ROLES)
    ENTITY("tomas", "individual", ALL_ROLES)
    ENTITY("bakery", "business", ALL_ROLES)
    ENTITY("stall", "sole_prop", ALL_ROLES)
    ENTITY("holder", "individual", ROLE("account_holder", "active"))
    ENTITY("lapsed", "individual", ROLE("account_holder", "inactive") ","
                                   ROLE("authorized_user", "active"))
    "'entity/entity_bare':{'type':'individual'},"

    APPLICATION("solo", "approved", "consumer", HOLDERS("'entity_ines'"))
    APPLICATION("joint", "approved", "consumer", HOLDERS("'entity_ines','entity_tomas'"))
    APPLICATION("firm", "approved", "commercial",
                HOLDERS("'entity_bakery'") SIGNERS("'entity_ines'"))
    APPLICATION("declined", "declined", "consumer", HOLDERS("'entity_tomas'"))

    "'account/account_deposit':{'status':'active','capabilities':['deposit']},"
    "'account/account_closed':{'status':'closed','capabilities':['deposit']},"
    "'account/account_noticed':{'status':'active'," NOTICE "},"
    "'account/account_credit':{'status':'active','application_id':'application_solo',"
        "'capabilities':['deposit','credit_with_underwriting'],"
        "'details':{" CREDIT "}}"
    "}";
/* clang-format on */


typedef struct {
    const char *subject; /* an application's id, or the end of a path */
    const char *members; /* of "entities" at creation, else of the body */
    const char *verdict;
    const char *reason; /* NULL: any */
} state_case_t;


static void
check_cases(const char *method, const state_case_t *cases, size_t n)
{
    trial_t             t;
    const char         *path, *body;
    const state_case_t *c;
    av_policy_t *const  policy = trial_policy("lead");

    static const char *const objects[] = { "account", "entity", "application",
                                           NULL };

    policy->lookups = objects;

    for (c = cases; c < cases + n; c++) {
        path = method ? unit_format("%s /v0/accounts/account_%s", method,
                                    c->subject)
                      : "POST /v0/accounts";
        body = method
                   ? unit_format("{%s}", c->members)
                   : unit_format("{'capabilities':['deposit'],'documents':[],"
                                 "'details':{'product_name':'Savings'},"
                                 "'application_id':%s,'entities':{%s}}",
                                 c->subject, c->members);

        t = trial(policy, unit_format("%s\nIdempotency-Key: 1", path), body,
                  backend);

        unit_same(unit_format("%s %s", path, body), t.verdict, c->verdict);
        unit_same(c->verdict, t.message, c->reason ? c->reason : t.message);

        if (strstr(c->verdict, "account.not-found") != NULL) {
            assert_int_equal(t.status, 404);

        } else {
            assert_int_equal(t.status, t.errors > 0 ? 422 : 200);
        }
    }
}


UNIT_TEST(entities_resolve)
{
    static const state_case_t cases[] = {
        { "null",
          HOLDERS("'entity_ines','entity_tomas','entity_ines'")
              SIGNERS("'entity_ines'") USERS("'entity_tomas'"),
          "", NULL },
        { "null",
          HOLDERS(
              "'entity_ines','entity_ines','entity_nobody','entity_no/body'"),
          "entities.not-found entities.account_holders",
          "expected 3 account holder entities but only 1 resolved "
          "successfully; "
          "one or more entity IDs were not found" },
        { "null", HOLDERS("'entity_ines'") SIGNERS("'entity_nobody'"),
          "entities.not-found entities.authorized_signers",
          "expected 1 authorized signer entities but only 0 resolved "
          "successfully; "
          "one or more entity IDs were not found" },
        { "null",
          HOLDERS("'entity_ines'") USERS("'entity_tomas','entity_nobody'"),
          "entities.not-found entities.authorized_users",
          "expected 2 authorized user entities but only 1 resolved "
          "successfully; "
          "one or more entity IDs were not found" },
    };

    check_cases(NULL, cases, av_count(cases));
}


UNIT_TEST(holders_are_of_one_kind_and_a_business_has_a_signer)
{
    static const state_case_t cases[] = {
        { "null",
          HOLDERS("'entity_bakery','entity_stall'") SIGNERS("'entity_ines'"),
          "", NULL },
        { "null", HOLDERS("'entity_ines','entity_bakery'"),
          "entities.mixed entities.account_holders",
          "account holders contain mixed entity types; all must be individuals "
          "(consumer) "
          "or all must be businesses/sole proprietors (commercial)" },
        { "null", HOLDERS("'entity_stall','entity_lapsed'"),
          "entities.mixed entities.account_holders", NULL },
        { "null", HOLDERS("'entity_ines','entity_bakery','entity_nobody'"),
          "entities.not-found entities.account_holders", NULL },
        { "null", HOLDERS("'entity_bakery'"),
          "entities.signer-required entities.authorized_signers",
          "Commercial account must have at least one authorized signer" },
        { "null", HOLDERS("'entity_stall'") SIGNERS(""),
          "entities.signer-required entities.authorized_signers", NULL },
    };

    check_cases(NULL, cases, av_count(cases));
}


UNIT_TEST(each_entity_has_its_role)
{
    static const state_case_t cases[] = {
        { "null", HOLDERS("'entity_holder'") USERS("'entity_lapsed'"), "",
          NULL },
        { "null", HOLDERS("'entity_ines','entity_lapsed'"),
          "entities.role entities.account_holders",
          "One or more entities have incorrect role assignments" },
        { "null", HOLDERS("'entity_bare'"),
          "entities.role entities.account_holders", NULL },
        { "null",
          HOLDERS("'entity_holder'") SIGNERS("'entity_holder'")
              USERS("'entity_holder'"),
          "entities.role entities.authorized_signers, entities.role "
          "entities.authorized_users",
          NULL },
    };

    check_cases(NULL, cases, av_count(cases));
}


UNIT_TEST(the_application_is_approved_and_matches)
{
#define MISMATCH "application.entities application_id"

    static const state_case_t cases[] = {
        { "'application_solo'",
          HOLDERS("'entity_ines'") SIGNERS("") USERS("'entity_tomas'"), "",
          NULL },
        { "'application_joint'",
          HOLDERS("'entity_tomas','entity_ines','entity_tomas'"), "", NULL },
        { "'application_firm'",
          HOLDERS("'entity_bakery'") SIGNERS("'entity_ines'"), "", NULL },
        { "'application_none'", HOLDERS("'entity_ines'"),
          "application.not-found application_id",
          "The referenced application was not found" },
        { "'application_declined'", HOLDERS("'entity_ines'"),
          "application.not-approved application_id",
          "application_id is not linked to an approved application" },
        { "'application_firm'", HOLDERS("'entity_ines'"),
          "application.holder-type application_id",
          "Account holder type does not match the linked application" },
        { "'application_solo'",
          HOLDERS("'entity_stall'") SIGNERS("'entity_ines'"),
          "application.holder-type application_id", NULL },
        { "'application_joint'", HOLDERS("'entity_ines'"), MISMATCH,
          "Account Holders and Authorized Signers must match between the "
          "application and "
          "account on account creation. These may be changed via PATCH "
          "requests over the "
          "Account's lifecycle." },
        { "'application_solo'", HOLDERS("'entity_ines','entity_tomas'"),
          MISMATCH, NULL },
        { "'application_solo'",
          HOLDERS("'entity_ines'") SIGNERS("'entity_tomas'"), MISMATCH, NULL },
        { "'application_firm'",
          HOLDERS("'entity_bakery'") SIGNERS("'entity_tomas'"), MISMATCH,
          NULL },
    };

    check_cases(NULL, cases, av_count(cases));
}


UNIT_TEST(an_update_needs_an_open_account_and_keeps_its_capabilities)
{
    static const state_case_t cases[] = {
        { "deposit", "", "", NULL },
        { "none", "", "account.not-found id",
          "The requested account was not found" },
        { "closed", "", "account.closed status",
          "Closed accounts may not be updated" },
        { "closed", "'status':'active'", "account.closed status", NULL },
        { "deposit", "'capabilities':['credit_without_underwriting','deposit']",
          "", NULL },
        { "credit", "'capabilities':['deposit']",
          "capabilities.removed capabilities",
          "Capabilities cannot be removed from an account" },
        { "deposit", "'capabilities':[]", "capabilities.removed capabilities",
          NULL },
        { "deposit", "'capabilities':null", "capabilities.removed capabilities",
          NULL },
        { "credit",
          "'entities':{" HOLDERS(
              "'entity_nobody'") "},'application_id':'application_firm'",
          "~update.entities entities", NULL },
        { "credit", "'application_id':'application_none'",
          "application.not-found application_id", NULL },
        { "credit", "'application_id':'application_declined'",
          "application.not-approved application_id", NULL },
    };

    check_cases("PATCH", cases, av_count(cases));
}


UNIT_TEST(the_patched_account_is_still_valid)
{
#define ADD_CREDIT "'capabilities':['deposit','credit_with_underwriting']"

    static const state_case_t cases[] = {
        { "credit", "'details':{'credit':{'limit':7}}", "", NULL },
        { "credit", "'details':{'credit':{'limit':null}}",
          "credit.field-required details.credit.limit",
          "missing parameter limit, which is required for credit "
          "capabilities" },
        { "credit", "'details':null", "credit.required details.credit", NULL },
        { "credit", "'application_id':null",
          "application.required application_id", NULL },
        { "deposit", ADD_CREDIT,
          "application.required application_id, credit.required details.credit",
          NULL },
        { "deposit",
          ADD_CREDIT ",'application_id':'application_solo','details':{" CREDIT
                     "}",
          "", NULL },
    };

    check_cases("PATCH", cases, av_count(cases));
}


UNIT_TEST(the_notice_is_in_the_body_or_the_stored_account)
{
#define NO_NOTICE "notice.required details.adverse_action_notice"

    static const state_case_t updates[] = {
        { "deposit", BY_CLIENT "," NOTICE, "", NULL },
        { "noticed", BY_CLIENT, "", NULL },
        { "deposit", BY_CLIENT, NO_NOTICE, NULL },
        { "noticed", BY_CLIENT ",'details':{'adverse_action_notice':null}",
          NO_NOTICE, NULL },
    };
    static const state_case_t closures[] = {
        { "deposit/close", "'status_reason':'paid_off'", "", NULL },
        { "deposit/close", BY_CLIENT "," NOTICE, "", NULL },
        { "noticed/close", BY_CLIENT, "", NULL },
        { "deposit/close", BY_CLIENT,
          "~notice.recommended details.adverse_action_notice",
          "Adverse action notice is required when status_reason is "
          "client_closed" },
    };

    check_cases("PATCH", updates, av_count(updates));
    check_cases("POST", closures, av_count(closures));
}


UNIT_TEST(a_change_of_status_needs_the_account_and_a_get_is_relayed)
{
    static const state_case_t changes[] = {
        { "deposit/deactivate", "'status_reason':'frozen'", "", NULL },
        { "none/deactivate", "'status_reason':'frozen'", "account.not-found id",
          NULL },
        { "none/close", BY_CLIENT, "account.not-found id", NULL },
    };
    static const state_case_t gets[] = { { "none", "", "", NULL } };

    check_cases("POST", changes, av_count(changes));
    check_cases("GET", gets, av_count(gets));
}
