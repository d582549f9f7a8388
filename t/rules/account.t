# What a request to open an Alpaca account needs, and what counts as absent.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send person

passes
    as it is
    account_type in trading trust joint hsa omnibus_sub
        omnibus_non_disclosed
    enabled_assets = ["us_equity", "us_option", "crypto", "crypto_perp", "ipo"]
    no agreements
    additional_information = "/fixtures/status=REJECTED/fixtures/"
    identity.nickname, contact.floor, a_new_field = 5 | {"a": [null]}
    referral_source = "spring_2026" | "<r*128>"
refuses account.type
    account_type in TRADING margin
refuses account.assets enabled_assets[1]
says enabled_assets must be one of: us_equity, us_option, crypto,
        crypto_perp, ipo
    enabled_assets = ["crypto", "bonds"] | ["crypto", "US_EQUITY"]
refuses referral.length
says referral_source must not be longer than 128
    referral_source = "<r*129>"
refuses referral.characters
    referral_source = "Spring" | "a-b" | "a b" | "é" | "a\n"

# null, "" and [] are absent, whatever the field's type.
passes
    account_type, enabled_assets, agreements, documents, trusted_contact,
        minor_identity, beneficiaries, referral_source, entity_id,
        primary_account_holder_id, contact.unit, contact.country,
        identity.middle_name, identity.visa_type, identity.legal_name,
        identity.permanent_resident, identity.marital_status,
        disclosures.context, disclosures.employment_status = null | "" | []
refuses account.required
says FIELD is required
    no contact, identity
    contact, identity = null | "" | []

refuses schema.type
    contact, identity, disclosures, trusted_contact, minor_identity = 1 | "x"
    account_type, referral_source, entity_id, additional_information = 1 | {}
    enabled_assets, agreements, documents, beneficiaries = "x" | {}
refuses schema.type enabled_assets[0]
    enabled_assets = [1]

# A securities account is one with no enabled_assets, or with more than crypto.
refuses account.disclosures disclosures
    no disclosures
    no disclosures; enabled_assets = [] | ["us_equity"] | ["crypto", "ipo"] |
        ["crypto_perp"]
given no identity.tax_id; no identity.tax_id_type
refuses tax-id.required identity.tax_id
    as it is
    enabled_assets = [] | ["us_option"] | ["crypto", "us_equity"]
passes
    enabled_assets = ["crypto"]
    enabled_assets = ["crypto"]; no disclosures

send {}
refuses account.required contact, account.required identity
    as it is
    primary_account_holder_id, entity_id = "" | null
passes
    primary_account_holder_id = "0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685"
    entity_id = "0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685";
        account_type in donor_advised trust
    primary_account_holder_id = "0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685";
        contact, identity, disclosures = null
refuses account.type
    account_type = "margin"; entity_id = "7b1c"

send custodial
passes
    entity_id = "0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685"
given entity_id = "0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685"
passes
    no contact, disclosures, minor_identity
warns account.entity-only entity_id
    no identity
given primary_account_holder_id = "0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685"
warns account.holder-type primary_account_holder_id
    no contact; no identity; no disclosures; no minor_identity
refuses account.existing-holder primary_account_holder_id
    as it is
    no identity; no disclosures; no minor_identity
    no contact; no disclosures; no minor_identity
    no contact; no identity; no minor_identity
    no contact; no identity; no disclosures

# All errors come at once, one for each field.
send person
refuses address.po-box contact.street_address[0], tax-id.ssn-area
        identity.tax_id, identity.required identity.given_name
code 40010001
    contact.street_address = ["PO Box 3"]; identity.tax_id = "666-00-0000";
        no identity.given_name
