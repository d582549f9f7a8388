# account_validate_unknown.

use v5.36;

use lib 't/lib';
use Test::Gateway::Suite qw(run_tests good bad);

run_tests();

__DATA__

=== by default an undeclared request passes, with its body unread
--- config
account_validate alpaca;
account_validate_max_body 10;
--- request eval: ["POST /v1/orders\nneither JSON nor small", 'GET /']
--- passes

=== "deny" answers in the first pack's envelope, for a path or a method
--- config
account_validate alpaca;
account_validate $TEST_NGINX_PACKS/members.json;
account_validate_unknown deny;

location /open {
    account_validate_unknown pass;
    proxy_pass http://backend;
}

location /off {
    account_validate off;
    proxy_pass http://backend;
}
--- request eval: ['GET /', ::good('POST /v1/orders'), 'PUT /v1/accounts']
--- error_code: 404
--- errors: request.unknown
--- response_body_like: "code":40410000

=== what any of the packs declares is judged as usual
--- request eval: [::bad(), ::good(), 'GET /members', 'HEAD /members']
--- error_code eval: [422, 200, 200, 200]
--- backend_saw eval: [::good(), 'GET /members', 'HEAD /members']

=== a location overrides it, or turns validation off
--- request eval: ['GET /open', 'GET /off']
--- passes

=== in a dry run it only reports
--- config
account_validate alpaca;
account_validate_unknown deny;
account_validate_dry_run on;
--- request: GET /v1/orders
--- passes
--- error_log eval: qr/account validate: would_refuse, .*request.unknown/
