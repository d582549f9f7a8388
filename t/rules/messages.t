# Messages say what to do, and to which of several like fields.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
config account_validate_rule * enforce;
send ira
given trusted_contact = {"given_name": "Tomas", "family_name": "Okafor",
        "phone_number": "5550187"}

refuses trusted-contact.name
says trusted contact: given_name is required
    no trusted_contact.given_name
refuses beneficiary.required
says beneficiary 1: family_name is required
    no beneficiaries[0].family_name
refuses schema.type
says agreement 2 must be an object
    agreements[1] = 1
says FIELD must be a string, in quotes
    contact.postal_code = 97205
says FIELD must be true or false, without quotes
    disclosures.is_control_person = "false"
refuses profile.dependents
says FIELD must be an integer, without quotes
    identity.number_of_dependents = "2"
says FIELD must be an integer
    identity.number_of_dependents = "two"

refuses text.ascii
says FIELD must use a straight apostrophe ('), not a curly one
    identity.family_name, contact.city = "O’Neil" | "O‘Neil"
says FIELD must use a plain hyphen (-), not a dash
    identity.family_name = "Ash–Lee" | "Ash—Lee"
says FIELD has an invisible character in it; type it again instead of pasting it
    identity.given_name = "In\u200Bes" | "Ines\u200D" | "\u2060Ines"
says FIELD must be written in Latin letters; the original script goes in
        local_FIELD
    identity.given_name, identity.family_name, contact.city = "佐藤" | "Орлова"
says street_address must be written in Latin letters; the original script goes
        in local_street_address
    contact.street_address[0] = "1 銀座"
says FIELD must be written in Latin letters without accents (ASCII 32 to 126)
    identity.given_name = "Inês"
    contact.email_address = "佐藤@example.com"
refuses text.whitespace
says FIELD has an invisible character in it; type it again instead of pasting it
    identity.given_name = "\uFEFFInes"
says tax_id must be written without spaces
    identity.tax_id = "542-37-8164 "

refuses city.length
says FIELD must have at least 2 characters
    contact.city, contact.local_city = "X"
refuses tax-id.length
says FIELD must have at least 2 characters
    identity.tax_id = "5"
refuses postal-code.us
says postal_code must be a ZIP code, such as 02134, when the country of tax
        residence is USA
    contact.postal_code = "2134"

refuses date.format
says FIELD must be a date without a time, in the form YYYY-MM-DD
    identity.date_of_birth in 1991-09-23T00:00:00.000Z 1991-09-23T00:00:00
refuses timestamp.format
says agreement 1: signed_at must end with a time zone, such as Z for UTC:
        2026-01-31T09:30:00Z
    agreements[0].signed_at in 2026-01-15T09:41:07 2026-01-15T09:41:07.25
refuses agreement.ip-address
says agreement 1: ip_address must be one address, not a list; from
        X-Forwarded-For, take the client's
    agreements[0].ip_address = "203.0.113.24, 10.0.0.1" | "::1,::2"

refuses body.misspelt-key
says this key is not known; it is probably meant to be middle_name
    identity.middle_nmae, identity.middleName, identity.midle_name = "E"
    identity.middle_nme = "E"; identity.middle_name = null
says this key is not known; it is probably meant to be agreements
    agreement = [1]; no agreements
says beneficiary 1: this key is not known; it is probably meant to be
        middle_name
    beneficiaries[0].middlename = "E"
passes
    contact.county, contact.unti, trading_type = "x"
    identity.middle_nmae = null

send GET /v1/accounts
refuses date.format
says created_after has a space before its offset; in a query, write + as %2B
    ?created_after = "2026-01-15T09:41:07+01:00"
says created_after must end with a time zone, such as Z for UTC:
        2026-01-31T09:30:00Z
    ?created_after = "2026-01-15T09:41:07"

send POST /v1/accounts/a1/documents/upload scans
refuses 400 body.type -
says the body must be an array of documents, even if there is only one
    body = {"document_type": "w9"}
refuses document.base64
says document 1: content must be the file itself in base64, not a link to it
    [0].content = "https://files.example.com/scan.png"
says document 1: content must be standard base64, with + and /, not the URL-safe
        kind with - and _
    [0].content = "_9j_4A==" | "iVBO-<c2Nh*100000>"
refuses document.content
says document 1: content is a JPEG image, so mime_type must be image/jpeg
    [0].content = "/9j/4A=="
says document 1: content is a PDF, so mime_type must be application/pdf
    [0].content = "JVBERi0x"
says document 1: content is a PNG image, so mime_type must be image/png
    [0].content = "iVBORw0KGgo="; [0].mime_type = "image/jpeg"
says document 1: content is a HEIC photo, which is not accepted; convert it to
        JPEG
    [0].content = "AAAAGGZ0eXBoZWlj<c2Nh*100000>"
says document 1: content has been encoded as base64 twice; encode the file once
    [0].content = "aVZCT1J3MEtHZ289"
says document 1: content is empty but for line breaks; attach the file again
    [0].content = "\r\n"

pack alpaca
send person
warns body.misspelt-key identity.*
    identity.middle_nmae = "E"
refuses identity.required identity.date_of_birth
says date_of_birth is required; its key seems to be misspelt
    no identity.date_of_birth; identity.date_of_brith = "1991-09-23"
    no identity.date_of_birth; identity.dateOfBirth = "1991-09-23";
        identity.date_ofbirth = "1991-09-23"

pack alpaca-2021
send valid
passes
    identity.tax_di_type, agreements[0].ip_adress, trusted_contacts = "x"

pack lead
send credit
warns body.misspelt-key entities.*
    entities.authorised_users = ["entity_ines"]
refuses entities.holders-required entities.account_holders
says Account is missing required account_holders field; its key seems to be
        misspelt
    no entities; entitys = {}; entites = {}
refuses schema.type
says limit must be a whole number of minor units, such as cents
    details.credit.limit = 5000.5
refuses document.required
says document 1: document_id is required
    no documents[0].document_id
