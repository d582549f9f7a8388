# account-validate lint: mistakes, warnings, examples and what is checked.

use v5.36;

use lib 't/lib';
use File::Basename qw(dirname);
use Test::More;

use Test::CLI qw(document file misuse operation pack_of run);
use Test::Gateway::Nginx;
use Test::Gateway::Util qw(from_json project slurp);

sub lint ($pack, @options) {
    return from_json(run('lint', '--json', @options, $pack)->{out});
}

my $sloppy = <<'END';
openapi: 3.1.0
paths:
  /payees:
    post:
      operationId: addPayee
      descripton: Adds a payee.
      requestBody:
        content:
          application/json:
            schema: {required: [name]}
            example: {}
          application/xml: {}
END

my $path = file($sloppy, 'api.yaml');
my $run  = run('lint', $path);
my ($shown)
    = slurp(project('docs/cli.md'))
    =~ /^ +\$ account-validate lint api\.yaml\n((?: .+\n)+)/m;

is $run->{exit} . $run->{err}, '0', 'warnings leave the exit status at 0';
is $run->{out} =~ s/^\Q$path/api.yaml/gmr, $shown =~ s/^ +//gmr,
    'the output is as the manual shows it';

my $found = lint($path);

is_deeply $found->{warnings}[0],
    {
    file    => $path,
    line    => 6,
    column  => 7,
    pointer => '/paths/~1payees/post/descripton',
    kind    => 'misspelt key',
    message => 'unknown key "descripton"; is "description" meant?',
    },
    '--json: a warning';

is_deeply $found->{bodies},
    {
    declared  => 2,
    checked   => 1,
    unchecked => [
        {   operation => 'addPayee',
            method    => 'POST',
            path      => '/payees',
            name      => 'application/xml',
            reason    => 'its media type cannot be read',
        }
    ],
    },
    '--json: the bodies';

my $broken = <<'END';
openapi: 3.0.3
paths:
  /a: {post: {requestbody: {}, owner: sales}, put: {owner: sales}}
  /b:
    get:
      parameters:
        - {name: a, in: query, schema: {maxLenght: 1}}
        - {name: b, in: query, schema: {$ref: '#/nowhere'}}
END

$run = run('lint', file($broken, 'broken.yaml'));

is $run->{exit}, 1, 'a pack that would not load';
is_deeply [ $run->{out} =~ /^\S+:(\d+:\d+): error: /gm ], [qw(3:15 7:41 8:41)],
    'every mistake, with its place';
like $run->{out}, qr/^3 mistakes, 2 warnings; the pack would not load\n\z/m,
    'and their number';

$found = lint(file("a: [\n", 'syntax.yaml'));

ok !$found->{loads}, '--json: a syntax error';
like $found->{mistakes}[0]{message}, qr/line 2/, 'with its line';

subtest 'nginx reports the same' => sub {
    my $nginx = Test::Gateway::Nginx->new(
        files  => { 'api.yaml' => $broken },
        server => 'account_validate api.yaml;',
    );

    my @logged = grep {/^\d.*nginx\.conf:\d+$/} split /\n/, $nginx->check;

    is_deeply [ map {/\[emerg\].*\(line (\d+),/} @logged ], [ 3, 7, 8 ],
        'each mistake, with the line of the directive';

    my $mended = $broken =~ s/requestbody/tag/r =~ s{  /b.*}{}sr;

    $nginx = Test::Gateway::Nginx->new(
        files  => { 'api.yaml' => $mended },
        server => 'account_validate api.yaml; location /a { }',
    );

    is $nginx->check, q{}, 'warnings do not stop it';
    is_deeply [ $nginx->error_log =~ /^\d.*\[warn\].* warning "(.+?)", count (\d+)/gm ],
        [ 'misspelt key', 1, 'unknown key', 2 ], 'one line for each kind';
};

my %age = (type => 'integer', minimum => 18);

$found = lint(
    file(
        document(
            {   '/x' => {
                    post => {
                        parameters => [
                            {   name     => 'age',
                                in       => 'query',
                                schema   => {%age},
                                examples => {
                                    good => { value  => 18 },
                                    bad  => { '$ref' => '#/components/examples/Young' },
                                    gone => { '$ref' => '#/nowhere' },
                                    far  => { externalValue => 'age.txt' },
                                },
                            },
                        ],
                        requestBody => {
                            content => {
                                'application/x-www-form-urlencoded' => {
                                    example => 'age=18',
                                    schema  => {
                                        type       => 'object',
                                        properties => {
                                            age => { %age, examples => [ 18, 'old', undef ] },
                                            schema  => { type => 'string' },
                                            example => { type => 'string' },
                                        },
                                    },
                                },
                            },
                        },
                    },
                },
            },
            components => { examples => { Young => { value => 7 } } },
        )
    )
);

is_deeply $found->{examples}, { run => 4, failed => 2 }, 'examples are counted';
is_deeply [ sort map { "$_->{kind}: " . $_->{pointer} =~ s{.*(/.+/.+)}{$1}r }
        @{ $found->{warnings} } ],
    [
    'example that cannot be read: /gone/$ref',
    'failing example: /Young/value',
    'failing example: /examples/1',
    ],
    'those of parameters and of schemas are run';
like $found->{warnings}[0]{message}, qr/fails schema\.minimum: it must /,
    'a parameter is not called the body';

$found = lint(
    file(
        document(
            {   '/{a}' => {
                    get => {
                        parameters => [
                            { name => 'a', in => 'path', schema => {%age} },
                            { name => 'bare',   in => 'query' },
                            { name => 'Accept', in => 'header', schema => {} },
                        ]
                    }
                },
                '/{b}' => { get => operation({}) },
            }
        )
    )
);

is_deeply [
    map {
        join q{ }, @{$_}{qw(checked declared)},
            map { $_->{name} // $_->{path} }
            @{ $_->{unchecked} }
    } @{$found}{qw(operations bodies parameters)}
    ],
    [ '1 2 /{b}', '0 1 application/json', '1 3 bare Accept' ],
    'what is not checked is named';

my $folder = dirname(file({ example => 1, type => 'string' }, 'urls/a.json'));

is lint(pack_of({ '$ref' => 'urn:x:a.json' }), "--schemas=urn:x:=$folder")
    ->{warnings}[0]{file}, "$folder/a.json", '--schemas';

for my $pack (qw(alpaca alpaca-2021 lead)) {
    like run('lint', $pack)->{out}, qr/^0 mistakes, 0 warnings;/m,
        "$pack is clean";
}

misuse run('lint'),                   'takes PACK',     'no pack';
misuse run(qw(lint /no/such.yaml)),   'cannot open',    'no such file';
misuse run(qw(lint lead --markdown)), 'not an option',  'a foreign option';
misuse run(qw(rules lead --json)),    'not an option',  '--json elsewhere';

done_testing;
