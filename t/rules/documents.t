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
    [0] = {"document_type": "other",
        "id": "0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685"}
    [0].id = "0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685";
        [0].content = "https://files.example.com/scan.png"
    body = []
warns document.content-data [0].content_data
    [0] = {"document_type": "w9", "content_data": {"name": "Ines"}}
warns document.id
    [0].id = "5d0e"
warns document.mime-type
    [0].mime_type in image/heic image/jpg IMAGE/PNG application/json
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

warns document.content [0].content
    [0].content = "c2Nh" | "c2Nhbg" | "c2NhbnM=" | "c2NhbnM" | "+/+/" |
        "c2Nh\r\nbg==\n" | "data"
    [0].mime_type in image/jpeg application/pdf
passes
    body = [{"document_type":"w9","mime_type":"image\/jpeg",
        "content":"\/9j\/\u002Bw"}]
    [0].mime_type = "application/pdf"; [0].content = "JVBERi0x" | "CiVQREYt"
    [0].content = "iVBO\r\nRw0KGgo"
    [0].document_type = "w8ben"; [0].mime_type = "application/json"
refuses document.base64
    [0].content = "c2Nh bg==" | "c2-_" | "c2Nhb" | "c2==Nh" | "c2Nhbg===" |
        "..." | "scän" | "<c2Nh*1000>!<c2Nh*1000>"
refuses document.data-uri
says document 1: content must be plain base64, not a data: URI; remove
        everything up to and including the comma
    [0].content = "data:image/png;base64,c2Nh" | "DATA:,c2Nh"
passes
    [0].content = "iVBORw0KGgoA<c2Nh*2621437>"
warns document.size
    [0].content = "iVBORw0KGgoA<c2Nh*2621437>\n"

send POST /v1/accounts/a1/documents/upload w8ben
passes
    as it is
    [0].content_data.foreign_tax_id, [0].content_data.tax_id_ssn = "000 00 0"
    [0].content_data.full_name = " Nōr "
    [0].content_data.revision in 01-2030 7-2017
    [0].content_data.ip_address = "2001:db8::1"
    [0].content_data.date = "<today>"
    [0].content_data.percent_rate_withholding = 0 | 7.5 | "7.5" | 100
    [0].content_data.permanent_address_street,
        [0].content_data.mailing_address_street = "PO Box 7" | ["7 Kowhai Lane"]
warns w8ben.revision
    [0].content_data.revision in latest 13-2021 8-2017 2021-10
warns w8ben.ip-address
    [0].content_data.ip_address in unknown 203.0.113.256
warns w8ben.withholding
    [0].content_data.percent_rate_withholding = -1 | "100.5"
warns w8ben.future
    [0].content_data.date = "2999-01-01"
    [0].content_data.timestamp = "2999-01-01T00:00:00Z"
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
    documents[0].id = "0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685"
refuses document.required documents[0].mime_type
    documents[0].content = "c2Nh"
refuses document.data-uri
    documents[0].content = "data:,c2Nh"; documents[0].mime_type = "image/png"
