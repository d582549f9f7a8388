# account-validate pack gives one document that does what the pack does.

use v5.36;

use lib 't/lib';
use Test::More;

use List::Util qw(uniq);

use Test::CLI qw(document file misuse operation outcome pack_of run run_shell);
use Test::Gateway::Util qw(from_json project);

sub to ($target) {
    return { '$ref' => $target };
}

# Returns the bundle's file, which stands alone in a folder, and its text.
sub bundled ($pack, $name) {
    my $run  = run('pack', $pack);
    my $copy = file($run->{out}, "bundle-$name/$name.json");

    is "$run->{exit}$run->{err}", '0', "$name: is printed";
    is_deeply run('rules', '--markdown', $copy),
        run('rules', '--markdown', $pack),
        "$name: loads, with the same rules";
    ok run('pack', $copy)->{out} eq $run->{out},
        "$name: needs no more bundling";

    return ($copy, $run->{out});
}

for my $pack (qw(alpaca alpaca-2021 lead)) {
    my ($copy, $text) = bundled($pack, $pack);
    my $vendor  = $pack =~ s/-.*//r;
    my @request = (
        'POST',     $vendor eq 'lead' ? '/v0/accounts' : '/v1/accounts',
        '--header', 'Idempotency-Key: 1'
    );

    unlike $text, qr{"\$ref": "(?!#/components/[\w-]+/[\w.-]+")},
        "$pack: each reference is to a component";

    for my $body (file('[]'), glob project("examples/$vendor-*.json")) {
        is_deeply run('check', $copy, @request, $body),
            run('check', $pack, @request, $body),
            "$pack: the same response to " . $body =~ s{.*/}{}r;
    }
}

my $data = to('nowhere.json');

