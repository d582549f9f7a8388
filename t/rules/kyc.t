# Alpaca's CIP results and Onfido's flow.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send POST /v1/accounts/a1/cip {}

passes
    as it is
    kyc, document, photo, identity, watchlist = {} | null
    provider_name = ["trulioo", "onfido", "veriff", "jumio", "getmati", "alloy"]
    kyc.approval_status in approved rejected
    kyc.email_address, kyc.country_of_residency, kyc.nationality,
        kyc.applicant_name, kyc.ip_address, document.issuing_country = " Māori"
    document.document_numbers = ["LH 417"]
warns cip.provider provider_name[1]
    provider_name = ["onfido", "acme"]
refuses cip.approval
    kyc.approval_status in APPROVED pending
refuses schema.type
    provider_name, kyc, document, photo, identity, watchlist = "onfido"
    kyc.id, kyc.approval_status, photo.result, photo.status = 1

passes
    document.result, document.age_validation, document.compromised_document,
        document.data_comparison, document.image_integrity, photo.result,
        photo.face_comparison, photo.image_integrity, photo.visual_authenticity,
        identity.result, identity.matched_address, identity.sources,
        identity.address, identity.date_of_birth, watchlist.result,
        watchlist.politically_exposed_person, watchlist.sanction,
        watchlist.adverse_media, watchlist.monitored_lists in clear consider
refuses cip.result
says FIELD must be one of: clear, consider
    document.result, document.age_validation, document.compromised_document,
        document.data_comparison, document.image_integrity, photo.result,
        photo.face_comparison, photo.image_integrity, photo.visual_authenticity,
        identity.result, identity.matched_address, identity.sources,
        identity.address, identity.date_of_birth, watchlist.result,
        watchlist.politically_exposed_person, watchlist.sanction,
        watchlist.adverse_media, watchlist.monitored_lists = "CLEAR"
    identity.date_of_birth = "1991-09-23"

passes
    document.status, photo.status, identity.status,
        watchlist.status in complete withdrawn
refuses cip.status
    document.status, photo.status, identity.status, watchlist.status = "clear"

passes
    kyc.kyc_completed_at, kyc.check_initiated_at, kyc.check_completed_at,
        kyc.approved_at, document.created_at, photo.created_at,
        identity.created_at, watchlist.created_at = "2026-01-15T09:41:07Z"
    kyc.date_of_birth, document.date_of_birth,
        document.date_of_expiry in 1991-09-23 1991-09-23T00:00:00Z
    document.date_of_expiry = "<tomorrow>"
refuses timestamp.format
    kyc.kyc_completed_at, kyc.check_initiated_at, kyc.check_completed_at,
        kyc.approved_at, document.created_at, photo.created_at,
        identity.created_at, watchlist.created_at = "2026-01-15"
refuses date.format
    kyc.date_of_birth, document.date_of_birth in clear 1991-09-31
refuses date.future
    kyc.date_of_birth, document.date_of_birth = "<tomorrow>"

passes
    kyc.risk_score, kyc.risk_categories, document.police_record,
        document.visual_authenticity, document.data_comparison_breakdown,
        document.image_integrity_breakdown, photo.face_comparison_breakdown,
        photo.image_integrity_breakdown, photo.visual_authenticity_breakdown,
        identity.matched_addresses, identity.sources_breakdown,
        identity.address_breakdown, identity.date_of_birth_breakdown,
        watchlist.records = 7 | "any" | [{"result": "any"}] | {"result": "any"}

send PATCH /v1/accounts/a1/onfido/sdk/ {"outcome": "SDK_ERROR", "token": "t"}
passes
    outcome in NOT_STARTED USER_EXITED SDK_ERROR USER_COMPLETED
    reason = "The camera failed"
refuses onfido.required
    no outcome, token
    outcome, token = ""
refuses onfido.outcome
    outcome in sdk_error DONE
refuses schema.type
    outcome, token, reason = 1

send GET /v1/accounts/a1/onfido/sdk/tokens/
passes
    as it is
    ?platform in mobile web
    ?platform in mobile web; ?referrer = "https%3A%2F%2Fexample.com%2F*"
    ?referrer, ?platform = ""
refuses onfido.platform
    ?platform in WEB desktop
refuses onfido.platform-required platform
    ?referrer = "com.example.app"
    ?referrer = "com.example.app"; ?platform = ""
