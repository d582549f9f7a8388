# account_validate: inheritance, several packs and prefixes.

use v5.36;

use lib 't/lib';
use Test::Gateway::Suite qw(run_tests good bad);

run_tests();

__DATA__

=== nothing is judged by default
--- config
server_tokens off;
--- request eval: ::bad()
--- passes

=== a pack is inherited from the http level, by "if" and limit_except too
--- http_config
account_validate alpaca;
--- config
location / {
    if ($arg_if) {
        proxy_pass http://backend;
    }

    proxy_pass http://backend;
}

location /V1/ {
    limit_except GET {
        proxy_pass http://backend;
    }
}

location /v1/Accounts {
    account_validate off;
    proxy_pass http://backend;

    location /v1/Accounts/ {
        account_validate alpaca;
        proxy_pass http://backend;
    }
}

location /v1/ACCOUNTS {
    account_validate lead;
    proxy_pass http://backend;
}
--- request eval
[map { ::bad("POST $_") } qw(/v1/accounts /v1/accounts?if=1 /V1/accounts)]
--- error_code: 422

=== "off" and another pack replace it
--- request eval: [map { ::bad("POST $_") } qw(/v1/Accounts;a /v1/ACCOUNTS)]
--- passes

=== below "off" it can be turned on again
--- request eval: ::bad('POST /v1/Accounts/')
--- error_code: 422

=== all packs apply, in the first one's envelope
--- config
account_validate alpaca;
account_validate $TEST_NGINX_PACKS/referral.json;
account_validate lead;
--- request eval: ::bad()
--- error_code: 422
--- response_body_like: \A\{"code":40010001,
--- errors
address.po-box contact.street_address[0]
tax-id.ssn-area identity.tax_id
house.referral referral

=== the second alone can refuse
--- request eval: [::good(), "POST /v1/referrals\n{}"]
--- error_code: 422
--- response_body_like: \A\{"code":40010001,
--- errors eval: ['house.referral referral', 'schema.required code']

=== a fault that each of them would find is reported once
--- request eval: "POST /v1/accounts\n{"
--- error_code: 400
--- errors: body.syntax

=== what satisfies both passes
--- request eval: ::good() =~ s/[{]/{"referral":"friend",/r
--- passes

=== another vendor's requests keep that vendor's envelope
--- request: GET /v0/accounts/42
--- error_code: 400
--- response_body_like: \A\{"code":"parameters_invalid",

=== with the house rules first, the envelope is theirs
--- config
account_validate $TEST_NGINX_PACKS/referral.json;
account_validate alpaca;
--- request eval: ::bad()
--- error_code: 422
--- response_headers
Content-Type: application/problem+json

=== a prefix is matched like the rest of the path
--- config
account_validate alpaca prefix=/broker/us;
account_validate alpaca-2021 prefix=/old/;
account_validate $TEST_NGINX_PACKS/members.json prefix=/club;
--- request eval
[
    (map { ::bad("POST $_/v1/accounts") } qw(/broker/us /BROKER//us;a /%62roker/us)),
    "POST /old/v1/accounts\n{}",
    "POST /club/members\n{}",
]
--- error_code: 422

=== outside its prefix a pack declares nothing
--- request eval
[
    (map { ::bad("POST $_/v1/accounts") } '', qw(/broker /broker/usa /x/broker/us)),
    map {"POST $_/members\n{}"} '', '/api/v2',
]
--- passes

=== a file is found beside nginx.conf, and may refer to another beside itself
--- config
account_validate packs/api.json;
--- user_files
>>> ../conf/packs/api.json
{"openapi": "3.1.0", "paths": {"/a": {"post": {"requestBody": {"content":
  {"application/json": {"schema": {"$ref": "types/all.json#/$defs/Count"}}}}}}}}
>>> ../conf/packs/types/all.json
{"$defs": {"Count": {"$ref": "count.json"}}}
>>> ../conf/packs/types/count.json
{"type": "integer"}
--- request eval: ["POST /a\n1.5", "POST /a\n2"]
--- error_code eval: [422, 200]
--- backend_saw eval: ["POST /a\n2"]
