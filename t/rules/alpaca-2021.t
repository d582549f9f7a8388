# The alpaca-2021 pack.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca-2021
send scanned

passes
    as it is
    no agreements, contact.postal_code, contact.country,
        identity.country_of_citizenship, identity.country_of_birth
    agreements, trusted_contact, contact.postal_code = null | "" | []
refuses account.required
    no contact, identity, disclosures, documents
    documents = []
refuses contact.required
    no contact.email_address, contact.phone_number, contact.street_address,
        contact.city
refuses identity.required
    no identity.given_name, identity.family_name, identity.date_of_birth,
        identity.tax_id, identity.tax_id_type, identity.funding_source,
        identity.country_of_tax_residence
refuses disclosures.required
    no disclosures.is_control_person, disclosures.is_politically_exposed,
        disclosures.is_affiliated_exchange_or_finra,
        disclosures.immediate_family_exposed
refuses agreement.required
    no agreements[0].agreement, agreements[0].signed_at,
        agreements[0].ip_address
refuses document.required
    no documents[0].document_type, documents[0].content, documents[0].mime_type
refuses schema.type
    contact, contact.city, contact.street_address, identity.tax_id,
        identity.funding_source, disclosures.is_control_person, documents = 1

# A state is needed where the address, or else the tax residence, is in the USA.
refuses address.us-required
    no contact.state
    no contact.state; no contact.country
    no contact.state; no contact.country; no identity.country_of_tax_residence;
        identity.country_of_tax_residency = "USA"
passes
    no contact.state; contact.country = "AUS"
    no contact.state; no contact.country;
        identity.country_of_tax_residence = "AUS"

# Where the page and its sample disagree, both pass.
passes
    identity.tax_id_type in USA_SSN AUS_TFN AUS_ABN SGP_NRIC SGP_FIN SGP_ASGD
        SGP_ITR OTHER ssn
    documents[0].document_type in identity_verification address_verification
        date_of_birth_verification tax_id_verification account_approval_letter
        cip_result cip
    no identity.country_of_tax_residence;
        identity.country_of_tax_residency = "USA"
    contact.street_address = "2150 Larkspur Way"
    identity.funding_source in employment_income investments inheritance
        business_income savings family
    agreements[0].agreement in margin_agreement account_agreement
        customer_agreement
    disclosures.employment_status in unemployed employed student retired RETIRED
refuses tax-id.type
    identity.tax_id_type in GBR_NINO SSN PASSPORT
refuses document.type
    documents[0].document_type in w8ben other
refuses identity.funding-source
    identity.funding_source, identity.funding_source[0] = "other"
refuses agreement.name
    agreements[0].agreement = "crypto_agreement"
refuses employment.status
    disclosures.employment_status = "freelance"
refuses date.format
    identity.date_of_birth in 1991-02-29 09/23/1991
refuses timestamp.format
    agreements[0].signed_at = "2026-02-30T09:41:07Z"

# None of the later rules
passes
    identity.tax_id in 666-37-8164 111-11-1111 N/A
    contact.street_address = ["PO Box 1"] | ["1"] x 4
    identity.given_name, contact.city, contact.state, contact.postal_code,
        contact.email_address = " Zoë" | "<7*101>"
    identity.date_of_birth = "<tomorrow>"
    account_type = "custodial"

passes
    documents[0].content = "c2Nh\nbg" | "<c2Nh*8388608>"
    documents[0] = {"document_type": "cip_result", "id": "5d0e"}
refuses document.size
    documents[0].content = "<c2Nh*8388608>\n"
refuses document.base64
    documents[0].content = "..."
refuses document.data-uri
    documents[0].content = "data:image/png;base64,c2Nh"

given trusted_contact = {"given_name": "Tomas", "family_name": "Okafor",
        "street_address": "4 Mill St", "city": "Salem", "state": "OR",
        "postal_code": "97301", "country": "USA"}
passes
    as it is
    no trusted_contact.street_address; trusted_contact.email_address,
        trusted_contact.phone_number = "any"
refuses trusted-contact.name
    no trusted_contact.given_name, trusted_contact.family_name
refuses trusted-contact.reach trusted_contact
    no trusted_contact.street_address
refuses trusted-contact.address
    no trusted_contact.city, trusted_contact.country
warns trusted-contact.region
    no trusted_contact.state, trusted_contact.postal_code

send PATCH /v1/accounts/a1 {}
passes
    as it is
    no body
    contact, identity, disclosures, trusted_contact = {}
    agreements, documents = [{}]
    status, identity.tax_id = "any"
refuses tax-id.type
    identity.tax_id_type = "GBR_NINO"
refuses date.format
    identity.date_of_birth = "1991-02-29"
