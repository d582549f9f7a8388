# An operator's own OpenAPI file, as it stands.

use v5.36;

use lib 't/lib';
use Test::Gateway::Suite qw(run_tests);

sub member ($fields) {
    return qq(POST /members\n{"name":"Ines",$fields});
}

run_tests();

__DATA__

=== a request body by $ref, mounted at / and at its server's path
--- config
account_validate $TEST_NGINX_PACKS/members.json;
--- request eval: [map {"POST $_\n{}"} qw(/members /api/v2/members)]
--- error_code: 422
--- errors: schema.required name

=== a readOnly property is not required; unknown keys pass, in any case
--- request eval: [::member('"other":1'), ::member('"Name":1')]
--- passes

=== the wrong top-level type is the schema's fault
--- request eval: "POST /members\n[]"
--- error_code: 422
--- errors: schema.type

=== a schema may refer to itself
--- request eval: ::member('"sponsor":{"name":"A","sponsor":{"name":1}}')
--- error_code: 422
--- errors: schema.type sponsor.sponsor.name

=== x-rule gives an id, a message and a status
--- request eval: ::member('"age":17')
--- error_code: 403
--- errors: club.adult age
--- response_body_like: "age must be 18 or more"

=== numbers are judged from their digits, lengths in code points
--- request eval
[
    (map { ::member(qq("fee":$_)) } qw(143.48 0.07 1e-2 9007199254740992)),
    qq(POST /members\n{"name":") . "\xF0\x9F\x98\x80" x 8 . '"}',
]
--- passes

=== where a double would see no fault
--- request eval
[map { ::member(qq("fee":$_)) } qw(143.480000000000000001 9007199254740993)]
--- error_code: 422
--- errors eval: ['schema.multiple-of fee', 'schema.maximum fee']

=== patterns read UTF-8
--- request eval
[map { ::member($_) } '"code":"ABC"', qq("initial":"\xC3\x89"), '"initial":"\u0416"']
--- passes

=== and a final newline or NUL does not slip past them
--- request eval: [map { ::member(qq("code":"$_")) } 'ABC\n', 'ABC\u0000', 'x\nABC']
--- error_code: 422
--- errors: schema.pattern code

=== typed and array query parameters
--- request eval
[
    map {"GET /members?$_"} '', 'limit=1', 'limit=%31%30%30', 'active=true',
        'since=2024-02-29', 'q=123', 'q=a+b', 'q=%C3%A9%C3%A9%C3%A9', 'team=red',
        'team=red&team=blue', 'ids=1', 'ids=1,2,3', 'other=x&&limit=5&%',
]
--- passes

=== each is reported by its name
--- request eval
[
    map {"GET /members?$_"} qw(limit=0 limit=101 limit=ten limit=1.5 l%69mit=0
        active=yes since=2023-02-29 q=four team=red&team=green
        team=red&team=red&team=red), 'ids=1,x', 'limit=0&active=1',
]
--- error_code: 422
--- errors eval
[
    map {"schema.$_"} 'minimum limit', 'maximum limit', 'type limit',
        'type limit', 'minimum limit', 'type active', 'format since',
        'max-length q', 'enum team[1]', 'max-items team', 'type ids[1]',
        "minimum limit\nschema.type active",
]

=== a good value does not hide a bad one of the same name
--- request eval: ['GET /members?limit=1&limit=0', 'GET /members?limit=0&limit=1']
--- error_code: 422
--- response_body_like: "field":"limit"

=== a path's parameters hold for each of its operations
--- request eval: [map {"$_ /members/x"} qw(GET DELETE PATCH)]
--- error_code: 422
--- errors: schema.type id

=== a header parameter and the body are reported together
--- more_headers
Content-Type: application/json
x-branch: North
--- request eval: "POST /members\n{}"
--- error_code: 422
--- errors
schema.pattern X-Branch
schema.required name

=== a body that is optional, undeclared or not JSON
--- more_headers
Content-Type: image/png
--- request eval
['PATCH /members/1', "DELETE /members/1\n{", "PUT /members/1/photo\n\x89PNG\0"]
--- passes

=== an optional body is judged when it is there
--- request eval: ["PATCH /members/1\n[]", "PATCH /members/1\n{"]
--- error_code eval: [422, 400]

=== OpenAPI 3.0 has nullable, and a boolean exclusiveMinimum
--- config
account_validate old.json;
--- user_files
>>> ../conf/old.json
{"openapi": "3.0.3", "paths": {"/price": {"put": {"requestBody": {"content":
  {"application/json": {"schema": {"type": "number", "nullable": true,
    "minimum": 0, "exclusiveMinimum": true,
    "maximum": 9, "exclusiveMaximum": false}}}}}}}}
--- request eval: [map {"PUT /price\n$_"} qw(null 0.001 9)]
--- passes

=== which refuse what they should
--- request eval: [map {"PUT /price\n$_"} qw(0 9.5 "1")]
--- error_code: 422