my %files = (
    'parts/item.json' => {
        parameters => [ to('common.json#/page') ],
        post       => {
            requestBody => to('common.json#/body'),
            responses   => { default => to('common.json#/reply') },
            'x-lookups' => to('common.json#/lookups'),
            'x-state'   => to('common.json#/state'),
        },
    },
    'parts/common.json' => {
        page    => { name => 'page', in => 'query', schema => to('#/Name') },
        Name    => { type => 'integer' },
        body    => operation(to('tree.json'))->{requestBody},
        reply   => { description => 'OK', headers => { Age => to('#/age') } },
        age     => { schema      => to('#/Name') },
        lookups => { a           => { lookup => 'account', id => '/body/id' } },
        state   => { 'x-rule'    => 'house.state', required => ['a'] },
        settings => { 'key-case' => \1 },
        Unused   => $data,
    },
    'parts/tree.json' => {
        '$id'   => 'tree.json',
        '$defs' =>
            { Name => { maxLength => 2 }, 'a/b c' => { minimum => 0.1 } },
        properties => {
            kids    => { items => to(q{#}) },
            name    => to('#/$defs/Name'),
            size    => to('#/$defs/a~1b%20c'),
            own     => to('../api.json#/components/schemas/Name'),
            shared  => to('../api.json#/x-shared/Age'),
            '$ref'  => { type => 'string' },
            enum    => to('#/$defs/Name'),
            literal => { enum => [$data], const => $data, example => $data },
        },
        default       => $data,
        examples      => [$data],
        discriminator => {
            propertyName => 'name',
            mapping      => { a => '#/$defs/Name', b => 'Name' }
        },
    },
);

file($files{$_}, $_) for keys %files;

my %api = (
    'x-account-validate' => to('parts/common.json#/settings'),
    'x-shared'           => { Age     => to('parts/common.json#/Name') },
    components           => { schemas => { Name => { const => 'own' } } },
);

my $api = file(document({ '/x' => to('parts/item.json') }, %api), 'api.json');

my ($copy, $text) = bundled($api, 'api');
my $components = from_json($text)->{components};

is_deeply {
    map { ($_ => join q{ }, sort keys %{ $components->{$_} }) }
        keys %{$components}
},
    {
    schemas              => 'Name a_b_c common.Name state tree tree.Name',
    pathItems            => 'item',
    parameters           => 'page',
    requestBodies        => 'body',
    responses            => 'reply',
    headers              => 'age',
    'x-lookups'          => 'lookups',
    'x-account-validate' => 'settings',
    },
    'each part is in its section, under a name of its own';

my $tree = $components->{schemas}{tree};

is_deeply [ @{$tree}{qw(default examples)}, $tree->{properties}{literal} ],
    [ $data, [$data], { enum => [$data], const => $data, example => $data } ],
    'data is left alone';
is_deeply $tree->{discriminator}{mapping},
    { a => '#/components/schemas/tree.Name', b => 'Name' },
    'a discriminator follows its schemas';
is join(q{ }, grep { /^[\$]/ } keys %{$tree}), q{},
    'a file leaves its "$id" and "$defs" behind';

my $body = file(
    {   kids    => [ { name => 'abc', Size => 1 } ],
        size    => 0.09,
        own     => 1,
        shared  => 'x',
        '$ref'  => 1,
        enum    => 'abc',
        literal => $data,
    }
);

my $verdict = run('check', $copy, 'POST', '/x?page=one', $body);

is outcome($verdict),
      '1 schema.type page, schema.type $ref, schema.max-length enum, '
    . 'schema.max-length kids[0].name, body.key-case kids[0].size, '
    . 'schema.const own, schema.type shared, schema.minimum size',
    'every part does its work';
is_deeply $verdict, run('check', $api, 'POST', '/x?page=one', $body),
    'as in the files';

file({ get => {} }, 'get.json');

my $old = file(document({ '/x' => to('get.json') }, openapi => '3.0.3'),
    'old.json');

like + (bundled($old, 'old'))[1], qr{"#/components/x-pathItems/get"},
    'OpenAPI 3.0 has no section for path items';

file({ const => $_ }, "$_/same.json") for 1 .. 3;

my $same
    = run('pack', pack_of({ anyOf => [ map { to("$_/same.json") } 1 .. 3 ] }));

is scalar(uniq $same->{out} =~ m{"#/components/schemas/(same.*)"}g), 3,
    'files of one name stay apart';

my @numbers = qw(0.1 33.34 1e-07 100 -2.5 9007199254740993 0.30000000000000004);
my $list    = join q{,}, @numbers;
my $numeric = qq({"openapi":"3.1.0","paths":{"/x":{"get":{}}},"x-n":[$list]});

like run('pack', file($numeric))->{out} =~ s/\s//gr, qr/\Q[$list]/,
    'numbers keep their text';

my $broken = document({ '/x' => { get => { responses => { 200 => $data } } } });

my $dangling = run('pack', file($broken));

like "$dangling->{exit} $dangling->{err}", qr/\A0 .*nowhere\.json.*left as it is/,
    'a dangling reference that no request needs is remarked on';
like $dangling->{out}, qr/"nowhere\.json"/, 'and is kept';

# The verdict on a body is the same before and after bundling.
sub same_verdict ($pack, $name, $value, $expected) {
    my ($bundle, $printed) = bundled($pack, $name);

    is outcome(run('check', $_, qw(POST /x), file($value))), $expected,
        "$name: $expected"
        for $pack, $bundle;

    return from_json($printed);
}

file(<<~'END', 'swagger/parts.yaml');
    Body: {name: b, in: body, schema: {$ref: '#/Payee'}}
    Payee:
      properties:
        bank: &bank {type: string, enum: [021000021, NO]}
        other: *bank
    END

my $swagger = same_verdict(
    file(<<~'END', 'swagger/api.yaml'), 'api',
        swagger: 2.0
        definitions:
        paths: {/x: {post: {parameters: [$ref: 'parts.yaml#/Body']}}}
        END
    { bank => '021000021', other => '21000021' }, '1 schema.enum other'
);

is_deeply [ map { keys %{ $swagger->{$_} } } qw(parameters definitions) ],
    [qw(Body Payee)], 'Swagger has its own sections';

file(<<~'END', 'ids.yaml');
    $id: https://example.com/ids
    properties: {a: {$ref: '#small'}, b: {$ref: inner}}
    $defs:
      Small: {$anchor: small, maximum: 1}
      Inner: {$id: inner, $ref: '#/$defs/B', $defs: {B: {const: b}}}
    END

same_verdict(
    file(
        document(
            { '/x' => { query => operation(to('ids.yaml')),
                additionalOperations => { POST => operation(to('ids.yaml')) } } },
            openapi    => '3.2.0',
            components => undef,
        ),
        'named.json'
    ),
    'named',
    { a => 2, b => 1 },
    '1 schema.maximum a, schema.const b'
);

file(   {   '$schema'   => 'http://json-schema.org/draft-07/schema#',
        definitions => { Pair => { items => [ {}, { type => 'string' } ] } },
    },
    'draft7.json'
);

same_verdict(
    file(
        document(
            { '/x' => { post => operation(to('draft7.json#/definitions/Pair')) } }
        ),
        'drafts.json'
    ),
    'drafts',
    [ 1, 2 ],
    '1 schema.type [1]'
);

file({ '$dynamicAnchor' => 'a', items => { '$dynamicRef' => '#a' } },
    'dynamic.json');

misuse run('pack', pack_of(to('dynamic.json'))), 'dynamic reference',
    'a bundle that would mean something else';

misuse run_shell(qq(cat '$copy' | "\$@"), qw(pack /dev/stdin)),
    'must be a regular file', 'a pack from a pipe';

done_testing;
