# account-validate check, for one request.

use v5.36;

use lib 't/lib';
use Test::More;

use POSIX qw(mkfifo);

use Test::CLI              qw(file outcome run run_shell);
use Test::Gateway::Samples qw(sample);
use Test::Gateway::Util    qw(from_json project);

my @CREATE = qw(check alpaca POST /v1/accounts);
my @LEAD   = qw(check lead POST /v0/accounts);
my $GOOD   = project('examples/alpaca-individual.json');
my $BAD    = project('examples/alpaca-refused.json');
my $PO_BOX = 'address.po-box contact.street_address[0]';
my $SSN    = 'tax-id.ssn-area identity.tax_id';
my $PASS = { exit => 0, out => qq({"valid":true,"warnings":[]}\n), err => q{} };

sub warned ($run) {
    return join q{ }, $run->{exit},
        map { $_->{rule} } @{ from_json($run->{out})->{warnings} };
}

is_deeply run(@CREATE, $GOOD), $PASS, 'a good application';

my $refusal = run(@CREATE, $BAD);

is outcome($refusal), "1 $PO_BOX, $SSN", 'a bad one';
is $refusal->{err},   q{},               'with no remark';

is_deeply run_shell(qq("\$@" < '$BAD'), @CREATE), $refusal, 'standard input';
is_deeply run_shell(qq(cat '$BAD' | "\$@"), @CREATE, q{-}), $refusal,
    'a pipe, as "-"';
is_deeply run(qw(check alpaca post /v1/accounts), $BAD), $refusal,
    'a method in lower case';
is outcome(run(@CREATE)), '1 body.missing', 'an empty input is no body';

is warned(run(@CREATE, $BAD, '--rule', '*=warn')),
    '0 address.po-box tax-id.ssn-area', 'warnings pass, and are listed';
is outcome(run(@CREATE, $BAD, qw(--rule *=off --rule address.po-box=enforce))),
    "1 $PO_BOX", 'a later --rule wins';

my $deposit = project('examples/lead-deposit.json');

is outcome(run(@LEAD, $deposit)), '1 idempotency.required Idempotency-Key',
    'a header is missing';
is_deeply run(@LEAD, $deposit, '-H', 'idempotency-key:a:b'), $PASS,
    'a header is given, and no token is asked for';
is warned(run(@CREATE, $GOOD, '--header', 'content-type: text/plain')),
    '0 request.content-type', 'Content-Type replaces the default';

is outcome(run(qw(check alpaca GET /v1/accounts?sort=up))), '1 list.sort sort',
    'a query';

my @house = ('--pack', project('t/packs/referral.json'));

is outcome(run(@CREATE, $BAD, @house)),
    "1 $PO_BOX, $SSN, house.referral referral", '--pack adds rules';
is_deeply run(@CREATE, $GOOD, @house, '--rule', 'house.*=off'), $PASS,
    '--rule reaches them';
is outcome(run(qw(check alpaca POST /api/v1/accounts --prefix /api), $BAD)),
    "1 $PO_BOX, $SSN", '--prefix';

my $size = -s $GOOD;

is_deeply run(@CREATE, $GOOD, '--max-body', $size), $PASS,
    'a body at the limit';
is_deeply run(@CREATE, $GOOD, '--max-body=1g'), $PASS, 'a limit in gigabytes';
is outcome(run(@CREATE, $GOOD, '--max-body', $size - 1)), '1 limit.size',
    'one past it';
is outcome(run_shell('yes 2> /dev/null | "$@"', @CREATE)), '1 limit.size',
    'an input without end';
is_deeply run(@CREATE,
    file(sample('alpaca-individual', note => 'x' x 300_000))),
    $PASS, 'a body of many blocks';

for my $request ('POST /v1/acounts', 'PUT /v1/accounts') {
    my $run = run('check', 'alpaca', split(q{ }, $request), $BAD);

    like "$run->{exit} $run->{out}$run->{err}",
        qr/\A0 account-validate: nothing was checked: /,
        "$request passes, with no verdict";
}

like run(qw(check alpaca GET /v1/accounts), $BAD)->{err},
    qr/was not read: the operation takes no JSON body/,
    'a file that goes unread is remarked on';

# Like a terminal that nobody types on, this has no data and no end.
my $fifo = file(q{}) . '.fifo';
mkfifo $fifo, oct 600 or BAIL_OUT "mkfifo: $!";

is_deeply run_shell(qq(exec "\$@" <> '$fifo'),
    qw(check alpaca GET /v1/accounts)),
    $PASS, 'an operation without a body does not wait for one';

done_testing;
