# The handler's place among nginx's other modules.

use v5.36;

use lib 't/lib';
use Test::Gateway::Suite qw(run_tests good bad);

run_tests();

__DATA__

=== deny comes first, so a stranger learns nothing of the rules
--- config
account_validate alpaca;
deny all;
--- request eval: [::bad(), ::good()]
--- error_code: 403
--- response_body_like: <html>

=== a valid body does not satisfy "satisfy any"
--- config
account_validate alpaca;
satisfy any;
deny all;
--- request eval: ::good()
--- error_code: 403

=== nor does "satisfy any" skip the check
--- config
account_validate alpaca;
satisfy any;
allow all;
--- request eval: ::bad()
--- error_code: 422

=== auth_request comes first
--- config
account_validate alpaca;
auth_request /auth;

location = /auth {
    if ($http_x_key != "open") {
        return 401;
    }
    return 204;
}
--- request eval: ::bad()
--- error_code: 401

=== once it has agreed, the body is judged
--- more_headers
X-Key: open
--- request eval: [::bad(), ::good()]
--- error_code eval: [422, 200]
--- backend_saw eval: [::good()]

=== limit_req comes first, and counts refusals
--- http_config
limit_req_zone $server_port zone=all:32k rate=1r/m;
--- config
account_validate alpaca;
limit_req zone=all;
limit_req_status 429;
--- request eval: [::bad(), ::bad()]
--- error_code eval: [422, 429]

=== try_files runs after a pass, and not after a refusal
--- config
account_validate alpaca;

location / {
    try_files /none =418;
}
--- request eval: [::good(), ::bad()]
--- error_code eval: [418, 422]

=== a passed request is mirrored
--- config
account_validate alpaca;

location / {
    mirror /mirror;
    proxy_pass http://backend;
}

location = /mirror {
    internal;
    proxy_pass http://backend$request_uri;
}

location = /done {
    return 200;
}
--- pipelined_requests eval: [::good(), 'GET /done']
--- backend_saw eval: [::good(), ::good()]

=== a refused one is not
--- pipelined_requests eval: [::bad(), 'GET /done']
--- error_code eval: [422, 200]

=== "return" answers before the module runs
--- config
account_validate alpaca;

location / {
    return 200 "[$account_validate_result]";
}
--- request eval: ::bad()
--- response_body chomp
[]

=== a client's request for this path needs a header
--- config
account_validate $TEST_NGINX_PACKS/members.json;

location = /guarded {
    auth_request /members/me;
    proxy_pass http://backend;
}
--- request: GET /members/me
--- error_code: 422

=== a subrequest for it is not judged
--- request: GET /guarded
--- backend_saw eval: ['GET /members/me', 'GET /guarded']

=== a request is judged when it is rewritten to or from a declared path
--- config
account_validate alpaca;

rewrite ^/v1/accounts$ /create last;
rewrite ^/signup$ /v1/accounts last;
--- request eval: [::bad('POST /signup'), ::bad('POST /v1/accounts')]
--- error_code: 422

=== and goes on under its new path
--- request eval: [::good('POST /signup'), ::good('POST /v1/accounts')]
--- backend_saw eval: [::good('POST /v1/accounts'), ::good('POST /create')]
