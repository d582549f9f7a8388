# Alpaca's PATCH, with and without the stored account.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

store account us person; status = "ACTIVE"; account_type = "trading"
store account uk abroad; contact.country = "GBR"
store account ca abroad; no contact.country;
        identity.country_of_tax_residence = "CAN"
store account br company; identity.tax_id_type = "BRA_CNPJ"
store account kid custodial
store account visitor person; identity.visa_type = "B1";
        disclosures.employment_status = "EMPLOYED"
store account faulty person; contact.street_address = ["PO Box 1"];
        contact.postal_code = "?"; contact.state = "Ontario";
        identity.family_name = "O"; identity.tax_id = "666-00-0000";
        identity.funding_source = ["other"]; no identity.given_name;
        disclosures.employment_status = "EMPLOYED";
        disclosures.employment_sector = "not_employed"
store account tourist abroad; identity.visa_type = "B2"

# Nothing is needed, and what is sent follows the rules for a new account.
pack alpaca
send PATCH /v1/accounts/any-id-at-all {}

passes
    as it is
    contact, identity, disclosures = {} | null
    contact.city, contact.unit, identity.given_name = "Salem" | null
    contact.unit, identity.middle_name = ""
    disclosures.is_control_person = true
    enabled_assets = ["us_equity", "crypto"]
    trusted_contact = {"given_name": "Tomas", "family_name": "Okafor"}
    id, status, account_type, identity.tax_id = null | ""
refuses update.read-only
says FIELD cannot be updated
    id, account_number, account_type, status, crypto_status, currency,
        created_at, last_equity, kyc_results = "trading"
warns update.identity
    identity.date_of_birth = "1991-09-23"
    identity.tax_id = "542-37-8164"
    identity.tax_id_type = "USA_SSN"
    identity.country_of_citizenship, identity.country_of_birth,
        identity.country_of_tax_residence = "USA"
warns update.trusted-contact-name trusted_contact.family_name
    trusted_contact.given_name = "Tomas"
warns update.trusted-contact-name trusted_contact.given_name,
        update.trusted-contact-name trusted_contact.family_name
    trusted_contact.phone_number = "555-0187"
    trusted_contact.street_address = [""]
warns update.blank
    contact.city, contact.email_address, identity.given_name = ""
warns update.trusted-contact-address trusted_contact.city,
        update.trusted-contact-address trusted_contact.country
    trusted_contact = {"given_name": "Tomas", "family_name": "Okafor",
        "street_address": "55 Elm St"}

refuses text.ascii
    identity.given_name, contact.city = "Zoë"
refuses email.format
    contact.email_address = "ines"
refuses date.format
    identity.date_of_birth = "1991-02-30"
refuses account.assets enabled_assets[0]
    enabled_assets = ["bonds"]
refuses agreement.required agreements[0].ip_address
    agreements = [{"agreement": "crypto_agreement",
        "signed_at": "2026-01-15T09:41:07Z"}]
refuses context.family disclosures.context[0].family_name
    disclosures.context = [{"context_type": "IMMEDIATE_FAMILY_EXPOSED",
        "given_name": "Tomas"}]
refuses beneficiary.sum
    beneficiaries = [{"given_name": "Ada", "family_name": "Okafor",
        "date_of_birth": "2017-06-02", "share_pct": 50}]
refuses visa.expiration identity.visa_expiration_date
    identity.visa_type = "F1"
refuses visa.departure identity.date_of_departure_from_usa
    identity.visa_type = "B1"; identity.visa_expiration_date = "2031-05-01"

# Without a look-up, a rule that depends on a field needs it in the body.
passes
    contact.postal_code, contact.state = "Anywhere"
    contact.city = "<c*100>"
    identity.family_name = "O"
    identity.funding_source = ["other"]
    disclosures.employment_sector = "not_employed"
    identity = {"visa_type": "B1", "visa_expiration_date": "2031-05-01",
        "date_of_departure_from_usa": "2031-04-01"}
warns update.identity
    identity.tax_id in 666-00-0000 41.725.093/0001-68
refuses city.length
    contact.city = "<c*101>"
    contact.city = "<c*51>"; identity.given_name = "Ines"
refuses address.po-box
    contact.street_address = "PO Box 1"
warns address.po-box-abroad
    contact.street_address = "PO Box 1"; contact.country = "GBR"
refuses postal-code.uk
    contact.postal_code = "97205"; contact.country = "GBR"
