# Loading an operator's file: a large one, those of Windows tools, bad ones.

use v5.36;

use lib 't/lib';
use JSON::PP ();
use Test::More;

use Test::Gateway;
use Test::Gateway::Client qw(request);
use Test::Gateway::Nginx;
use Test::Gateway::Util qw(project slurp to_json);

my $RESOURCES = 120;
my $BODY      = '/paths/~1a/post/requestBody/content/application~1json/schema';

sub reference ($path) {
    return { '$ref' => "#/components/$path" };
}

sub body ($schema) {
    return { content => { 'application/json' => { schema => $schema } } };
}

# Five operations for each resource, with what published files are full of.
sub catalogue ($version) {
    my %components = (
        parameters => {
            Id => {
                name     => 'id',
                in       => 'path',
                required => JSON::PP::true,
                schema   => { type => 'integer', format => 'int64' },
            },
            Page => {
                name   => 'page',
                in     => 'query',
                schema => { type => 'integer' }
            },
            Visit => {
                name   => 'visit',
                in     => 'cookie',
                schema => { type => 'string' }
            },
        },
        schemas =>
            { OnlyInResponses => { unevaluatedProperties => JSON::PP::false } },
        securitySchemes =>
            { key => { type => 'apiKey', in => 'header', name => 'X-Key' } },
    );
    my %paths;

    for my $n (1 .. $RESOURCES) {
        my %common = (
            tags      => ["thing$n"],
            'x-owner' => 'sales',
            responses => {
                200 => {
                    description => 'OK',
                    %{ body(reference('schemas/OnlyInResponses')) }
                }
            },
        );

        $components{schemas}{"Thing$n"} = {
            type          => 'object',
            title         => "Thing $n",
            example       => { size         => 'any' },
            discriminator => { propertyName => 'kind' },
            xml           => { name         => 'thing' },
            externalDocs  => { url          => 'https://shop.example/docs' },
            properties    => {
                size => { type => 'integer', maximum => $n + 0, default => 0 },
                kind => {
                    type       => 'string',
                    format     => 'colour',
                    deprecated => JSON::PP::true
                },
                next => reference('schemas/Thing' . ($n % $RESOURCES + 1)),
            },
        };
        $components{requestBodies}{"Thing$n"}
            = body(reference("schemas/Thing$n"));

        my %write
            = (%common, requestBody => reference("requestBodies/Thing$n"));

        $paths{"/things$n"} = {
            summary => "Things of kind $n",
            post    => {%write},
            get     => {
                %common,
                parameters =>
                    [ map { reference("parameters/$_") } qw(Page Visit) ]
            },
        };
        $paths{"/things$n/{id}"} = {
            parameters => [ reference('parameters/Id') ],
            put        => {%write},
            map { $_ => {%common} } qw(get delete),
        };
    }

    return to_json(
        {
            openapi    => $version,
            info       => { title => 'Catalogue', version => '1' },
            security   => [ { key => [] } ],
            paths      => \%paths,
            components => \%components,
        }
    );
}

my $windows
    = "\xEF\xBB\xBF" . slurp(project('t/packs/members.json')) =~ s/\n/\r\n/gr;

my $gateway = Test::Gateway->new(
    files => {
        '3.0.json'     => catalogue('3.0.3'),
        '3.1.json'     => catalogue('3.1.0'),
        'windows.json' => $windows,
    },
    server => <<'END');
    account_validate 3.0.json prefix=/3.0;
    account_validate 3.1.json prefix=/3.1;
    account_validate windows.json;
END

for my $version (qw(3.0 3.1)) {
    for my $n (1, 11, 12, $RESOURCES - 1) {
        my $path = "/$version/things$n";
        my $fits = { size => $n + 0, next => { size => $n + 1 } };

        $gateway->passes(request("POST $path", $fits), "$path: its own limit");
        $gateway->refuses(
            request("PUT $path/7", { size => $n + 1 }),
            '422 schema.maximum size',
            "$path: past it"
        );
        $gateway->refuses(
            request("GET $path?page=x"),
            '422 schema.type page',
            "$path: a shared parameter"
        );
        $gateway->passes(request("DELETE $path/7"), "$path: no body");
    }
}

