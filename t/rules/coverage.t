# Each rule of each built-in pack is triggered by a case in this folder.  One
# such case is run here, so a case that does not hold counts for nothing.

use v5.36;

use lib 't/lib';
use File::Basename qw(basename);
use Test::More;

use Test::Gateway::Util qw(capture cli project);
use Test::Rules         qw(run_cases);
use Test::Rules::Table  qw(read_table);

my $LINEAR = 'no body within the other limits makes this pack work so hard';

# The rules that no request can trigger, and why.
my %OUT_OF_REACH = (
    'alpaca limit.work'      => $LINEAR,
    'alpaca-2021 limit.work' => $LINEAR,
    'lead limit.work'        => $LINEAR,
);

my @packs = map { basename($_, '.json') } glob project('src/builtin/*.json');
my @cases = map { read_table($_) } glob project('t/rules/*.t');
my (%cases_of, @chosen);

for my $case (@cases) {
    push @{ $cases_of{"$case->{pack} $_"} }, $case
        for map { /^(\S+)/ } @{ $case->{violations} };
}

for my $pack (@packs) {
    my ($status, $listing) = capture(cli(), 'rules', $pack);
    my @ids = $listing =~ /^(\S+)/mg;

    ok($status == 0 && @ids, "$pack lists its rules") or next;

    for my $rule (map { "$pack $_" } @ids) {
        my $case   = shift @{ delete $cases_of{$rule} // [] };
        my $excuse = delete $OUT_OF_REACH{$rule};

        if ($excuse) {
            ok(!$case, "$rule has no case: $excuse");
        }
        elsif (ok($case, "$rule has a case")) {
            push @chosen, $case;
        }
    }
}

is(join(', ', sort keys %cases_of, keys %OUT_OF_REACH),
    q{}, 'each rule that is named here is listed');

run_cases(@chosen);

done_testing;
