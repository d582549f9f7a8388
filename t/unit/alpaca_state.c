/* Alpaca's PATCH: the sent values are judged in the stored account. */

#include "lib/trial.h"


#define TAXED_IN(country) "'country_of_tax_residence':'" country "'"
#define POSTCODE(code)    "{'contact':{'postal_code':'" code "'}}"
#define PO_BOX            "{'contact':{'street_address':['PO Box 7']}}"

static const char backend[] =
    "{'account/"
    "us':{'identity':{'given_name':'Ines','tax_id_type':'USA_SSN'," TAXED_IN(
        "USA") "}},"
               "'account/uk':{'identity':{" TAXED_IN(
                   "GBR") "}},"
                          "'account/"
                          "expat':{'contact':{'country':'CAN'},'identity':"
                          "{" TAXED_IN(
                              "GBR") "}},"
                                     "'account/"
                                     "firm':{'identity':{'legal_name':'"
                                     "Larkspur Bakery'}},"
                                     "'account/"
                                     "faulty':{'contact':{'postal_code':'X','"
                                     "city':7},'identity':{" TAXED_IN(
                                         "USA") "}},"
                                                "'account/down':503}";


static trial_t
update(const av_policy_t *policy, const char *id, const char *body)
{
    return trial(policy, unit_format("PATCH /v1/accounts/%s", id), body,
                 backend);
}


UNIT_TEST(conditions_see_the_stored_account)
{
    trial_t            t;
    av_policy_t *const policy = trial_policy("alpaca");
    const char *const  city =
        unit_format("{'contact':{'city':'%s'}}", unit_repeat("x", 51));

    const char *const cases[][3] = {
        { "us", POSTCODE("97205"), "" },
        { "us", POSTCODE("N1 9GU"), "postal-code.us contact.postal_code" },
        { "uk", POSTCODE("N1 9GU"), "" },
        { "uk", POSTCODE("97205"), "postal-code.uk contact.postal_code" },
        { "expat", POSTCODE("V6B 1A1"), "" },
        { "expat", POSTCODE("N1 9GU"),
          "postal-code.canada contact.postal_code" },
        { "us", "{'contact':{'state':'Bavaria'}}", "state.us contact.state" },
        { "us", "{'identity':{'tax_id':'666-37-8164'}}",
          "tax-id.ssn-area identity.tax_id" },
        { "us", PO_BOX, "address.po-box contact.street_address[0]" },
        { "uk", PO_BOX, "~address.po-box-abroad contact.street_address[0]" },
        { "us", city, "city.length contact.city" },
        { "firm", city, "" },

        /* what is sent wins, unless it counts as absent */
        { "expat", "{'contact':{'country':'GBR','postal_code':'N1 9GU'}}", "" },
        { "expat", "{'contact':{'country':'','postal_code':'N1 9GU'}}",
          "postal-code.canada contact.postal_code" },
        { "us", "{'identity':null,'contact':{'postal_code':'N1 9GU'}}",
          "postal-code.us contact.postal_code" },

        /* old faults, and a missing account, are left to the backend */
        { "faulty", "{'contact':{'unit':'4'}}", "" },
        { "none", POSTCODE("N1 9GU"), "" },
        { "none", POSTCODE("N1 9GU N1 9GU"),
          "postal-code.length contact.postal_code" },
        { "down", POSTCODE("97205"), "lookup.failed" },
    };

    policy->lookups = TRIAL_ALL_LOOKUPS;

    UNIT_EACH(c, cases) {
        t = update(policy, (*c)[0], (*c)[1]);

        unit_same(unit_format("%s: %s", (*c)[0], (*c)[1]), t.verdict, (*c)[2]);
        unit_same((*c)[0], t.asked, unit_format("account/%s", (*c)[0]));
    }

    assert_string_equal(update(policy, "us", "{").asked, "");
}


UNIT_TEST(without_the_account_the_body_is_judged_alone)
{
    av_policy_t *const policy = trial_policy("alpaca");

    assert_string_equal(update(policy, "us", POSTCODE("N1 9GU")).verdict, "");

    policy->lookups = TRIAL_ALL_LOOKUPS;
    policy->pass_failed_lookups = true;

    assert_string_equal(update(policy, "down", POSTCODE("N1 9GU")).verdict, "");
    assert_string_equal(update(policy, "down", PO_BOX).verdict,
                        "address.po-box contact.street_address[0]");
}
