# Whether a tax ID's type is a person's or a company's, as its owner is.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send abroad
given identity.tax_id = "542378164"

passes
    identity.tax_id_type in USA_SSN USA_TIN NPL_PAN PASSPORT
warns tax-id.holder
    identity.tax_id_type in USA_EIN ZAF_CRN

send company
passes
    identity.tax_id_type in USA_EIN USA_TIN NPL_PAN OTHER_GOV_ID
warns tax-id.holder
    identity.tax_id_type in USA_SSN USA_ITIN

# In an update, the stored account says which the owner is.
pack alpaca
config account_validate_rule update.identity off;
store account person person
store account company company
store account trader person; identity.tax_id_type = "USA_EIN"

send PATCH /v1/accounts/person {}
passes
    identity.tax_id_type in USA_EIN USA_SSN

lookups account
passes
    identity.tax_id_type = "USA_SSN"
warns tax-id.holder
    identity.tax_id_type = "USA_EIN"

send PATCH /v1/accounts/company {}
passes
    identity.tax_id_type = "USA_EIN"
warns tax-id.holder
    identity.tax_id_type = "USA_SSN"

send PATCH /v1/accounts/trader {}
passes
    identity.given_name = "Noor"
