# Alpaca's rules on tax IDs and their types.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send abroad

# Every type
given identity.tax_id_type = "NATIONAL_ID"
passes
    identity.tax_id in 13 A1 A1234567 1111A 1.3+5-7 7890 1210 <13*20> ab-19
refuses tax-id.length
    identity.tax_id = "7"
refuses tax-id.length
says tax_id must not be longer than 40
    identity.tax_id = "<13*20>1"
refuses tax-id.characters
    identity.tax_id = "49_091" | "49#091" | "49,091"
refuses tax-id.characters
says tax_id must be written without spaces
    identity.tax_id = "49 091 850"
refuses tax-id.characters
says tax_id must be given in full, with no part hidden by asterisks
    identity.tax_id = "***-**-8164" | "*** ** 8164" | "*********"
refuses tax-id.no-digit
    identity.tax_id in xxx-xxx-xxxx NONE --
refuses tax-id.same-digits
    identity.tax_id in 00 7777777 1.1-1+1
refuses tax-id.increasing
    identity.tax_id in 12 0123456789 3.4-5+6
refuses tax-id.decreasing
    identity.tax_id in 21 9876543210 6.5-4+3
refuses schema.type
    identity.tax_id, identity.tax_id_type = 49091850

send company
passes
    identity.tax_id = "41.725.093/0001-07"; identity.tax_id_type = "BRA_CNPJ"
    identity.tax_id = "2011/384726/07"; identity.tax_id_type = "ZAF_CRN"
refuses tax-id.slash
    identity.tax_id = "41.725.093/0001-68";
        identity.tax_id_type in BRA_CPF PASSPORT

# The types
send abroad
passes
    identity.tax_id_type in BOL_NIT PAN_RUC SGP_ASGD SGP_ITR XXK_PID NZL_IRD
        NATIONAL_ID PASSPORT PERMANENT_RESIDENT DRIVER_LICENSE OTHER_GOV_ID
warns tax-id.type-unspecified
    identity.tax_id_type = "NOT_SPECIFIED"
warns tax-id.type-unlisted
    identity.tax_id_type in TUV_TIN NZL_NEW_ID XKX_PID NZL_<A*16>
refuses tax-id.type
    identity.tax_id_type in ssn OTHER nzl_ird NZL_ird NZL_ NZL NZ_IRD QQQ_TIN
refuses tax-id.type
says tax_id_type must be one of Alpaca's tax ID types, such as USA_SSN,
        GBR_NINO or PASSPORT
    identity.tax_id_type = "Social Security Number"
refuses tax-id.type
says tax_id_type must not be longer than 20
    identity.tax_id_type = "NZL_<A*17>"

refuses tax-id.pair
    no identity.tax_id_type
    no identity.tax_id, identity.tax_id_type; enabled_assets = ["crypto"]
refuses tax-id.required
    no identity.tax_id

# SSNs and ITINs
passes
    identity.tax_id in 542378164 661-010-666 -5-4-2378164- 001-01-0001
        665-37-8164 667-37-8164 912-70-8164 100-10-1000;
        identity.tax_id_type = "USA_SSN"
    identity.tax_id in 912-70-8164 9-12708164; identity.tax_id_type = "USA_ITIN"
    identity.tax_id = "666-00-0000"; identity.tax_id_type = "USA_TIN"
warns tax-id.shape
    identity.tax_id = "542-37-8164"; identity.tax_id_type = "USA_ITIN"
refuses tax-id.ssn-digits
    identity.tax_id in 542-37-816 542-37-81640 542.37.8164 A42-37-8164
        542/37/8164; identity.tax_id_type in USA_SSN USA_ITIN
refuses tax-id.ssn-area
    identity.tax_id in 000-37-8164 666-37-8164 666378164 6-66-378164;
        identity.tax_id_type in USA_SSN USA_ITIN
refuses tax-id.ssn-group
    identity.tax_id in 542-00-8164 542008164 5420-08164;
        identity.tax_id_type in USA_SSN USA_ITIN
refuses tax-id.ssn-serial
    identity.tax_id in 542-37-0000 542370000 5423700-00;
        identity.tax_id_type in USA_SSN USA_ITIN

send person
refuses tax-id.same-digits
    identity.tax_id in 000-00-0000 111-11-1111 666-66-6666 999-99-9999
refuses tax-id.increasing
    identity.tax_id in 123-45-6789 012345678
refuses tax-id.decreasing
    identity.tax_id in 987-65-4321 876543210

# National formats. t/tax-ids.py has numbers of every type.
send abroad
passes
    identity.tax_id in 390.533.447-05 39053344705;
        identity.tax_id_type = "BRA_CPF"
    identity.tax_id in JG103759A jg-10-37-59; identity.tax_id_type = "GBR_NINO"
warns tax-id.check-digit
    identity.tax_id in 390.533.447-06 930.533.447-05;
        identity.tax_id_type = "BRA_CPF"
warns tax-id.shape
    identity.tax_id in 390.533.447 390.533.447-055 39O.533.447-05 BR39053344705;
        identity.tax_id_type = "BRA_CPF"

# In an update, the type may be the stored one. A stored number is not judged.
pack alpaca
config account_validate_rule update.identity off;
send PATCH /v1/accounts/nz {}
store account nz abroad
store account mistyped abroad; identity.tax_id = "49-091-851"

passes
    identity.tax_id = "49-091-851"
warns tax-id.check-digit
    identity.tax_id = "49-091-851"; identity.tax_id_type = "NZL_IRD"

lookups account
passes
    identity.tax_id = "49-091-850"
    identity.tax_id = "49-091-851"; identity.tax_id_type = "PASSPORT"
warns tax-id.check-digit
    identity.tax_id = "49-091-851"
warns tax-id.shape
    identity.tax_id = "49-091"

send PATCH /v1/accounts/mistyped {}
passes
    identity.given_name = "Noor"
    identity.tax_id_type = "NZL_IRD"
