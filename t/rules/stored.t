# Alpaca's rules on a stored account: crypto, closing and reopening.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

store account equities {"status": "ACTIVE", "enabled_assets": ["us_equity"],
        "primary_account_holder_id": "0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685"}
store account signed {"enabled_assets": ["us_equity"],
        "agreements": [{"agreement": "crypto_agreement"}]}
store account crypto {"enabled_assets": ["crypto", "us_equity"]}
store account closed {"status": "ACCOUNT_CLOSED"}
store account capitals {"Enabled_Assets": ["crypto"], "Status": "ACTIVE"}
store account broken []

pack alpaca
lookups account
send PATCH /v1/accounts/equities {"enabled_assets": ["us_equity", "crypto"]}
passes
    path in /v1/accounts/signed /v1/accounts/crypto /v1/accounts/none
    enabled_assets = ["us_equity", "us_option"]
    agreements = [{"agreement": "crypto_agreement", "ip_address": "::1",
        "signed_at": "2026-01-15T09:41:07Z"}]
    enabled_assets = ["crypto"]; path = "/v1/accounts/crypto"
warns crypto.agreement agreements
    as it is
warns crypto.keeps-equities
    enabled_assets = ["crypto"]; path = "/v1/accounts/signed"

send PATCH /v1/accounts/equities {}
passes
    primary_account_holder_id in 0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685
        0B6F3C1E-52A7-4D98-B3E4-7C10A9D2F685
warns update.holder
    primary_account_holder_id = "c41d9e07-25ab-4f63-9c18-7be0a3f5d942"
warns update.stored-account enabled_assets
    path = "/v1/accounts/capitals"

send POST /v1/accounts/equities/actions/close
passes
    path in /v1/accounts/equities/actions/close /v1/accounts/none/actions/close
        /v1/accounts/closed/actions/reopen /v1/accounts/none/actions/reopen
warns close.status status
    path = "/v1/accounts/closed/actions/close"
warns reopen.status status
    path = "/v1/accounts/equities/actions/reopen"
warns close.lookup -
    path = "/v1/accounts/broken/actions/close"
warns reopen.lookup -
    path = "/v1/accounts/broken/actions/reopen"
warns close.lookup status
    path = "/v1/accounts/capitals/actions/close"
refuses 400 request.method-override
    header X-HTTP-Method-Override = "DELETE"
