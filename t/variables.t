# The variables, seen through response headers.

use v5.36;

use lib 't/lib';
use Test::Gateway::Suite qw(run_tests good bad);

run_tests();

__DATA__

=== passed
--- config
account_validate alpaca;
account_validate $TEST_NGINX_PACKS/members.json;

# Read before the verdict, a variable must not stay empty.
set $early $account_validate_result$account_validate_rules;
set $early $early$account_validate_operation;

add_header X-Result    $account_validate_result    always;
add_header X-Rules     $account_validate_rules     always;
add_header X-Operation $account_validate_operation always;

location /off/ {
    account_validate off;
    proxy_pass http://backend;
}
--- request eval: ::good()
--- passes
--- response_headers
X-Result: passed
X-Operation: createAccount
! X-Rules

=== refused
--- request eval: ::bad()
--- error_code: 422
--- response_headers
X-Result: refused
X-Operation: createAccount
X-Rules: address.po-box,tax-id.ssn-area

=== passed with a warning
--- request
POST /members
{"name": "Ines", "nickname": "Inesita"}
--- passes
--- response_headers
X-Result: passed
X-Operation: createMember
X-Rules: club.nickname

=== a rule is listed once, however many fields fail it
--- request
POST /members
{"name": 1, "scores": ["a", "b"]}
--- error_code: 422
--- response_headers
X-Rules: schema.type

=== an operation without an operationId is named by its template
--- request: DELETE /members/42
--- passes
--- response_headers
X-Operation: DELETE /members/{id}

=== empty where nothing was judged
--- request eval: ['GET /v1/orders', ::bad('POST /off/v1/accounts')]
--- passes
--- response_headers
! X-Result
! X-Operation
! X-Rules

=== nothing carries over to a connection's next request
--- pipelined_requests eval: [::bad(), 'GET /v1/orders']
--- error_code eval: [422, 200]
--- response_headers eval: ['X-Result: refused', '! X-Result']
--- backend_saw eval: ['GET /v1/orders']