$gateway->refuses(
    request('POST /members', {}),
    '422 schema.required name',
    'a file with a byte-order mark and CRLF'
);

# A file with this schema for its one body, and these named schemas.
sub pack_with ($schema, %schemas) {
    return to_json(
        {
            openapi => '3.1.0',
            paths   => { '/a' => { post => { requestBody => body($schema) } } },
            components => { schemas => \%schemas },
        }
    );
}

subtest 'a reload with a bad file leaves the old rules in force' => sub {
    my $bad = { 'windows.json' => pack_with({ maxLenght => 1 }) };

    my $nginx = Test::Gateway::Nginx->new(
        files  => { 'windows.json' => $windows },
        server =>
            'account_validate windows.json; location / { account_validate_reply; }',
    )->start;

    my $status = sub ($line) {
        Test::Gateway::Client->new($nginx->port)->ask(request($line, {}))
            ->status;
    };

    ok(!$nginx->reload(files => $bad), 'nginx rejects the file');
    is($status->('POST /members'), 422, 'the old pack still judges');

    ok($nginx->reload(files => { 'windows.json' => pack_with({}) }), 'mended');
    is($status->('POST /members'), 404, 'the old pack is gone');
    is($status->('POST /a'),       200, 'the new one judges');

    is($nginx->stop(qr/\[emerg\].*maxLenght/), q{}, 'nginx stops cleanly');
};

$gateway->stop;

# Each bad file, and what "nginx -t" has to say besides its name.
my @BAD = (
    [ 'an empty file',  q{} ],
    [ 'malformed JSON', qq({\n"openapi": "3.1.0",\n"paths": ?}), 'line 3' ],
    [
        'a duplicate key', '{"openapi":"3.1.0","paths":{},"paths":[]}',
        'duplicate'
    ],
    [ 'Swagger 1',          '{"swagger":"1.2","paths":{}}', 'unsupported' ],
    [ 'a bare schema',      '{"type":"object"}', 'not an OpenAPI' ],
    [ 'a misspelt keyword', pack_with({ maxLenght => 1 }), $BODY, 'maxLenght' ],
    [
        'a misspelt keyword',
        pack_with(reference('schemas/A'), A => { unevaluatedItem => {} }),
        '/components/schemas/A', 'unevaluatedItems'
    ],
    [
        'a limit that is no number',
        pack_with({ minimum => 'one' }),
        "$BODY/minimum"
    ],
    [ 'a misspelt type', pack_with({ type => 'sting' }), "$BODY/type" ],
    [
        'a bad pattern', pack_with({ pattern => '(a' }),
        "$BODY/pattern", 'parenthesis'
    ],
    [
        'an unknown level',
        pack_with({ 'x-rule' => { id => 'a.b', level => 'loud' } }),
        "$BODY/x-rule"
    ],
    [
        'a $ref to nothing', pack_with(reference('schemas/B')),
        $BODY,               'schemas/B'
    ],
    [
        'a $ref to no file', pack_with({ '$ref' => 'gone.json' }),
        $BODY,               'gone.json'
    ],
    [
        'a $ref to itself',
        pack_with(reference('schemas/A'), A => reference('schemas/A')),
        '/components/schemas/A', 'loop'
    ],
    [
        'a $ref loop that consumes no input',
        pack_with(
            { properties => { a => reference('schemas/A') } },
            A => { allOf => [ reference('schemas/B') ] },
            B => { not   => reference('schemas/A') }
        ),
        '/components/schemas/',
        'loop'
    ],
    [
        'a $ref loop of parameters',
        '{"openapi":"3.1.0","paths":{"/a":{"get":{"parameters":'
            . '[{"$ref":"#/paths/~1a/get/parameters/0"}]}}}}',
        '/paths/~1a/get/parameters/0',
        'loop'
    ],
);

for my $case (@BAD) {
    my ($name, $file, @texts) = @{$case};

    my $complaint = Test::Gateway::Nginx->new(
        files  => { 'api.json' => $file },
        server => 'account_validate api.json;',
    )->check;

    like($complaint, qr/\[emerg\].*\Q$_\E/, "$name: $_") for 'api.json', @texts;
}

done_testing;
