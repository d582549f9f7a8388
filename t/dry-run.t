# account_validate_dry_run.

use v5.36;

use lib 't/lib';
use Test::Gateway::Suite qw(run_tests good bad);

run_tests();

__DATA__

=== a bad request goes on unchanged, and is reported
--- config
account_validate alpaca;
account_validate_dry_run on;
account_validate_max_body 300k;

add_header X-Result $account_validate_result always;
--- request eval: ::bad()
--- passes
--- error_log
account validate: would_refuse, pack: "alpaca", operation: "createAccount", rules: "address.po-box

=== so is one that is malformed, has no body or has a bad query
--- request eval
["POST /v1/accounts\n{", 'POST /v1/accounts', 'GET /v1/accounts?sort=x']
--- passes
--- response_headers
X-Result: would_refuse

=== so is one with a header that would be refused before the body is read
--- more_headers eval: ['Content-Encoding: gzip', 'X-HTTP-Method: PUT']
--- request eval: [::good(), ::good()]
--- passes
--- response_headers
X-Result: would_refuse

=== a good one is "passed"
--- request eval: ::good()
--- passes
--- response_headers
X-Result: passed

=== the limits still hold
--- request eval
[
    map {"POST /v1/accounts\n$_"} '{"a":' . '[' x 64 . ']' x 64 . '}',
        '{"a":[' . '0,' x 100_000 . '0]}', '{"a":"' . 'a' x 400_000 . '"}',
]
--- error_code eval: [400, 400, 413]
--- errors eval: [qw(limit.depth limit.values limit.size)]
--- response_headers
X-Result: refused

=== a variable turns it on with "on" or "1"
--- config
account_validate alpaca;
account_validate_dry_run $arg_dry;
--- request eval: [map { ::bad("POST /v1/accounts?dry=$_") } qw(on 1)]
--- passes

=== and any other value enforces
--- request eval: [map { ::bad("POST /v1/accounts?dry=$_") } '', qw(off 0 yes 10 once)]
--- error_code: 422

=== split_clients enforces for a share of the traffic
--- http_config
split_clients $arg_user $dry_run {
    50% off;
    *   on;
}
--- config
account_validate alpaca;
account_validate_dry_run $dry_run;

add_header X-Dry-Run $dry_run always;
--- request eval: [map { ::bad("POST /v1/accounts?user=$_") } qw(a c)]
--- error_code eval: [200, 422]
--- response_headers eval: ['X-Dry-Run: on', 'X-Dry-Run: off']
--- backend_saw eval: [::bad('POST /v1/accounts?user=a')]

=== it is inherited, and a location can enforce
--- http_config
account_validate_dry_run on;
--- config
account_validate alpaca;

location /v1/accounts/ {
    account_validate_dry_run off;
    proxy_pass http://backend;
}
--- request eval: [::bad('POST /V1/accounts'), ::bad('PATCH /v1/accounts/1')]
--- error_code eval: [200, 422]
--- backend_saw eval: [::bad('POST /V1/accounts')]
