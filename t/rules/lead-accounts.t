# Lead's rules on a stored account, and on tokens.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

store account account_credit credit; status = "active"
store account account_frozen deposit; status = "inactive"
store account account_noticed noticed; status = "active"
store application declined {"status": "declined"}
store token lender {"active": true, "scope": "lending/read account/read_writer"}
store token admin {"active": true, "scope": "lending/read account/read_write"}
store token expired {"active": false, "scope": "account/read_write"}

pack lead
lookups account application entity

send PATCH /v0/accounts/account_open {}
passes
    path in /v0/accounts/account_open /v0/accounts/account_frozen
    capabilities = ["deposit"] | ["credit_without_underwriting", "deposit"]
    documents = []
    application_id = "application_bakery"
refuses 404 account.not-found id
code parameters_invalid
detail The requested account was not found
    path = "/v0/accounts/account_none"
refuses account.closed status
says Closed accounts may not be updated
code parameters_invalid
    path = "/v0/accounts/account_closed"
    path = "/v0/accounts/account_closed"; status = "active"
refuses capabilities.removed
says Capabilities cannot be removed from an account
    capabilities = ["credit_without_underwriting"] | [] | null
refuses application.not-found
says The referenced application was not found
    application_id = "nothing"
refuses application.not-approved
says application_id is not linked to an approved application
    application_id = "declined"

# The patched account still meets the rules of its capabilities.
given capabilities = ["deposit", "credit_with_underwriting"]
refuses application.required application_id, credit.required details.credit
    as it is
given capabilities = ["deposit", "credit_with_underwriting"];
        application_id = "application_bakery"; details.credit = {
        "is_secured": false, "is_mla": false, "currency": "USD", "limit": 0,
        "max_limit": 0, "available_credit": 0, "underwriting_grade": "C"}
passes
    as it is
refuses credit.field-required
says missing parameter max_limit, which is required for credit capabilities
    no details.credit.max_limit

# null deletes.
send PATCH /v0/accounts/account_credit {}
passes
    details.credit.limit = 1
    details, details.credit = {}
    details.credit.report = null
refuses application.required
says application_id is required for credit_with_underwriting capability
    application_id = null
refuses credit.required details.credit
says missing parameter details.credit, which is required for
        credit_with_underwriting capability
    details, details.credit = null
refuses credit.field-required
says missing parameter FIELD, which is required for credit capabilities
    details.credit.is_mla, details.credit.currency, details.credit.limit = null

# The notice for client_closed may be in the body or in the stored account.
send PATCH /v0/accounts/account_open {"status_reason": "client_closed"}
passes
    path = "/v0/accounts/account_noticed"
    details.adverse_action_notice = {"delivered_at": "2026-02-03T10:00:00Z",
        "reason": "Missed payments", "delivery_method": "text"}
refuses notice.required details.adverse_action_notice
says Adverse action notice is required when status_reason is client_closed
    as it is
    path = "/v0/accounts/account_noticed"; details.adverse_action_notice = null

send POST /v0/accounts/account_open/close {"status_reason": "client_closed"}
passes
    path = "/v0/accounts/account_noticed/close"
    details.adverse_action_notice = {"delivered_at": "2026-02-03T10:00:00Z",
        "reason": "Missed payments", "delivery_method": "text"}
    status_reason = "paid_off"
warns notice.recommended details.adverse_action_notice
    as it is
    details.adverse_action_notice = {}
refuses 404 account.not-found id
detail The requested account was not found
    path = "/v0/accounts/account_none/close"

send POST /v0/accounts/account_open/deactivate {"status_reason": "dormant"}
passes
    as it is
refuses 404 account.not-found id
detail The requested account was not found
    path = "/v0/accounts/account_none/deactivate"

send GET /v0/accounts/account_none
passes
    as it is

lookups token
passes
    header Authorization = "Bearer reader" | "Bearer writer" | "Bearer admin"
refuses 403 token.scope
code insufficient_scope
    header Authorization = "Bearer lender"
refuses 403 token.invalid
code token_invalid
    header Authorization = "Bearer expired" | "Bearer unknown"
    no header Authorization

send deposit
passes
    header Authorization = "Bearer writer" | "Bearer admin"
refuses 403 token.scope
code insufficient_scope
    header Authorization = "Bearer reader" | "Bearer lender";
        path in /v0/accounts /v0/accounts/account_1/close
        /v0/accounts/account_1/deactivate

# The token is validated before anything else.
refuses 403 token.invalid
    header Authorization = "Bearer expired"; body = {; no header Idempotency-Key

send PATCH /v0/accounts/account_1 {}
passes
    as it is
refuses 403 token.scope
    header Authorization = "Bearer reader"
