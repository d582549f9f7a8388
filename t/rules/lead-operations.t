# Lead's ids and idempotency keys, and its updates without look-ups.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack lead

send deposit
refuses 400 idempotency.required
code idempotency_error
detail Please add the Idempotency-Key header to the request.
    no header Idempotency-Key
    header Idempotency-Key = ""
    no header Idempotency-Key; path in /v0/accounts/account_1/close
        /v0/accounts/account_1/deactivate
passes
    header Idempotency-Key = "<k*255>"
refuses 400 idempotency.length
code idempotency_error
    header Idempotency-Key = "<k*256>"
refuses 400 request.repeated-header
    header Idempotency-Key = ["a", "b"]

send GET /v0/accounts/account_1
passes
    no header Idempotency-Key
    path in /v0/accounts/account_Az_09 /v0/accounts /v0/entities/any-id
refuses 400 account.id-format id
code parameters_invalid
detail The format of the account ID is invalid.
    path in /v0/accounts/account_ /v0/accounts/account_a-b /v0/accounts/1
        /v0/accounts/Account_1 /v0/accounts/my_account_1
        /v0/accounts/account_%C3%A9 /v0/accounts/account_1%0A

send PATCH /v0/accounts/account_1 {}
passes
    as it is
    capabilities = [] | null | ["credit_with_underwriting"]
    details = {} | null
    entities = null
    details.credit.limit = 1 | null
    documents = []
    status_reason = "client_closed"
warns idempotency.recommended
    no header Idempotency-Key
refuses 400 idempotency.length
code idempotency_error
    header Idempotency-Key = "<k*256>"
refuses 400 account.id-format id
    path = "/v0/accounts/1"
refuses credit.currency
    details.credit.currency = "usd"
refuses entities.count
    entities.authorized_users = ["entity_ines"] x 21
refuses report.source details.credit.report.source
    details.credit.report = {"score": 700, "pulled_at": "2026-01-12T16:05:00Z"}
refuses scra.start-date details.credit.scra.start_date
    details.credit.scra = {}
refuses notice.whole details.adverse_action_notice
    details.adverse_action_notice.reason = "Missed payments"
refuses document.required documents[0].document_id,
        document.displayed-at documents[0].displayed_at
    documents = [{"type": "aan"}]

send POST /v0/accounts/account_1/deactivate {}
passes
    status_reason in dormant frozen other
refuses status.reason
code parameters_invalid
    no status_reason
    status_reason = null | "" | "FROZEN" | "paid_off" | 1
refuses 400 account.id-format id
    path = "/v0/accounts/1/deactivate"

send POST /v0/accounts/account_1/close {}
passes
    status_reason in entity_closed client_closed paid_off charged_off canceled
refuses status.reason
code parameters_invalid
    no status_reason
    status_reason = null | "cancelled" | "dormant" | "other"
refuses notice.whole details.adverse_action_notice
    status_reason = "client_closed";
        details.adverse_action_notice.reason = "Missed payments"
refuses 400 account.id-format id
    path = "/v0/accounts/1/close"

send POST /v0/accounts/1/freeze
passes
    body = not JSON; no header Idempotency-Key
