# A new operation or field only warns, however it fails, until its cap is lifted.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
config account_validate_max_body 2k; account_validate_rule body.* enforce;
        account_validate_rule request.* enforce;
send POST /v1/accounts/a1/ach_relationships {"processor_token": "p"}
warns ach.request -
    no body
    body = { | [] | {"a": "<0xFF>"} | {"a": 1, "a": 1} | {"a": <[*64><]*64>}
    a = "<a*2048>"
warns ach.request
    processor_token = 1
    header Content-Type = "text/plain" | "application/json;charset=utf-7"
    header Content-Encoding = "gzip"
    header X-HTTP-Method-Override = "GET"
send GET /v1/accounts/a1/ach_relationships
warns ach.request
    header X-HTTP-Method-Override = "POST"

# Here an override could reach an operation that is enforced.
pack lead
send GET /v0/accounts
refuses 400 request.method-override
    header X-HTTP-Method-Override = "POST"

# One operation, one rule and one field are lifted; the others are not.
pack alpaca
config account_validate_max_body 2k; account_validate_rule ach.* enforce;
        account_validate_rule bank.required enforce;
        account_validate_rule profile.risk-tolerance enforce;
        account_validate_rule options.request off;
send POST /v1/accounts/a1/ach_relationships {"processor_token": "p"}
refuses 400 body.syntax -
    body = {
refuses 413 limit.size -
    a = "<a*2048>"
refuses schema.type
    processor_token = 1
refuses ach.routing-number
    bank_routing_number = "1"
send POST /v1/accounts/a1/recipient_banks {"account_number": "1", "name": "A",
        "bank_code_type": "ABA", "bank_code": "123456780"}
refuses bank.required
    no name
warns bank.request -
    body = {
send POST /v1/accounts/a1/options/approval
passes
    body = {
send person
refuses profile.risk-tolerance
    risk_tolerance = 1
refuses body.key-case risk_tolerance
    RISK_TOLERANCE = "moderate"
warns profile.liquidity-needs
    liquidity_needs = 1

given header Content-Type = "application/x-www-form-urlencoded"
warns request.content-type Content-Type
    note = "&liquidity_needs=x&"
refuses 415 request.form Content-Type
    note = "&risk_tolerance=x&"
