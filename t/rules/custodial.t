# Alpaca's custodial accounts: the minor and the agreement.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send custodial

passes
    as it is
    minor_identity.date_of_birth in <today> 2017-06-02T00:00:00Z
    minor_identity.country_of_birth = "NZL"
    minor_identity.state in or DC AE
    minor_identity.email = "<a*120>@example.com"
refuses custodial.minor
    no minor_identity
refuses minor.required
    no minor_identity.given_name, minor_identity.family_name,
        minor_identity.email, minor_identity.date_of_birth,
        minor_identity.tax_id_type, minor_identity.country_of_tax_residence,
        minor_identity.state
warns minor.recommended
    no minor_identity.tax_id, minor_identity.country_of_citizenship,
        minor_identity.country_of_birth
refuses minor.tax-id-type
says minor: tax_id_type must be USA_SSN
    minor_identity.tax_id_type in USA_ITIN usa_ssn
refuses minor.country
says minor: FIELD must be USA
    minor_identity.country_of_citizenship,
        minor_identity.country_of_tax_residence in CAN usa
refuses country.code
    minor_identity.country_of_birth = "NZ"
refuses minor.state
    minor_identity.state in Oregon XX Guam
warns state.territory
    minor_identity.state in PR GU VI AS MP pr
warns minor.age
    minor_identity.date_of_birth in 1980-01-01 1980-01-01T00:00:00Z
refuses email.format
    minor_identity.email = "ada"
refuses date.format
    minor_identity.date_of_birth in 2017-02-29 2017-06-02T00:00:00 06/02/2017
refuses date.future
    minor_identity.date_of_birth in <tomorrow> <tomorrow>T12:00:00Z
refuses text.ascii
    minor_identity.given_name, minor_identity.family_name,
        minor_identity.tax_id = "Adá1"
refuses text.whitespace
    minor_identity.given_name, minor_identity.family_name,
        minor_identity.tax_id = "Ada1 "
refuses tax-id.ssn-area
    minor_identity.tax_id = "666-81-2906"
refuses tax-id.increasing
    minor_identity.tax_id = "123-45-6789"

passes
    agreements[0].revision in 18.10.2021 20.2022.02
    agreements[1] = {"agreement": "crypto_agreement", "revision": "04.2021.10",
        "signed_at": "2026-01-15T09:41:07Z", "ip_address": "::1"}
    agreements[0].revision = "17.10.2021"; account_type = "trading"
warns agreement.revision
    agreements[0].revision in 18 018.10.2021 100.01.2040 latest
warns custodial.margin agreements
    agreements[1] = {"agreement": "margin_agreement", "ip_address": "::1",
        "signed_at": "2026-01-15T09:41:07Z"}
refuses custodial.revision
    agreements[0].revision in 17 17.10.2021 017.10.2021 10.2021.05 9.01.2020
        08.01.2020 1.01.2020 0
warns custodial.revision-missing
    no agreements[0].revision
warns custodial.agreement agreements
    no agreements
    agreements = []
    agreements[0].agreement = "crypto_agreement"

send PATCH /v1/accounts/a1 {"minor_identity": {"tax_id_type": "USA_SSN",
        "country_of_citizenship": "USA", "country_of_birth": "NZL",
        "country_of_tax_residence": "USA", "state": "WA"}}
passes
    as it is
    minor_identity.date_of_birth = "2017-06-02T00:00:00Z"
refuses minor.required
    no minor_identity.tax_id_type, minor_identity.country_of_tax_residence,
        minor_identity.state
warns minor.recommended
    no minor_identity.country_of_citizenship, minor_identity.country_of_birth
refuses minor.tax-id-type
    minor_identity.tax_id_type = "PASSPORT"
refuses minor.country
    minor_identity.country_of_citizenship = "CAN"
refuses minor.state
    minor_identity.state = "Washington"
refuses tax-id.ssn-group
    minor_identity.tax_id = "543-00-2906"
