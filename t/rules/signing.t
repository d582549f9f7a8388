# Alpaca's POST /v1/agreements.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send POST /v1/agreements {"agreement": "nyse_agreement", "ip_address": "::1",
        "signed_at": "2026-01-15T09:41:07Z",
        "party_id": "0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685"}
passes
    agreement in margin_agreement nasdaq_agreement oauth_api_agreement
        opra_agreement custodian_customer_agreement trusted_contact_consent
        certifications_and_resolutions_statement
warns signing.account account_id
    agreement in account_agreement customer_agreement options_agreement
        crypto_agreement etc_agreement dvp_customer_agreement
        joint_account_agreement master_securities_lending_agreement
    account_id = "0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685"
passes
    agreement = "crypto_agreement";
        account_id = "0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685"
warns signing.agreement
    agreement = "foreign_markets_addendum" | 1
warns signing.party
    no party_id
warns signing.id
    party_id = "7" | 7
    account_id = "7"; agreement = "crypto_agreement"
warns agreement.signed-at
    signed_at = "2009-01-01T00:00:00Z"
warns agreement.revision
    revision = "latest"
warns signing.request
    no agreement, signed_at, ip_address
    signed_at, ip_address = "x"
