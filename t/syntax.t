# Bodies that are not one well-formed JSON value.

use v5.36;

use lib 't/lib';
use Test::Gateway::Suite qw(run_tests good);

# A request whose application has one more member, written as given.
sub with ($member) {
    return good() =~ s/[{]/{$member,/r;
}

run_tests();

__DATA__

=== no body
--- config
account_validate alpaca;
--- request: POST /v1/accounts
--- error_code: 400
--- errors: body.missing

=== malformed JSON
--- request eval
[
    (map {"POST /v1/accounts\n$_"} '{', '{"a":1,}', '{} {}', "{'a':1}", 'a=1'),
    map { ::with(qq("x":$_)) } 'NaN', '01', '1.', '+1', '/**/1', '"\x"',
        qq("\t"), qq("\0"), 'True',
]
--- error_code: 400
--- errors: body.syntax

=== with its line and column
--- request eval: qq(POST /v1/accounts\n{\n  "a": 1,\n  "b": ?\n})
--- error_code: 400
--- response_body_like: line 3, column 8

=== another encoding is named
--- request eval
[
    ::good() =~ s/\n/\n\xEF\xBB\xBF/r,
    "POST /v1/accounts\n\xFF\xFE{\0}\0",
    "POST /v1/accounts\n\0{\0}",
    ::with(qq("x":"caf\xE9")),
    ::with(qq("x":"\xC0\xAF")),
    ::with(qq("x":"\xED\xA0\x80")),
]
--- error_code: 400
--- errors: body.encoding
--- response_body_like eval
['byte-order mark', 'UTF-16', 'UTF-16', 'UTF-8', 'UTF-8', 'UTF-8']

=== a lone surrogate
--- request eval
[map { ::with($_) } '"x":"\ud83d"', '"x":"\ude00a"', '"\ud83d\u0041":1']
--- error_code: 400
--- response_body_like: surrogate

=== a duplicate key, at any depth and however it is escaped
--- request eval
[
    map { ::with($_) } '"contact":{}', '"c\u006fntact":{}',
        '"x":[{"y":{"a":1,"b":2,"a":1}}]', qq("x":{"\xC3\xA9":1,"\\u00e9":2}),
]
--- error_code: 400
--- response_body_like: "rule":"body.duplicate-key"

=== the wrong top-level type
--- request eval
[
    (map {"POST /v1/accounts\n$_"} '[]', '"a"', '1', 'true', 'null'),
    "POST /v1/accounts/1/documents/upload\n{}",
]
--- error_code: 400
--- errors: body.type

=== a key that a Go backend would read as a declared one
--- request eval
[
    map { ::good() =~ s/"tax_id":/"$_":1,"tax_id":/r } 'Tax_ID',
        'funding_\u017Fource', "funding_\xC5\xBFource",
]
--- error_code: 422
--- response_body_like eval
[map {qq("body.key-case".*"message":"[^}]*$_)} qw(tax_id funding_source funding_source)]

=== the Kelvin sign folds to k
--- request
PATCH /v1/accounts/1/onfido/sdk
{"outcome": "USER_EXITED", "token": "a", "to\u212Aen": "b"}
--- error_code: 422
--- response_body_like: "body.key-case"

=== all that is well-formed arrives byte for byte
--- request eval
[
    ::good() =~ s/\n(?=[ }])/\r\n\t/gr,
    ::good() =~ s/"city"/"\\u0063ity"/r,
    map { ::with(qq("x":$_)) } '12345678901234567890123456789', '1.10', '-0',
        '1E+400', '"\ud83d\ude00\/\u0000"', qq("\xF0\x9F\x98\x80"),
        '[{"a":1},{"a":1}]', '{"a":1,"A":2,"":3}',
]
--- passes
