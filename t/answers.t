# How a refusal is sent.

use v5.36;

use lib 't/lib';
use Test::Gateway::Suite qw(run_tests good bad);

run_tests();

__DATA__

=== a good application reaches the backend, whose answer is relayed
--- config
account_validate alpaca;

add_header Access-Control-Allow-Origin * always;
add_header X-Only-Success yes;
--- request eval: ::good()
--- passes
--- response_body
{"backend":true}

=== so is the backend's own refusal
--- more_headers
X-Answer: 409
--- request eval: ::good()
--- passes
--- error_code: 409
--- response_body
{"backend":true}

=== a refusal gets the headers that are added "always"
--- request eval: ::bad()
--- error_code: 422
--- response_headers
Content-Type: application/json
Access-Control-Allow-Origin: *
! X-Only-Success

=== a CORS preflight is left to the backend
--- request: OPTIONS /v1/accounts
--- passes

=== the connection outlives each kind of refusal
--- pipelined_requests eval
[::bad(), ::good(), "POST /v1/accounts\n{", 'POST /v1/accounts', ::good()]
--- error_code eval: [422, 200, 400, 400, 200]
--- backend_saw eval: [::good(), ::good()]

=== a body that is refused unread is not taken for the next request
--- more_headers eval: ['Content-Encoding: br', 'Accept: */*']
--- pipelined_requests eval
["POST /v1/accounts\nGET /inside HTTP/1.1\r\nHost: x\r\n\r\n.", 'GET /next']
--- error_code eval: [415, 200]
--- backend_saw eval: ['GET /next']

=== HEAD is judged as GET
--- request: HEAD /v1/accounts?sort=sideways
--- error_code: 422
--- response_headers
Content-Type: application/json

=== conditions and ranges do not change a refusal
--- more_headers
If-None-Match: *
If-Match: "other"
Range: bytes=0-3
--- request: GET /v1/accounts?sort=sideways
--- error_code: 422
--- response_body_like: "field":"sort"

=== an HTTP/1.0 client is judged too
--- raw_request eval
"POST /v1/accounts HTTP/1.0\r\nContent-Length: 2\r\n\r\n[]"
--- error_code: 400

=== an error_page does not replace the vendor's JSON
--- config
account_validate alpaca;
error_page 400 422 /page;

location = /page {
    return 200 "a page";
}
--- request eval: [::bad(), "POST /v1/accounts\n{"]
--- error_code eval: [422, 400]
--- response_body_like: "code":4001000[01]
