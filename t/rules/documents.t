# Alpaca's documents and the W-8BEN, wherever they are sent.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send POST /v1/accounts/a1/documents/upload scans

passes
    [0].document_type in identity_verification address_verification
        date_of_birth_verification tax_id_verification account_approval_letter
        w8ben w9 cip_result company_formation entity_operating_document
        entity_registration hio_declaration_form limited_trading_authorization
        pep_declaration_form social_security_number_verification other
    [0].document_sub_type = "passport"
    [0] = {"document_type": "w9", "content_data": {"name": "Ines"}}
    [0] = {"document_type": "other", "id": "5d0e"}
    [0].id = "5d0e"; [0].content = "https://files.example.com/scan.png"
    body = []
warns document.type
    [0].document_type in selfie W8BEN
refuses document.required
    no [0].document_type, [0].content, [0].mime_type
    [0].content = "" | null
    no [0].document_type; [0].id = "5d0e"
refuses document.required [1].content, document.required [1].mime_type
    [1] = {"document_type": "w8ben"}
refuses schema.type
    [0], [0].document_type, [0].content, [0].mime_type, [0].content_data = 1
refuses 400 body.type -
    body = {} | null | "scan"

passes
    [0].content = "c2Nh" | "c2Nhbg" | "c2NhbnM=" | "c2NhbnM" | "+/+/" |
        "c2Nh\r\nbg==\n" | "data"
    body = [{"document_type":"w9","mime_type":"a\/b","content":"\/9\u002Bj"}]
refuses document.base64
    [0].content = "c2Nh bg==" | "c2-_" | "c2Nhb" | "c2==Nh" | "c2Nhbg===" |
        "..." | "scän" | "<c2Nh*1000>!<c2Nh*1000>"
refuses document.data-uri
says content must be plain base64, not a data: URI; remove everything up to
        and including the comma
    [0].content = "data:image/png;base64,c2Nh" | "DATA:,c2Nh"
passes
    [0].content = "<c2Nh*2621440>"
warns document.size
    [0].content = "<c2Nh*2621440>\n"

send POST /v1/accounts/a1/documents/upload w8ben
passes
    as it is
    [0].content_data.foreign_tax_id, [0].content_data.tax_id_ssn = "000 00 0"
    [0].content_data.full_name, [0].content_data.revision = " Nōr "
    [0].content_data.percent_rate_withholding = 15 | 7.5 | "7.5"
    [0].content_data.permanent_address_street,
        [0].content_data.mailing_address_street = "PO Box 7" | ["7 Kowhai Lane"]
refuses w8ben.required
    no [0].content_data.country_citizen, [0].content_data.date,
        [0].content_data.date_of_birth, [0].content_data.full_name,
        [0].content_data.ip_address, [0].content_data.revision,
        [0].content_data.permanent_address_city_state,
        [0].content_data.permanent_address_country,
        [0].content_data.permanent_address_street,
        [0].content_data.signer_full_name, [0].content_data.timestamp
refuses date.format
    [0].content_data.date,
        [0].content_data.date_of_birth in 03-30-1979 1979-02-30
refuses date.future
    [0].content_data.date_of_birth = "<tomorrow>"
refuses timestamp.format
    [0].content_data.timestamp = "2026-01-15"
refuses amount.format
    [0].content_data.percent_rate_withholding = "15%"
refuses schema.type
    [0].content_data.ftin_not_required = "true"

given no [0].content_data.foreign_tax_id
passes
    [0].content_data.ftin_not_required = true | false
    [0].content_data.tax_id_ssn = "542-37-8164"
refuses w8ben.ftin [0].content_data.ftin_not_required
    as it is
    [0].content_data.foreign_tax_id, [0].content_data.tax_id_ssn = ""

# The same rules hold at creation and in an update.
send scanned
passes
    as it is
refuses document.required
    no documents[0].mime_type
refuses document.base64
    documents[0].content = "not base64"
refuses w8ben.ftin documents[0].content_data.ftin_not_required
    documents[0].document_type = "w8ben"; documents[0].content_data = {
        "full_name": "N", "signer_full_name": "N", "country_citizen": "Fiji",
        "date_of_birth": "1979-03-30", "date": "2026-01-15", "revision": "1",
        "permanent_address_street": "S", "permanent_address_city_state": "C",
        "permanent_address_country": "Fiji", "ip_address": "203.0.113.24",
        "timestamp": "2026-01-15T09:41:07Z"}

send PATCH /v1/accounts/a1 {"documents": [{"document_type": "w9"}]}
passes
    documents[0].id = "5d0e"
refuses document.required documents[0].mime_type
    documents[0].content = "c2Nh"
refuses document.data-uri
    documents[0].content = "data:,c2Nh"; documents[0].mime_type = "image/png"
