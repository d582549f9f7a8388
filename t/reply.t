# account_validate_reply, for forms that only want to check.

use v5.36;

use lib 't/lib';
use Test::Gateway::Suite qw(run_tests good bad);

run_tests();

__DATA__

=== a good body is valid, and goes no further
--- config
account_validate alpaca;

location /check/ {
    account_validate alpaca prefix=/check;
    account_validate_reply;
}

location /form/ {
    account_validate alpaca prefix=/form;
    account_validate_reply warnings;

    if ($arg_nested) {
        add_header X-Nested yes always;
    }
}

location /dry/ {
    account_validate alpaca prefix=/dry;
    account_validate_dry_run on;
    account_validate_reply;
}
--- request eval: [::good('POST /check/v1/accounts'), 'GET /check/v1/accounts']
--- response_headers
Content-Type: application/json
--- response_body_like: \A\{"valid":true,"warnings":\[\]\}\n?\z

=== warnings are listed
--- more_headers
Content-Type: text/plain
--- request eval: ::good('POST /check/v1/accounts')
--- response_body_like chomp
\A\{"valid":true,"warnings":\[\{"rule":"request.content-type",[^\]]*"message":"[^"]+"\}\]\}

=== a bad body gets the usual refusal, in a dry run too
--- request eval: [map { ::bad("POST /$_/v1/accounts") } qw(check dry)]
--- error_code: 422
--- errors
address.po-box contact.street_address[0]
tax-id.ssn-area identity.tax_id

=== a refusal lists no warnings
--- more_headers
Content-Type: text/plain
--- request eval: ::bad('POST /check/v1/accounts')
--- error_code: 422
--- response_body_like: \A(?!.*"warnings")

=== but with "warnings" it does, inside "if" too
--- more_headers
Content-Type: text/plain
--- request eval: [map { ::bad("POST /form/v1/accounts$_") } '', '?nested=1']
--- error_code: 422
--- errors
address.po-box contact.street_address[0]
tax-id.ssn-area identity.tax_id
--- response_body_like chomp
\],"warnings":\[\{"rule":"request.content-type",[^\]]*"message":"[^"]+"\}\]\}\n?\z

=== and the list may be empty
--- request eval: ::bad('POST /form/v1/accounts')
--- error_code: 422
--- response_body_like: \],"warnings":\[\]\}\n?\z

=== what was not judged is never called valid
--- request eval: [::good('POST /check/v1/acounts'), 'PUT /check/v1/accounts']
--- error_code: 404
--- response_body_like: \A\{.*\}\n?\z

=== the connection is kept, and the real path still leads to the backend
--- pipelined_requests eval
[
    ::good('POST /check/v1/accounts'), ::good('POST /check/none'),
    ::bad('POST /dry/v1/accounts'), ::good(),
]
--- error_code eval: [200, 404, 422, 200]
--- backend_saw eval: [::good()]

=== any other parameter
--- config
location /check/ {
    account_validate alpaca prefix=/check;
    account_validate_reply errors;
}
--- must_die
--- error_log
invalid parameter "errors"
