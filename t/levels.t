# account_validate_rule.

use v5.36;

use lib 't/lib';
use Test::Gateway::Suite qw(run_tests good bad);

run_tests();

__DATA__

=== a rule that is off is neither reported nor logged
--- config
account_validate alpaca;
account_validate_rule address.po-box off;
--- request eval: ::bad()
--- error_code: 422
--- errors: tax-id.ssn-area identity.tax_id
--- no_error_log
address.po-box

=== one that warns is logged, but is not among the errors
--- config
account_validate alpaca;
account_validate_rule address.po-box warn;

location /V1/ {
    account_validate_rule tax-id.* warn;
    proxy_pass http://backend;
}

location /v1/Accounts {
    account_validate_rule address.po-box enforce;
    proxy_pass http://backend;
}
--- request eval: ::bad()
--- error_code: 422
--- errors: tax-id.ssn-area identity.tax_id
--- error_log
address.po-box contact.street_address[0]

=== a location's lines add to those that it inherits
--- request eval: ::bad('POST /V1/accounts')
--- passes

=== and override them
--- request eval: ::bad('POST /v1/Accounts')
--- error_code: 422
--- errors
address.po-box contact.street_address[0]
tax-id.ssn-area identity.tax_id

=== later lines win, be they wider or narrower
--- config
account_validate_rule address.po-box enforce;
account_validate_rule * off;
account_validate_rule tax-id.ssn-* enforce;
account_validate alpaca;
--- request eval: ::bad()
--- error_code: 422
--- errors: tax-id.ssn-area identity.tax_id

=== not even "* off" lifts a limit
--- request eval: qq(POST /v1/accounts\n{"a":) . '[' x 64 . ']' x 64 . '}'
--- error_code: 400
--- errors: limit.depth

=== strict mode enforces the warnings of an operator's file too
--- http_config
account_validate_rule * enforce;
--- config
account_validate $TEST_NGINX_PACKS/members.json;
account_validate_rule schema.max-length off;
--- request
POST /members
{"name": "Ines Okafor-Lindqvist", "nickname": "Inesita"}
--- error_code: 422
--- errors: club.nickname nickname

=== a line is inherited by a location whose packs lack the rule
--- config
account_validate alpaca;
account_validate_rule address.po-box off;

location /members {
    account_validate $TEST_NGINX_PACKS/members.json;
    proxy_pass http://backend;
}
--- request
POST /members
{}
--- error_code: 422
--- errors: schema.required name
