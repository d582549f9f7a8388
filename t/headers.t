# No header turns validation off.

use v5.36;

use lib 't/lib';
use Test::Gateway::Suite qw(run_tests good bad);

sub other_types () {
    return (
        'Accept: */*',
        map { "Content-Type: $_" }
            qw(
            text/plain application/x-www-form-urlencoded application/jsonp
            multipart/form-data;boundary=x text/plain;application/json
            )
    );
}

run_tests();

__DATA__

=== a bad body is refused under any Content-Type, or none
--- config
account_validate alpaca;
--- more_headers eval: [::other_types()]
--- request eval: [map { ::bad() } ::other_types()]
--- error_code: 422

=== a good one passes with a warning
--- more_headers eval: [::other_types()]
--- request eval: [map { ::good() } ::other_types()]
--- passes
--- error_log eval: qr/account validate: passed, .*rules: "request.content-type/

=== a repeated Content-Type
--- more_headers eval
[map {"Content-Type: application/json\ncontent-type: $_"} qw(text/xml application/json)]
--- request eval: [::good(), ::good()]
--- error_code: 400
--- response_body_like: "rule":"request.repeated-header"

=== a Content-Encoding, which nginx would not undo
--- more_headers eval
[
    map {"Content-Encoding: $_"} 'gzip', 'identity, gzip',
        "identity\nContent-Encoding: br",
]
--- request eval: [::good(), ::good(), ::good()]
--- error_code: 415
--- response_body_like: "rule":"request.content-encoding"

=== the identity encoding, and other repeated headers
--- more_headers
Content-Encoding: Identity
Accept: text/plain
Accept: application/json
--- request eval: ::good()
--- passes

=== a method override on a declared path, whatever the method
--- more_headers eval
[map {"$_: POST"} qw(X-HTTP-Method-Override x-http-method X-METHOD-OVERRIDE)]
--- request eval
['GET /v1/accounts', ::bad('PUT /v1/accounts'), ::bad('POST /v1/accounts/1')]
--- error_code: 400
--- response_body_like: "rule":"request.method-override"

=== on another path it is not ours to judge
--- more_headers
X-HTTP-Method-Override: DELETE
--- request: POST /v1/orders
--- passes

=== once the warning is enforced, another type gets a 415
--- config
account_validate alpaca;
account_validate $TEST_NGINX_PACKS/members.json;
account_validate_rule request.content-type enforce;
--- more_headers eval: [::other_types()]
--- request eval: [map { ::good() } ::other_types()]
--- error_code: 415
--- response_body_like: "rule":"request.content-type"

=== and each way to write JSON's type passes
--- more_headers eval
[
    map {"Content-Type: $_"} 'application/json; charset=utf-8',
        'Application/JSON', 'application/merge-patch+json',
]
--- request eval: [::good(), ::good(), "PATCH /members/1\n{}"]
--- passes

=== a request without a body needs no type
--- more_headers: Accept: */*
--- request: GET /v1/accounts
--- passes

=== a declared header, repeated
--- more_headers
X-Session: one
x-session: two
--- request: GET /members/me
--- error_code: 400
--- errors: request.repeated-header X-Session
