# Alpaca's rules on ASCII, white space and length.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send abroad

passes
    identity.given_name, identity.middle_name, identity.family_name,
        contact.street_address, contact.unit, contact.city, contact.state,
        contact.postal_code = "O'Neil  ~!" | "Le Roy"
refuses text.ascii
    identity.given_name, identity.middle_name, identity.family_name,
        contact.street_address, contact.street_address[0], contact.unit,
        contact.city, contact.state, contact.postal_code,
        identity.tax_id = "Zoë1" | "東京1" | "a\u007f1" | "a\u001f1" | "a\u00001"
    contact.email_address = "zoë@example.com" | "zoe@exämple.com"
refuses text.whitespace
    identity.given_name, identity.middle_name, identity.family_name,
        contact.street_address, contact.street_address[0], contact.unit,
        contact.city, contact.state, contact.postal_code,
        identity.tax_id = " a1" | "a1 " | "a\t1" | "a1\n" | "a\u00a01"
    contact.email_address = " a@example.com" | "a@example.com "
    identity.given_name = " "
refuses tax-id.type
    identity.tax_id_type = " NZL_IRD" | "NZL_IRD " | "NZL_IRD\n" | "NZL\tIRD"

passes
    identity.local_given_name, identity.local_middle_name,
        identity.local_family_name, contact.local_street_address,
        contact.local_unit, contact.local_city, contact.local_state,
        contact.local_postal_code, disclosures.employer_name,
        disclosures.employer_address,
        disclosures.employment_position = " 東京\t"

# Lengths count characters, and the limit itself passes.
passes
    identity.given_name, identity.middle_name, identity.family_name,
        contact.city, contact.state = "<n*50>"
    identity.local_given_name, identity.local_middle_name,
        identity.local_family_name, contact.local_city = "<𠮷*50>"
    contact.unit = "<u*20>"
    contact.local_unit = "<号*20>"
    contact.postal_code, contact.local_postal_code,
        contact.mailing_postal_code = "<7*12>"
    identity.prefix = "<p*7>"
    identity.suffix = "III"
    identity.visa_type_other_free_text = "<v*50>"
    disclosures.affiliated_firm = "<f*100>"
    contact.city, contact.local_city = "Ur"
refuses name.length
says FIELD must not be longer than 50
    identity.given_name, identity.middle_name, identity.family_name,
        identity.local_given_name, identity.local_middle_name,
        identity.local_family_name = "<n*51>"
    identity.given_name = "<n *500000>"
refuses city.length
says FIELD must not be longer than 50
    contact.city, contact.local_city = "<c*51>"
refuses city.length
    contact.city = "U"
    contact.local_city = "津"
refuses state.length
says state must not be longer than 50
    contact.state = "<s*51>"
refuses unit.length
says FIELD must not be longer than 20
    contact.unit, contact.local_unit = "<u*21>"
refuses postal-code.length
says FIELD must not be longer than 12
    contact.postal_code, contact.local_postal_code,
        contact.mailing_postal_code = "<7*13>"
refuses name.prefix-length
says prefix must not be longer than 7
    identity.prefix = "<p*8>"
refuses name.suffix-length
says suffix must not be longer than 3
    identity.suffix = "VIII"
refuses visa.other-length
says FIELD must not be longer than 50
    identity.visa_type_other_free_text = "<v*51>"
refuses disclosures.firm-length
says affiliated_firm must not be longer than 100
    disclosures.affiliated_firm = "<f*101>"
refuses visa.type
says visa_type must be one of: B1, B2, DACA, E1, E2, E3, F1, G4, H1B, J1, L1,
        O1, TN1, OTHER
    identity.visa_type = "OTHERS"; identity.visa_expiration_date = "2031-01-01"
refuses employment.status
says employment_status must be one of: EMPLOYED, UNEMPLOYED, STUDENT, RETIRED
    disclosures.employment_status = "SELF_EMPLOYED"
refuses country.code
says FIELD must be an ISO 3166-1 alpha-3 country code in capitals, such as USA
    identity.country_of_tax_residence, identity.country_of_citizenship = "NZLD"
