# An Alpaca applicant's names, dates, countries, money and visa.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send person

refuses identity.required
says FIELD is required
    no identity.given_name, identity.date_of_birth, identity.funding_source,
        identity.country_of_tax_residence
    identity.given_name, identity.funding_source = "" | [] | null
passes
    no identity.country_of_citizenship, identity.country_of_birth
    identity.given_name = "I"
    identity.family_name = "Ng"
    identity.family_name = "O"; identity.country_of_tax_residence = "NZL"
    identity.permanent_resident = true | false
    identity.extra = {"anything": ["at all"]}
refuses name.family-required
    no identity.family_name
refuses name.family-length
    identity.family_name = "O"
refuses schema.type
    identity.given_name, identity.family_name, identity.date_of_birth,
        identity.country_of_birth, identity.funding_source, identity.prefix,
        identity.permanent_resident, identity.extra = 1
    identity.permanent_resident = "true"

passes
    identity.date_of_birth in 2000-02-29 1996-02-29 1940-01-01 1991-12-31
refuses date.format
    identity.date_of_birth in 1900-02-29 1991-02-29 1991-04-31 1991-13-01
        1991-00-10 1991-01-00 1991-9-23 09/23/1991 19910923 1991-09-23T00:00:00Z
refuses date.future
    identity.date_of_birth in <tomorrow> 9999-12-31

passes
    identity.country_of_citizenship, identity.country_of_birth,
        identity.country_of_tax_residence,
        contact.country in ABW ZWE SSD XKX XXK
refuses country.code
    identity.country_of_citizenship, identity.country_of_birth,
        identity.country_of_tax_residence,
        contact.country in US usa XXX YUG GER 840

passes
    identity.funding_source in employment_income investments inheritance
        business_income savings family
    identity.funding_source = ["family", "investments"]
refuses identity.funding-source
says funding_source must be one of: employment_income, investments, inheritance,
        business_income, savings, family
    identity.funding_source,
        identity.funding_source[1] in lottery SAVINGS other

passes
    identity.annual_income_min, identity.annual_income_max,
        identity.liquid_net_worth_min, identity.liquid_net_worth_max,
        identity.total_net_worth_min,
        identity.total_net_worth_max = 0 | 2500.5 | "2500.50" | "-100"
refuses amount.format
    identity.annual_income_min, identity.annual_income_max,
        identity.liquid_net_worth_min, identity.liquid_net_worth_max,
        identity.total_net_worth_min,
        identity.total_net_worth_max in $2500 2,500 lots
refuses schema.type
    identity.annual_income_min = true | {}

given identity.visa_expiration_date = "2031-05-01"
passes
    identity.visa_type in DACA E1 E2 E3 F1 G4 H1B J1 L1 O1 TN1 OTHER
    identity.visa_type = "F1"; identity.visa_expiration_date = "2999-05-01"
    identity.visa_type = "F1"; identity.country_of_tax_residence = "NZL"
    identity.visa_type in B1 B2; identity.date_of_departure_from_usa =
        "2031-04-01"
refuses visa.type
    identity.visa_type in h1b H-1B K1
refuses visa.expiration
    no identity.visa_expiration_date; identity.visa_type in F1 OTHER
refuses visa.departure identity.date_of_departure_from_usa
    identity.visa_type in B1 B2
refuses visa.residence
    identity.country_of_tax_residence = "NZL"; identity.visa_type in B1 B2;
        identity.date_of_departure_from_usa = "2031-04-01"
refuses date.format
    identity.visa_expiration_date,
        identity.date_of_departure_from_usa in 2031-02-30 05-01-2031

send abroad
warns name.family-recommended
    no identity.family_name
given identity.country_of_tax_residence = "GBR"
passes
    identity.family_name = "O"
refuses name.family-required
    no identity.family_name

send person
warns identity.age
    identity.date_of_birth in <today> 1900-01-01
warns amount.blank
    identity.annual_income_min, identity.annual_income_max,
        identity.liquid_net_worth_min, identity.liquid_net_worth_max,
        identity.total_net_worth_min, identity.total_net_worth_max = ""
passes
    identity.annual_income_min = "9000" | -5 | 10000.00;
        identity.annual_income_max = "10000"
warns amount.range
    identity.annual_income_min = "10000"; identity.annual_income_max = 9000
    identity.liquid_net_worth_min = 0; identity.liquid_net_worth_max = "-1"
    identity.total_net_worth_min = "1.5"; identity.total_net_worth_max = "1.25"

given identity.visa_type = "H1B"; identity.visa_expiration_date = "2999-01-01"
passes
    identity.permanent_resident = false
warns visa.expired
    identity.visa_expiration_date = "2021-01-31"
warns visa.permanent-resident identity.visa_type
    identity.permanent_resident = true

given identity.identifications = [{"type": "passport", "number": "X4820173",
        "issued_country": "NZL"}]
passes
    identity.identifications[0].issued_date = "<today>"
    identity.identifications[0].expiry_date = "2999-01-01"
    identity.identifications[0].type = "LEI";
        identity.identifications[0].number in 9845000EXAMPLE7Q4122
        9845000example7q4122
warns identification.format
    no identity.identifications[0].type, identity.identifications[0].number,
        identity.identifications[0].issued_country
    identity.identifications[0].issued_country = "NZ"
    identity.identifications[0].issued_date = "<tomorrow>" | "1/5/2020"
    identity.identifications, identity.identifications[0],
        identity.identifications[0].number = 1
warns identification.expired
    identity.identifications[0].expiry_date in <today> 2020-01-01
warns identification.lei
    identity.identifications[0].number in 9845000EXAMPLE7Q4123 X4820173
        9845-000EXAMPLE7Q4122; identity.identifications[0].type = "LEI"
