# The engine's own rules, under each built-in pack.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

store account account_broken []

pack alpaca alpaca-2021 lead
send valid

warns request.content-type
    header Content-Type = "text/plain"
    no header Content-Type
refuses 415 request.charset
    header Content-Type = "application/json;charset=utf-7"
given header Content-Type = "application/x-www-form-urlencoded"
refuses 415 request.form Content-Type
    note = "&documents[0][id]=1&"
send valid
refuses 415 request.content-encoding
    header Content-Encoding = "gzip"
refuses 400 request.method-override
    header X-HTTP-Method-Override = "GET"
refuses 400 request.repeated-header
    header Content-Type = ["application/json", "application/json"]
refuses 400 body.missing -
    no body
refuses 400 body.syntax -
    body = {"a":
refuses 400 body.encoding -
    body = {"a": "<0xFF>"}
refuses 400 body.duplicate-key -
    body = {"a": 1, "a": 1}
refuses 400 body.type -
    body = [] | null | "" | 1
refuses body.key-case documents
    Documents, documentſ = []

refuses 400 limit.depth -
    body = {"a": <[*64><]*64>}
refuses 400 limit.values -
    body = {"a": [<0,*99998>0]}

config account_validate_unknown deny; account_validate_max_body 2k;
passes
    as it is
refuses 404 request.unknown -
    path = "/v2/accounts"
refuses 413 limit.size -
    a = "<a*2048>"

config location /v { proxy_pass http://backend$uri; }
refuses 400 request.path -
    path = "/v%20HTTP/1.1%0D%0A"

# Lead's codes
pack lead
config account_validate_unknown deny; account_validate_max_body 2k;
refuses 404 request.unknown -
code parameters_invalid
    path = "/v2/accounts"
refuses 413 limit.size -
code payload_invalid
    a = "<a*2048>"
refuses 415 request.content-encoding
code payload_invalid
    header Content-Encoding = "gzip"
refuses 400 body.syntax -
code payload_invalid
    body = {

# The body itself is a level and a value.
pack alpaca alpaca-2021
send PATCH /v1/accounts/a1
passes
    body = {"a": <[*63><]*63>} | {"a": [<0,*99997>0]}

pack lead
lookups account
send PATCH /v0/accounts/account_broken {}
refuses 503 lookup.failed -
code service_unavailable
    as it is

pack alpaca
lookups account
send PATCH /v1/accounts/account_broken {}
refuses 503 lookup.failed -
code 50310000
    contact.postal_code = "97205"

# A look-up's status is passed on where the client can act on it.
config location /_lookup/account/ { internal; return 401; }
refuses 401 lookup.unauthorized -
code 40110000
    contact.postal_code = "97205"
config location /_lookup/account/ { internal; return 403; }
refuses 403 lookup.forbidden -
code 40310000
    contact.postal_code = "97205"
config location /_lookup/account/ { internal; return 429; }
refuses 429 lookup.rate-limited -
code 42910000
    contact.postal_code = "97205"

pack lead
lookups account
send PATCH /v0/accounts/account_open {}
config location /_lookup/account/ { internal; return 401; }
refuses 401 lookup.unauthorized -
code token_invalid
    as it is
config location /_lookup/account/ { internal; return 403; }
refuses 403 lookup.forbidden -
code insufficient_scope
    as it is
config location /_lookup/account/ { internal; return 429; }
refuses 429 lookup.rate-limited -
code too_many_requests
    as it is
