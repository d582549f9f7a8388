# Alpaca's rules on tax IDs and their types.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send abroad

passes
    identity.tax_id in 13 A1 A1234567 1111A 1.3+5-7 7890 1210 <13*20> ab-19
refuses tax-id.length
    identity.tax_id = "7"
refuses tax-id.length
says tax_id must not be longer than 40
    identity.tax_id = "<13*20>1"
refuses tax-id.characters
    identity.tax_id = "49 091 850" | "49_091" | "49#091" | "49,091"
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

passes
    identity.tax_id = "41.725.093/0001-68"; identity.tax_id_type = "BRA_CNPJ"
refuses tax-id.slash
    identity.tax_id = "41.725.093/0001-68";
        identity.tax_id_type in BRA_CPF PASSPORT

passes
    identity.tax_id_type in ARG_AR_CUIT AUS_TFN AUS_ABN BOL_NIT BRA_CPF CHL_RUT
        COL_NIT CRI_NITE DEU_TAX_ID DOM_RNC ECU_RUC FRA_SPI GBR_UTR GBR_NINO
        GTM_NIT HND_RTN HUN_TIN IDN_KTP IND_PAN ISR_TAX_ID ITA_TAX_ID JPN_TAX_ID
        MEX_RFC NIC_RUC NLD_TIN PAK_NIC PAN_RUC PER_RUC PRY_RUC SGP_NRIC SGP_FIN
        SGP_ASGD SGP_ITR SLV_NIT SWE_TAX_ID URY_RUT VEN_RIF NOT_SPECIFIED
        NATIONAL_ID PASSPORT PERMANENT_RESIDENT DRIVER_LICENSE OTHER_GOV_ID
        USA_EIN XXK_PID
warns tax-id.type-unlisted
    identity.tax_id_type in TUV_TIN NZL_NEW_ID XKX_PID NZL_<A*16>
refuses tax-id.type
    identity.tax_id_type in ssn OTHER nzl_ird NZL_ird NZL_ NZL NZ_IRD QQQ_TIN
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
        identity.tax_id_type in USA_SSN USA_ITIN
    identity.tax_id = "666-00-0000"; identity.tax_id_type = "USA_EIN"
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
