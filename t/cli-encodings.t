# The CLI converts what Windows tools save.

use v5.36;

use lib 't/lib';
use Test::More;

use Encode qw(encode);

use Test::CLI qw(file outcome pack_of run run_shell);

# One, two, three and four bytes in UTF-8; the second has an LF byte in UTF-16.
my $WORD  = "a\x{10a}\x{20ac}\x{1f600}";
my @CHECK = ('check', pack_of({ items => { const => $WORD } }), qw(POST /x));
my $MARK  = "\x{feff}";

for my $encoding (qw(UTF-16LE UTF-16BE UTF-32LE UTF-32BE)) {
    for my $mark ($MARK, q{}) {
        my $name = $encoding . ($mark ? ' with a mark' : q{});
        my $run  = run(@CHECK, file(encode($encoding, qq($mark\["$WORD", 1]))));

        is outcome($run), '1 schema.const [1]', $name;
        like $run->{err}, qr/\A.* is $encoding and was converted.*\n\z/,
            "$name: one remark";
    }

    # The lines' length is odd, so that blocks end at every place in one.
    my $export = encode($encoding, qq( ["$WORD"]\r\n) x 40_000 . '["b"]');
    my $run    = run(@CHECK, '--lines', file($export));

    like $run->{out}, qr/\A[{]"line":40001,.*\n\z/, "$encoding: --lines";
}

my $run = run(@CHECK, file(encode('UTF-8', qq($MARK\["$WORD"]))));

is outcome($run), '0', 'UTF-8 with a mark';
like $run->{err}, qr/has a byte-order mark, which was dropped/,
    'is remarked on';

$run = run(@CHECK, '--lines', file(encode('UTF-8', "$MARK\[]\n" x 3)));

like $run->{err}, qr/dropped from lines.*\n3 checked: 0 refused/,
    'exports that were joined, each with its mark';

my $wide = file(encode('UTF-16LE', qq($MARK\["$WORD"])));

is outcome(run_shell(qq(dd bs=1 status=none < '$wide' | "\$@"), @CHECK)), '0',
    'a pipe that gives a byte at a time';

for my $case (
    [ 'a lone high surrogate', pack 'v*', 0x22, 0xd83d, 0x22 ],
    [ 'a lone low surrogate',  pack 'v*', 0x22, 0xde00, 0x22 ],
    [ 'an end within a pair',  pack 'v*', 0x22, 0xd83d ],
    [ 'an end within a unit',  qq("\0a) ],
    [ 'a code past Unicode',   pack 'V*', 0x22, 0x110000, 0x22 ],
    [ 'Latin-1',               qq("Jos\xe9 ") ],
    )
{
    is outcome(run(@CHECK, file($case->[1]))), '1 body.encoding',
        "$case->[0] is refused, not mended";
}

is outcome(run(@CHECK, file("\xff\xfe"))), '1 body.missing', 'a mark alone';
is outcome(run(@CHECK, file('7'))),        '0',              'a single byte';

done_testing;
