# The CLI's command line, and what it says when that is wrong.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::CLI           qw(file misuse outcome pack_of run run_shell);
use Test::Gateway::Util qw(project slurp);

my @CREATE = qw(alpaca POST /v1/accounts);
my $BAD    = project('examples/alpaca-refused.json');

my ($version) = slurp(project('src/version.h')) =~ /AV_VERSION "(.+)"/;

is_deeply run('--version'),
    { exit => 0, out => "account-validate $version\n", err => q{} },
    '--version';

my $help = run('--help');

like "$help->{exit} $help->{out}", qr/\A0 Usage: /, '--help';
is_deeply run(qw(check alpaca -h)), $help, '-h, within a command';
is_deeply run(), { exit => 2, out => q{}, err => $help->{out} },
    'no argument gives the help as an error';
unlike $help->{out}, qr/^.{81}/m, 'the help fits a terminal';

for my $option (slurp(project('src/cli/options.c')) =~ /= "-(-[\w-]+)"/g) {
    my @silent = grep { slurp(project($_)) !~ /$option\b/ }
        qw(src/cli/main.c docs/cli.md docs/account-validate.1);

    is "@silent", q{}, "-$option is in the help and both manuals";
}

for my $arguments (
    [ 'check',  @CREATE,         $BAD,            '--rule', 'address.*=off' ],
    [ 'check',  '--rule',        'address.*=off', @CREATE,  $BAD ],
    [ '--rule', 'address.*=off', 'check',         @CREATE,  $BAD ],
    [ 'check',  '--rule=address.*=off', '--',     @CREATE,  $BAD ],
    )
{
    is outcome(run(@{$arguments})), '1 tax-id.ssn-area identity.tax_id',
        join q{ }, map { $_ eq $BAD ? 'FILE' : $_ } @{$arguments};
}

for my $case (
    [ 'judge alpaca',                   'unknown command "judge"' ],
    [ 'check alpaca POST',              'takes PACK METHOD PATH' ],
    [ 'check alpaca POST /x a b',       'takes PACK METHOD PATH' ],
    [ 'rules',                          'takes PACK' ],
    [ 'pack alpaca lead',               'takes PACK' ],
    [ 'rules alpaca --lines',           '--lines is not an option of "rules"' ],
    [ 'pack alpaca --markdown',         'not an option of "pack"' ],
    [ 'check alpaca /v1/accounts POST', 'invalid METHOD' ],
    [ 'check alpaca POST v1/accounts',  'invalid PATH' ],
    [ 'check alpaka POST /v1/accounts', 'the built-in packs are alpaca' ],
    [ 'rules alpaka',                   'cannot open' ],
    [ 'pack alpaka',                    'cannot open' ],
    )
{
    misuse run(split q{ }, $case->[0]), $case->[1], $case->[0];
}

for my $case (
    [ '--strict',               'unknown option "--strict"' ],
    [ '--line',                 'unknown option "--line"' ],
    [ '--markdown',             'not an option of "check"' ],
    [ '--lines=yes',            'takes no value' ],
    [ '--rule',                 'needs a value' ],
    [ '--rule=address.po-box',  'invalid --rule' ],
    [ '--rule=address.*=maybe', 'invalid --rule' ],
    [ '--rule=adress.*=off',    '"adress.[*]" matches no rule' ],
    [ '--rule==off',            'matches no rule' ],
    [ '--rule=limit.size=off',  'cannot be changed' ],
    [ '--header=Accept',        'invalid --header' ],
    [ '--header=: x',           'invalid --header' ],
    [ '--header=Two Words: x',  'invalid --header' ],
    [ '--prefix=api',           'invalid --prefix' ],
    [ '--pack=no-such-pack',    'cannot open' ],
    [ '--max-body=0',           'invalid --max-body' ],
    [ '--max-body=-1',          'invalid --max-body' ],
    [ '--max-body=1kb',         'invalid --max-body' ],
    [ '--max-body=2048m',       'invalid --max-body' ],
    [ '--max-body=' . '9' x 30, 'invalid --max-body' ],
    [ 'no-such-file',           'cannot open no-such-file: No such file' ],
    [ project('t'),             'cannot read .*: Is a directory' ],
    )
{
    misuse run('check', @CREATE, $case->[0]), $case->[1], $case->[0];
}

unlike run('check', @CREATE, '--header', 'Bearer hunter2')->{err}, qr/hunter2/,
    'a bad header is not quoted';

my $typo = pack_of({ maxLenght => 3 });

for my $arguments (
    [ 'check', $typo, qw(POST /x) ],
    [ 'rules', $typo ],
    [ 'pack',  $typo ]
    )
{
    misuse run(@{$arguments}), qq{"\Q$typo\E" at /paths/~1x/.*"maxLenght"},
        "$arguments->[0] names the place of a pack's mistake";
}

for my $arguments (
    [ 'check', @CREATE, $BAD ],
    [ 'check', @CREATE, file("{}\n" x 1000), '--lines' ],
    [qw(rules alpaca)], [qw(pack lead)], ['--help'],
    )
{
    misuse run_shell('"$@" > /dev/full', @{$arguments}),
        'cannot write the output: No space', "$arguments->[0] on a full disk";
}

done_testing;
