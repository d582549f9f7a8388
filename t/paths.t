# No spelling of a path turns validation off.

use v5.36;

use lib 't/lib';
use Test::Gateway::Suite qw(run_tests good bad);

sub spellings () {
    return qw(
        /v1/accounts/ /v1/accounts// //v1/accounts /v1///accounts
        /V1/ACCOUNTS /v1/accounts;v=1 /v1;a=b/accounts /v1/accounts/;
        /v1/%61ccounts /v1/%41ccounts /%76%31/accounts /v1%2Faccounts
        /v1/./accounts /v1/x/../accounts /v1/x/%2e%2e/accounts
        /v1/accounts? /v1/accounts?x=/y /V1//Accounts;a/?b
        /v1//../accounts /v1/accounts//.. /v1\accounts //host/v1/accounts
    ), '/v1/accounts#x', '/v1/x%2Fy/../accounts#a';
}

run_tests();

__DATA__

=== a bad body is refused under each spelling
--- config
account_validate alpaca;
--- request eval: [map { ::bad("POST $_") } ::spellings()]
--- error_code: 422
--- errors
address.po-box contact.street_address[0]
tax-id.ssn-area identity.tax_id

=== a good one goes on under the spelling that it came with
--- request eval: [map { ::good("POST $_") } ::spellings()]
--- passes

=== a request line in absolute form
--- request eval: ::bad('POST http://localhost/v1/accounts')
--- error_code: 422

=== the raw path matches, where nginx's normal form does not
--- request eval
[map { ::bad("PATCH /v1/accounts/$_") } qw(%2e%2e .. a%2Fb a%2F..%2F..)]
--- error_code: 422

=== nginx ends a query at "#", but the backend would get the rest
--- request: GET /v1/accounts?a=#&sort=sideways
--- error_code: 422

=== other paths and methods pass, whatever the body
--- request eval
[
    map { ::bad($_) } 'POST /v1/accountsx', 'POST /v1/account',
    'POST /v2/accounts', 'POST /x/v1/accounts', 'POST /v1', 'POST /',
    'POST /v1/accounts/1/close', 'PUT /v1/accounts', 'DELETE /v1/accounts/1',
]
--- passes

=== doubled slashes, where nginx keeps them
--- config
account_validate alpaca;
merge_slashes off;
--- request eval: [map { ::bad("POST $_") } qw(//v1/accounts /v1//accounts//)]
--- error_code: 422

=== a literal segment beats a template that is declared before it
--- config
account_validate $TEST_NGINX_PACKS/members.json;
--- request eval: ['GET /members/me', 'GET /members/ME', 'GET /members/you']
--- error_code: 422
--- errors eval
['schema.required X-Session', 'schema.required X-Session', 'schema.type id']

=== a path parameter is decoded, and judged without its ;parameters
--- request eval: ['GET /members/%34%32', 'GET /members/42;v=1']
--- passes
