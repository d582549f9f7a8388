# account-validate check --lines.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::CLI              qw(file misuse pack_of run run_shell);
use Test::Gateway::Samples qw(sample);
use Test::Gateway::Util    qw(from_json sanitized to_json);

my @AUDIT = qw(check --lines alpaca POST /v1/accounts);
my @ANY   = ('check', '--lines', pack_of({}), qw(POST /x));
my $GOOD  = to_json(sample('alpaca-individual'));
my $BAD   = to_json(sample('alpaca-refused', 'contact.phone_number' => undef));
my $WARNED
    = to_json(sample('alpaca-individual', 'contact.phone_number' => undef));

sub results ($run) {
    return map { from_json($_) } split /\n/, $run->{out};
}

# "LINE STATUS RULE..." for each result.
sub digest ($run) {
    return join '; ', map {
        join q{ }, @{$_}{qw(line status)}, map { $_->{rule} } @{ $_->{errors} }
    } results($run);
}

my @lines = ($GOOD, $BAD, q{}, $WARNED, " \t", '{"contact":', $BAD);
my $run   = run(@AUDIT, file(join q{}, map { "$_\n" } @lines));

is $run->{exit}, 1, 'a refused line gives 1';
is digest($run),
    '2 422 address.po-box tax-id.ssn-area; 6 400 body.syntax; '
    . '7 422 address.po-box tax-id.ssn-area',
    'a result for each refused line, numbered as in the file';

my ($first) = results($run);

is_deeply $first->{errors},
    from_json(run(qw(check alpaca POST /v1/accounts), file($BAD))->{out})
    ->{errors}, 'the errors are those of a single check';
is $first->{warnings}[0]{field}, 'contact.phone_number', 'beside the warnings';

is $run->{err}, <<'END', 'the counts, and no progress';
   lines  level    rule
       3  warn     contact.phone-recommended
       2  enforce  address.po-box
       2  enforce  tax-id.ssn-area
       1  enforce  body.syntax
5 checked: 3 refused, 2 passed (1 with warnings)
END

is_deeply run(@AUDIT, file(join "\r\n", @lines)), $run,
    'CRLF, and a last line without an end';

is_deeply run(@AUDIT, file("$GOOD\n$GOOD")),
    {
    exit => 0,
    out  => q{},
    err  => "2 checked: 0 refused, 2 passed (0 with warnings)\n"
    },
    'all pass';
like run(@AUDIT)->{err}, qr/\A0 checked/, 'an empty export';

like run('check', '--lines', pack_of({ items => { type => 'string' } }),
    qw(POST /x), file('[1,2,3]'))->{err}, qr/^ +1 +enforce +schema.type$/m,
    'a rule counts once for a line';

my $secret = sample(
    'alpaca-refused',
    'identity.tax_id'       => 'S3CRET!',
    'contact.email_address' => 'S3CRET',
    account_type            => 'S3CRET',
);

$run = run(@AUDIT,
    file(to_json($secret) . qq(\n{"S3CRET":1,"S3CRET":2}\nS3CRET\n)));

is scalar results($run), 3, 'three lines with secrets are refused';
unlike $run->{out} . $run->{err}, qr/S3CRET/, 'and none is printed';

my @sizes = ('1' x 8, '1' x 8 . "\r", '1' x 9, '1' x 8 . "\r1", '1' x 200_000);

is digest(run(@ANY, '--max-body=8', file(join "\n", @sizes, '1', '{'))),
    '3 413 limit.size; 4 413 limit.size; 5 413 limit.size; 7 400 body.syntax',
    'the limit holds for each line, without its end';

SKIP: {
    skip 'ASan needs more address space', 2 if sanitized();

    my $capped = '| (ulimit -v 20000 && exec "$@")';

    is digest(
        run_shell(
            "(head -c 60000000 /dev/zero; printf '\\n{\\n') $capped", @ANY,
            '--max-body=1m'
        )
        ),
        '1 413 limit.size; 2 400 body.syntax',
        'a line three times the size of memory';

    like run_shell(
        "yes '$BAD' 2> /dev/null | head -n 40000 $capped > /dev/null", @AUDIT)
        ->{err}, qr/^40000 checked: 40000 refused/m,
        'an export twice that size';
}

like run(qw(check --lines lead POST /v0/accounts), file("{}\n"))->{err},
    qr/idempotency.required refuses the request before any line/,
    'a missing header is pointed out';

for my $case (
    [ 'an array on one line', "[$GOOD,$GOOD]",    q(jq -c '.[]') ],
    [ 'an array on many',     "[\n$GOOD\n]\n",    q(jq -c '.[]') ],
    [ 'an indented body',     qq({\n"a": 1\n}\n), 'jq -c .' ],
    [ 'lines that end in CR', "$GOOD\r$GOOD\r",   q(tr '\r' '\n') ],
    )
{
    like run(@AUDIT, file($case->[1]))->{err}, qr/ with: \Q$case->[2]\E$/m,
        "$case->[0]: the cure is named";
}

unlike run(qw(check --lines alpaca POST /v1/accounts/1/documents/upload),
    file('[{}]'))->{err}, qr/jq/, 'but not where a body is an array';

misuse run(qw(check --lines alpaca GET /v1/accounts)), 'takes a JSON body',
    'an operation without a body';

$run = run(qw(check --lines alpaca POST /v1/acounts), file($BAD));

like "$run->{exit} $run->{out}$run->{err}", qr/\A0 .*nothing was checked.*\n\z/,
    'a path that is no operation';

my $screen = run_shell(q(script -qec "$(printf "'%s' " "$@")" /dev/null),
    @AUDIT, file("$GOOD\n$BAD\n"))->{out};

like $screen, qr/\A\r1 checked, 0 refused, 100% read\r +\r[{]"line":2,/,
    'on a terminal, progress shows and makes way for a result';

done_testing;