refuses postal-code.us
    contact.postal_code = "N1 9GU"; identity.country_of_tax_residence = "USA"
refuses tax-id.ssn-area
    identity.tax_id = "666-37-8164"; identity.tax_id_type = "USA_SSN"

lookups account

send PATCH /v1/accounts/us {}
passes
    as it is
    contact.postal_code = "97301" | "" | null
    contact.state = "Washington"
    contact.city = "<c*50>"
    identity.family_name = "Ng"
    identity = {"visa_type": "B1", "visa_expiration_date": "2031-05-01",
        "date_of_departure_from_usa": "2031-04-01"}
    agreements = [{"agreement": "customer_agreement", "revision": "17.10.2021",
        "signed_at": "2026-01-15T09:41:07Z", "ip_address": "::1"}]
refuses postal-code.us
    contact.postal_code = "N1 9GU"
    contact.postal_code = "N1 9GU"; contact.country = "GBR"
    contact.postal_code = "N1 9GU"; identity = null | "" | {}
    contact.postal_code = "N1 9GU";
        identity.country_of_tax_residence = null | ""
refuses state.us
    contact.state = "Ontario"
warns state.territory
    contact.state = "Guam"
refuses city.length
    contact.city = "<c*51>"
refuses name.family-length
    identity.family_name = "O"
refuses identity.funding-source
    identity.funding_source = "other"
refuses tax-id.ssn-area
    identity.tax_id = "666-37-8164"
refuses address.po-box
    contact.street_address = "PO Box 1"
refuses update.read-only
    status = "ACTIVE"

# What is sent outweighs what is stored.
warns address.po-box-abroad
    contact.street_address = "PO Box 1"; contact.country = "GBR"
warns update.identity identity.country_of_tax_residence
    contact.postal_code = "N1 9GU"; contact.country = "GBR";
        identity.country_of_tax_residence = "GBR"
warns update.identity identity.tax_id, update.identity identity.tax_id_type
    identity.tax_id = "666-37"; identity.tax_id_type = "PASSPORT"

send PATCH /v1/accounts/uk {}
passes
    contact.postal_code = "N1 9GU"
    contact.postal_code = "7010"; contact.country = "NZL"
    contact.state = "Kent"
    identity.family_name = "O"
refuses postal-code.uk
    contact.postal_code = "97205"
warns address.po-box-abroad
    contact.street_address = "PO Box 1"
refuses address.po-box
    contact.street_address = "PO Box 1"; contact.country = "USA"
refuses tax-id.slash
    identity.tax_id = "41.725.093/0001-68"
refuses visa.residence identity.country_of_tax_residence
    identity = {"visa_type": "B1", "visa_expiration_date": "2031-05-01",
        "date_of_departure_from_usa": "2031-04-01"}

send PATCH /v1/accounts/ca {}
passes
    contact.postal_code = "K1A 0B1"
refuses postal-code.canada
    contact.postal_code = "N1 9GU"

send PATCH /v1/accounts/br {}
passes
    contact.city = "<c*100>"
    identity.funding_source = ["other"]
refuses city.length
    contact.city = "<c*101>"
warns update.identity
    identity.tax_id = "41.725.093/0001-07"

send PATCH /v1/accounts/kid {"agreements": [{"agreement": "customer_agreement",
        "signed_at": "2026-01-15T09:41:07Z", "ip_address": "::1"}]}
passes
    agreements[0].revision = "18.10.2021"
    agreements[0].agreement = "crypto_agreement"
    no agreements
refuses custodial.revision
    agreements[0].revision = "17.10.2021"

send PATCH /v1/accounts/visitor {}
refuses visa.residence
    identity.country_of_tax_residence = "NZL"
refuses employment.sector-conflict
    disclosures.employment_sector = "not_employed"
passes
    disclosures.employment_sector = "not_employed";
        disclosures.employment_status = "STUDENT"

# Old failures in fields that were not sent are not reported.
send PATCH /v1/accounts/faulty {}
passes
    contact.unit, identity.middle_name, disclosures.employer_name = "B";
        path in /v1/accounts/faulty /v1/accounts/tourist
    contact.postal_code = "97301"
refuses state.us
    contact.state = "Ontario"

# An account that is not found is left to the backend.
send PATCH /v1/accounts/nobody {}
passes
    contact.postal_code = "N1 9GU"
refuses unit.length
    contact.unit = "<u*21>"
