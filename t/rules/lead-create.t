# What Lead needs in the body that opens an account.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack lead
send deposit

passes
    as it is
    capabilities = ["deposit", "credit_without_underwriting"]
    documents = []
    details.colour, entities.account_holder_type = {"any": 1}
    application_id, status_reason, details.credit, entities.authorized_users,
        details.adverse_action_notice = null
warns capabilities.unlisted capabilities[1]
    capabilities = ["deposit", "cards"] |
        ["deposit", "CREDIT_WITH_UNDERWRITING"]
refuses capabilities.required
says Account is missing required capabilities field
code parameters_invalid
detail The request is well-formed but contains semantic errors.
    no capabilities
    capabilities = null | []
refuses entities.holders-required entities.account_holders
says Account is missing required account_holders field
    no entities, entities.account_holders
    entities = null | {}
    entities.account_holders = null | []
refuses details.required
says property "FIELD" is missing
    no details, details.product_name
    details, details.product_name = null
refuses documents.required
says Account is missing required documents field
    no documents
    documents = null
refuses schema.type
    capabilities, entities, entities.account_holders, details, documents,
        entities.authorized_signers, details.credit = "" | 1
    capabilities[0], entities.account_holders[0], details.product_name,
        application_id, documents[0], documents[0].document_id = 1

passes
    entities.account_holders, entities.authorized_signers,
        entities.authorized_users = ["entity_ines"] x 20
refuses entities.count
    entities.account_holders, entities.authorized_signers,
        entities.authorized_users = ["entity_ines"] x 21

refuses document.required
    no documents[0].document_id, documents[0].type
warns document.type
    documents[0].type in brochure AAN; no documents[0].consented_at
passes
    documents[0].type in esign_agreement credit_pull_consent
        consent_to_link_account consent_to_link_hsa negative_option_consent
    documents[0].consented_at = "2026-01-15T09:41:07Z"
    documents[0].type = "aan";
        documents[0].displayed_at = "2026-01-15T09:41:07Z"
refuses document.consented-at documents[0].consented_at
    documents[0].type in esign_agreement credit_pull_consent
        consent_to_link_account consent_to_link_hsa negative_option_consent;
        no documents[0].consented_at;
        documents[0].displayed_at = "2026-01-15T09:41:07Z"
refuses document.displayed-at documents[0].displayed_at
    documents[0].type in aan loan_agreement loc_agreement
        truth_in_lending_document ach_authorization notice_of_incompleteness
        credit_score_notice offer_summary personal_guarantee
        consumer_credit_auth partner_privacy_policy lead_privacy_policy
        terms_of_use fcra_notice tcpa_consent patriot_act_notice mla_notice
        pre_approval_terms eft_authorization prohibited_industry_certification
        decision_maker_document bo_certification missed_payments_policy
        lead_funds_transfer_agreement

refuses notice.required details.adverse_action_notice
says Adverse action notice is required when status_reason is client_closed
    status_reason = "client_closed"
    status_reason = "client_closed"; details.adverse_action_notice = {} | null
passes
    status_reason = "paid_off"
    details.adverse_action_notice = {} | {"reason": null}

send noticed
passes
    status_reason = "client_closed"
    details.adverse_action_notice.delivery_method in email text other
warns notice.delivery-method
    details.adverse_action_notice.delivery_method in post EMAIL
refuses timestamp.format
    details.adverse_action_notice.delivered_at = "2026-02-03"
refuses notice.whole details.adverse_action_notice
says Either all three adverse action fields are required or none
    no details.adverse_action_notice.delivered_at,
        details.adverse_action_notice.reason,
        details.adverse_action_notice.delivery_method
    details.adverse_action_notice = {"reason": "Missed payments"}
    details.adverse_action_notice.reason = null

send credit
passes
    metadata = {} | {"tier": "2", "old": null}
    entities.authorized_users = ["entity_<x*33>"]
    details.credit.limit = 4000000
    details.credit.scra = {"start_date": "2026-01-05", "end_date": "2026-01-05"}
warns metadata.format
    metadata = "tier" | []
warns metadata.format metadata.*
    metadata = {"tier": 2}
warns entities.id-format
    entities.account_holders[0] = "" | "bakery" | "entity_" | "entity_a b" |
        "entity_<x*34>"
warns application.id-format
    application_id = "" | "bakery" | "application_a-b"
warns details.product-name
    details.product_name = ""
warns document.id
    documents[0].document_id = ""
warns document.timestamp
    documents[0].displayed_at, documents[0].consented_at = "2026-01-15"
warns credit.limit
    details.credit.limit = 4000001
warns credit.unknown-key details.credit.*
    details.credit.apr = 1999
warns scra.end-date
    details.credit.scra.end_date = "2026-01-04" | "1/5/2027" | 2027;
        details.credit.scra.start_date = "2026-01-05"

send PATCH /v0/accounts/account_open {}
passes
    details.credit.apr = 1999
warns update.entities
    entities = {} | {"account_holder_type": "consumer"}
warns update.status
    status = "inactive"
warns update.status status, body.misspelt-key *
    Status = "inactive"
