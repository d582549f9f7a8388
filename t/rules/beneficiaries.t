# The beneficiaries of an Alpaca IRA.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send ira

passes
    beneficiaries[0].share_pct = "100" | "100.00" | 100
    beneficiaries[0].relationship in spouse other
    beneficiaries[0].middle_name = "J" | null
warns beneficiary.details
    beneficiaries[0].type, beneficiaries[0].tax_id,
        beneficiaries[0].tax_id_type, beneficiaries[0].relationship = "" | null
warns beneficiary.relationship
    beneficiaries[0].relationship = "daughter" | "Spouse" | 1
warns beneficiary.tax-id-type
    beneficiaries[0].tax_id_type = "PASSPORT"
warns beneficiary.middle-name
    beneficiaries[0].middle_name = ""
refuses beneficiary.required
    no beneficiaries[0].given_name, beneficiaries[0].family_name,
        beneficiaries[0].date_of_birth, beneficiaries[0].share_pct
refuses beneficiary.type
    beneficiaries[0].type in PRIMARY secondary
refuses beneficiary.primary beneficiaries
    beneficiaries[0].type = "contingent"
refuses beneficiary.sum beneficiaries
    beneficiaries[0].share_pct = "99.99" | 50
refuses beneficiary.share
    beneficiaries[0].share_pct in all 100%
refuses beneficiary.share, beneficiary.sum beneficiaries
    beneficiaries[0].share_pct = "100.01" | 0 | "-100" | 99.999
refuses schema.type
    beneficiaries[0], beneficiaries[0].share_pct = true
refuses text.ascii
    beneficiaries[0].given_name, beneficiaries[0].middle_name,
        beneficiaries[0].family_name, beneficiaries[0].tax_id = "Tomás1"
refuses text.whitespace
    beneficiaries[0].given_name, beneficiaries[0].family_name = "Tomas "
refuses date.format
    beneficiaries[0].date_of_birth = "1989-11-31"
refuses date.future
    beneficiaries[0].date_of_birth = "<tomorrow>"
refuses tax-id.ssn-serial
    beneficiaries[0].tax_id = "543-81-0000";
        beneficiaries[0].tax_id_type in USA_SSN USA_ITIN
refuses tax-id.same-digits
    beneficiaries[0].tax_id = "4444"
refuses tax-id.type
    beneficiaries[0].tax_id_type = "ssn"

# Shares add up exactly, for each type.
given beneficiaries = [{"given_name": "Ada", "family_name": "Okafor",
        "date_of_birth": "2017-06-02", "tax_id": "543-81-2906",
        "tax_id_type": "USA_SSN", "type": "primary", "relationship": "other",
        "share_pct": 33.33}] x 3
passes
    beneficiaries[2].share_pct = 33.34 | "33.34"
    beneficiaries[0].share_pct = 0.01; beneficiaries[1].share_pct = 66.66
    beneficiaries[0].share_pct = 100; beneficiaries[1].share_pct = 66.67;
        beneficiaries[1].type = "contingent";
        beneficiaries[2].type = "contingent"
    beneficiaries[2].share_pct = 33.34; beneficiaries[2].type = "primary"
refuses beneficiary.sum beneficiaries
    beneficiaries[2].share_pct = 33.33 | 33.35
    beneficiaries[2].share_pct = 33.34; beneficiaries[2].type = "contingent"
    beneficiaries[0].share_pct = 66.67; beneficiaries[2].type = "contingent"
refuses beneficiary.share beneficiaries[0].share_pct
    beneficiaries[0].share_pct = 0; beneficiaries[1].share_pct = 66.67
refuses beneficiary.share beneficiaries[0].share_pct,
        beneficiary.share beneficiaries[1].share_pct
    beneficiaries[0].share_pct = 33.335; beneficiaries[1].share_pct = "33.335"

given
passes
    beneficiaries = [{"given_name": "Ada", "family_name": "Okafor",
        "date_of_birth": "2017-06-02", "tax_id": "543-81-2906",
        "tax_id_type": "USA_SSN", "type": "primary", "relationship": "other",
        "share_pct": 10}] x 6;
        beneficiaries[0].share_pct = 50
refuses beneficiary.count
    beneficiaries = [{"given_name": "Ada", "family_name": "Okafor",
        "date_of_birth": "2017-06-02", "tax_id": "543-81-2906",
        "tax_id_type": "USA_SSN", "type": "primary", "relationship": "other",
        "share_pct": 10}] x 7;
        beneficiaries[0].share_pct = 40
