# Alpaca's disclosures, employment and agreements.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send person

refuses disclosures.required
    no disclosures.is_control_person, disclosures.is_politically_exposed,
        disclosures.is_affiliated_exchange_or_finra,
        disclosures.immediate_family_exposed
    disclosures.is_control_person = null | ""
passes
    disclosures.is_politically_exposed = true
    disclosures.employer_address = "4 Mill St" | ["4 Mill St", "Salem"]
refuses schema.type
    disclosures.is_control_person, disclosures.is_politically_exposed,
        disclosures.is_affiliated_exchange_or_finra,
        disclosures.immediate_family_exposed = "false" | 0
    disclosures.context, disclosures.employment_status,
        disclosures.employment_sector, disclosures.employer_name,
        disclosures.employer_address = 1

passes
    disclosures.employment_status in EMPLOYED UNEMPLOYED STUDENT RETIRED
        employed Retired
    disclosures.employment_sector in agriculture business_management
        computers_and_it construction education finance government healthcare
        hospitality manufacturing marketing media other science self_employed
        transportation not_employed
    disclosures.employment_sector in finance self_employed;
        disclosures.employment_status = "EMPLOYED"
    disclosures.employment_sector = "not_employed";
        disclosures.employment_status in UNEMPLOYED student
    disclosures.employment_sector = "self_employed";
        disclosures.employment_status in RETIRED retired
refuses employment.status
says employment_status must be one of: EMPLOYED, UNEMPLOYED, STUDENT, RETIRED
    disclosures.employment_status in FREELANCE <E*12>
warns employment.sector
    disclosures.employment_sector in mining FINANCE
refuses employment.sector-conflict
    disclosures.employment_sector = "not_employed";
        disclosures.employment_status in EMPLOYED employed
warns employment.sector-mismatch
    disclosures.employment_sector in finance self_employed;
        disclosures.employment_status in UNEMPLOYED student
    disclosures.employment_sector in finance not_employed;
        disclosures.employment_status = "RETIRED"

given disclosures.context = [{"context_type": "CONTROLLED_FIRM",
        "company_name": "Müller AG", "company_street_address": "4 Mill St",
        "company_city": "Salem", "company_state": "OR",
        "company_country": "USA", "company_compliance_email": "c@example.com"}]
passes
    disclosures.context[0].context_type in CONTROLLED_FIRM AFFILIATE_FIRM
    disclosures.context[0].company_street_address = ["4 Mill St", "Floor 2"]
    no disclosures.context[0].company_state;
        disclosures.context[0].company_country = "DEU"
refuses context.required
    no disclosures.context[0].context_type
refuses context.type
    disclosures.context[0].context_type in controlled_firm FRIEND
refuses context.firm
    no disclosures.context[0].company_name, disclosures.context[0].company_city,
        disclosures.context[0].company_street_address,
        disclosures.context[0].company_country,
        disclosures.context[0].company_compliance_email;
        disclosures.context[0].context_type in CONTROLLED_FIRM AFFILIATE_FIRM
refuses context.firm-state
    no disclosures.context[0].company_state
refuses country.code
    disclosures.context[0].company_country = "US"
refuses email.format
    disclosures.context[0].company_compliance_email = "compliance"

given disclosures.context = [{"context_type": "IMMEDIATE_FAMILY_EXPOSED",
        "given_name": "Tomas", "family_name": "Okafor"}]
passes
    as it is
refuses context.family
    no disclosures.context[0].given_name, disclosures.context[0].family_name

given
passes
    agreements[0].agreement in customer_agreement crypto_agreement
        margin_agreement account_agreement options_agreement etc_agreement
        custodian_customer_agreement joint_account_agreement
        master_securities_lending_agreement trusted_contact_consent
        certifications_and_resolutions_statement foreign_markets_addendum
    agreements[0].signed_at in 2026-01-15T09:41:07.123456789Z
        2026-01-15T01:41:07-08:00
    agreements[0].ip_address in 0.0.0.0 255.255.255.255 2001:db8::24 ::1
        ::ffff:203.0.113.24
    agreements[0].revision in 04.2021.10 04.10.2021
warns agreement.name
    agreements[0].agreement in futures_agreement CUSTOMER_AGREEMENT
refuses agreement.required
    no agreements[0].agreement, agreements[0].signed_at,
        agreements[0].ip_address
refuses timestamp.format
    agreements[0].signed_at = "2026-01-15" | "2026-01-15T09:41:07" |
        "2026-01-15 09:41:07Z" | "2026-02-30T09:41:07Z" | "2026-01-15T24:00:00Z"
refuses agreement.ip-address
    agreements[0].ip_address in 203.0.113 203.0.113.256 203.0.113.24:443
        localhost 2001:db8:::24
refuses schema.type
    agreements[0], agreements[0].agreement, agreements[0].signed_at,
        agreements[0].ip_address, agreements[0].revision = 19

send person
warns agreement.signed-at
    agreements[0].signed_at in 2014-12-31T23:59:59Z 2999-01-01T00:00:00Z
warns agreement.revision
    agreements[0].revision in anything 4.2021.10 04.2021.13 04.13.2021
warns context.missing disclosures.context
    disclosures.is_control_person, disclosures.immediate_family_exposed,
        disclosures.is_affiliated_exchange_or_finra = true

given disclosures.context = [{"context_type": "IMMEDIATE_FAMILY_EXPOSED",
        "given_name": "Tomas", "family_name": "Okafor"}]
passes
    disclosures.immediate_family_exposed = true
warns context.missing disclosures.context
    disclosures.is_control_person = true;
        disclosures.immediate_family_exposed = true
