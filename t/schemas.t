# account_validate_schemas and --schemas: references to URLs, read from folders.

use v5.36;

use lib 't/lib';
use File::Basename qw(dirname);
use Test::More;

use Test::CLI qw(document file misuse operation outcome run);
use Test::Gateway;
use Test::Gateway::Client qw(request);
use Test::Gateway::Nginx;
use Test::Gateway::Util qw(to_json);

my $URL = 'https://schemas.example/';

sub pack_with ($ref) {
    return to_json(
        document({ '/x' => { post => operation({ '$ref' => $ref }) } }));
}

my %FILES = (
    'api.json'           => pack_with("${URL}v1/member.yaml#/Member"),
    'a/v1/member.yaml'   => "Member: {properties: {age: {\$ref: ../age.json}}}",
    'a/age.json'         => '{"minimum":18}',
    'b/age.json'         => '{"minimum":21}',
    'other/member.yaml'  => 'Member: {required: [name]}',
    'b/v1/member.yaml'   => "Member: {properties: {age: {\$ref: /age.json}}}",
    'outside.json'       => 'true',
);

my $gateway = Test::Gateway->new(
    files  => \%FILES,
    server => <<~"END");
    account_validate api.json;
    account_validate_schemas $URL a;

    location /b/ {
        account_validate_schemas $URL b/;
        account_validate api.json prefix=/b;
        proxy_pass http://backend;
    }

    location /longer/ {
        account_validate api.json prefix=/longer;
        account_validate_schemas ${URL}v1 other;
        proxy_pass http://backend;
    }
    END

$gateway->passes(request('POST /x', { age => 18 }), 'mapped after the pack');
$gateway->refuses(
    request('POST /x', { age => 17 }),
    '422 schema.minimum age',
    'a mapped file refers to another'
);
$gateway->refuses(
    request('POST /b/x', { age => 18 }),
    '422 schema.minimum age',
    'a location maps the URL again'
);
$gateway->refuses(
    request('POST /longer/x', {}),
    '422 schema.required name',
    'the longest URL wins'
);
$gateway->stop;

sub complaint ($server, %more) {
    return Test::Gateway::Nginx->new(
        files  => { %FILES, %{ delete $more{files} // {} } },
        server => $server,
        %more,
    )->check;
}

like complaint('account_validate api.json;'),
    qr/\Q$URL\E.*account_validate_schemas.* in \S*nginx\.conf:\d+$/m,
    'a URL that is not mapped, with the line of the pack';

like complaint('account_validate off;', http => 'account_validate api.json;'),
    qr/\Q$URL\E/, 'a pack that no server inherits is loaded too';

is complaint("account_validate_schemas $URL a;",
    http => 'account_validate api.json;'),
    q{}, 'a server maps the URLs of a pack that it inherits';

for my $path (qw(../outside.json %2e%2e/outside.json ..%2Foutside.json)) {
    like complaint(
        "account_validate_schemas ${URL}v1/ a; account_validate out.json;",
        files => { 'out.json' => pack_with("${URL}v1/$path") }
        ),
        qr/leads out of the folder|nothing is fetched/, "no way out: $path";
}

for my $case (
    [ "$URL gone",                                'No such file' ],
    [ "$URL api.json",                            'not a folder' ],
    [ "a $URL",                                   'needs a scheme' ],
    [ "$URL a; account_validate_schemas $URL b", 'has a folder already' ],
    )
{
    like complaint("account_validate_schemas $case->[0];"),
        qr/cannot map .*$case->[1].*nginx\.conf:/, $case->[1];
}

my %path    = map { $_ => file($FILES{$_}, $_) } keys %FILES;
my $schemas = "--schemas=$URL=" . dirname($path{'a/age.json'});

is outcome(
    run('check', $schemas, $path{'api.json'}, qw(POST /x), file({ age => 1 }))),
    '1 schema.minimum age', 'check --schemas';

like run('rules', $schemas, $path{'api.json'})->{out}, qr/^schema\.minimum /m,
    'rules --schemas';

my $bundle = run('pack', $schemas, $path{'api.json'})->{out};

is outcome(run('check', file($bundle), qw(POST /x), file({ age => 1 }))),
    '1 schema.minimum age', 'what "pack" prints needs no folder';

misuse run(qw(rules lead --schemas), $URL), 'URL=FOLDER', 'no folder';
misuse run(qw(rules lead --schemas), "$URL=/no/such"), 'No such file',
    'a folder that is missing';

done_testing;
