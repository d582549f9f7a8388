# account-validate rules lists the rules that can fire, and no others.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::CLI qw(document file operation pack_of run);

my $OWN = qr/^(?:request|body|limit|lookup|token)[.]/;

sub ids ($pack) {
    return run('rules', $pack)->{out} =~ /^(\S+)/mg;
}

sub rule ($id, %keywords) {
    return { 'x-rule' => $id, %keywords };
}

sub reference ($name) {
    return { '$ref' => "#/components/schemas/$name" };
}

my $alpaca = run(qw(rules alpaca));

like $alpaca->{out}, qr/^address.po-box +enforce +street_address cannot be/m,
    'a line has the id, the level and the message';
is_deeply [
    grep { !/^[a-z0-9.-]+ +(?:enforce|warn|off) +\S/ } split /\n/,
    $alpaca->{out}
    ],
    [], 'every line has';

my $inner  = rule('inner', minimum => 1);
my $string = { type => 'string', maxLength => 1 };
my $number = { type => 'number', minimum   => 1 };

for my $case (
    [ 'keywords',                $string, 'schema.max-length schema.type' ],
    [ 'a rule covers all below', rule('a', items => $string), 'a' ],
    [ 'but for another rule',    rule('a', items => $inner),  'inner' ],
    [   'a schema used under two rules and none',
        {   prefixItems => [
                rule('a', items => reference('S')),
                rule('b', items => reference('S')),
                reference('S')
            ]
        },
        'a b schema.max-length schema.type'
    ],
    [   'a condition is only tested',
        { if => $inner, then => { const => 1 }, else => rule('e', const => 2) },
        'e schema.const'
    ],
    [ 'so is "not"',      { not      => $inner },  'schema.not' ],
    [ 'so is "contains"', { contains => $inner },  'schema.contains' ],
    [ 'so are names', { propertyNames => $inner }, 'schema.property-names' ],
    [   'so is a whole', rule({ id => 'w', field => 'f' }, items => $inner),
        'w'
    ],
    [ 'so are branches under a rule', rule('a', anyOf => [$inner]), 'a' ],
    [   'a branch speaks for its own type',
        { anyOf => [ $string, $number ] },
        'schema.any-of schema.max-length schema.minimum'
    ],
    [   'but not for a shared one',
        { oneOf => [ $string, { type => 'string', minLength => 3 } ] },
        'schema.one-of'
    ],
    [   'unless that is object',
        { oneOf => [ { required => ['a'] }, { maxProperties => 1 } ] },
        'schema.max-properties schema.one-of schema.required'
    ],
    [   'a discriminator',
        {   discriminator => { propertyName => 'a' },
            anyOf => [ { properties => { a => { const => 'b' } } } ]
        },
        'schema.const schema.discriminator schema.required'
    ],
    [   'no other fields',
        { additionalProperties => \0 },
        'schema.additional-properties'
    ],
    [ 'other fields', { additionalProperties => $inner },          'inner' ],
    [ 'patterns',     { patternProperties    => { a => $inner } }, 'inner' ],
    [   'a dependency',
        { dependentRequired => { a => ['b'] } },
        'schema.dependent-required'
    ],
    [   'keywords that cannot fail',
        { minLength => 0, required => [], '$defs' => { a => $inner } }, q{}
    ],
    )
{
    my ($name, $schema, $expected) = @{$case};
    my $pack = pack_of($schema, components => { schemas => { S => $string } });

    is join(q{ }, grep { !/$OWN/ } ids($pack)), $expected, $name;
}

my $always = 'request.method-override request.path request.unknown';
my %bearer = (components =>
        { securitySchemes => { t => { type => 'http', scheme => 'bearer' } } });

for my $case (
    [ 'nothing to check', {}, $always ],
    [   'a parameter, which is always a string',
        {   parameters => [
                {   name     => 'h',
                    in       => 'header',
                    required => \1,
                    schema   => $string
                }
            ]
        },
        'limit.work request.method-override request.path '
            . 'request.repeated-header request.unknown schema.max-length '
            . 'schema.required'
    ],
    [   'a token',
        { security => [ { t => [] } ] },
        "lookup.failed $always token.invalid"
    ],
    [   'a scope',
        { security => [ { t => ['read'] } ] },
        "lookup.failed $always token.invalid token.scope"
    ],
    [   'state without a look-up',
        { 'x-state' => rule('s', const => 1) },
        $always
    ],
    [   'state',
        {   'x-state'   => rule('s', const => 1),
            'x-lookups' => { a => { lookup => 'account', id => '/path/id' } }
        },
        'limit.work lookup.failed lookup.forbidden lookup.rate-limited '
            . "lookup.unauthorized $always s"
    ],
    )
{
    my ($name, $get, $expected) = @{$case};

    is join(q{ }, ids(file(document({ '/{id}' => { get => $get } }, %bearer)))),
        $expected, $name;
}

is join(q{ }, grep { /^(?:body|limit)/ } ids(pack_of({}))),
    'body.duplicate-key body.encoding body.missing body.syntax limit.depth '
    . 'limit.size limit.values limit.work', 'a body';

like run('rules', pack_of(rule({ id => 'a', message => "x\ny" }, const => 1)))
    ->{out}, qr/^a +enforce +x y$/m, 'a message stays on its line';
like run('rules', pack_of({ maxItems => 1, items => { maxItems => 2 } }))
    ->{out},
    qr/have 1 or fewer entries [(][+]1 more[)]$/m, 'other messages are counted';

# Each schema leads to twenty, so the paths through them are past counting.
sub knot ($n) {
    my %fields
        = map { ("f$_" => reference('S' . ($n * 7 + $_) % 500)) } 1 .. 20;

    return { properties => { %fields, own => rule("knot.$n", const => $n) } };
}

my $tangle = file(
    document(
        { map { ("/p$_" => { post => operation(reference("S$_")) }) } 0 .. 99 },
        components => { schemas => { map { ("S$_" => knot($_)) } 0 .. 499 } }
    )
);

is scalar(grep { /^knot/ } ids($tangle)), 500, 'a large recursive pack';

my $page = run('rules', '--markdown', $tangle)->{out};

is scalar(() = $page =~ /^[|] `knot/mg), 500, 'its reference has each rule';
like $page, qr/some fields are not named/, 'and admits to leaving fields out';

done_testing;
