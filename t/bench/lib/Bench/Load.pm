package Bench::Load;

# Timed slices of load from wrk, and the statistics that turn many noisy
# slices into one figure.

use v5.36;

use Exporter    qw(import);
use Time::HiRes qw(sleep);

use Test::Gateway::Util qw(project);

our @EXPORT_OK = qw(warm_up beside interleave median ratios quartiles);

my $PASSES = 4;

# Warms a gateway up, and returns a function that loads it for one slice.
# Takes cpu (wrk's), file, refused and connections.
sub warm_up ($gateway, %load) {

    # Requests in flight at the end are paid for but not counted, so a slice
    # is made long enough for them to be few.
    for my $tenths (1, 2, 4, 8, 16, 32) {
        my %run = _wrk($gateway, %load, tenths => $tenths);

        return sub { _measure($gateway, %load, tenths => $tenths) }
            if $run{requests} >= 15 * $load{connections};
    }

    die "the gateway answers too few requests to be timed\n";
}

# Returns cpu (microseconds a request), rate (requests a second), p99
# (milliseconds) and busy (the gateway's share of its CPU).
sub _measure ($gateway, %load) {
    my $before = $gateway->cpu_time;
    my %run    = _wrk($gateway, %load);
    my $spent  = $gateway->cpu_time - $before;

    $run{requests} or die "no request was answered; is the machine busy?\n";

    # A warning about a valid body would skew the figure.  The last line may be
    # cut short, as the gateway is still writing.
    if ($gateway->take_log =~ /^(?!.*(?:: refused,|a temporary file))(.+)\n/m) {
        die "the gateway logged: $1\n";
    }

    return {
        cpu  => $spent / $run{requests},
        rate => $run{requests} / $run{elapsed} * 1e6,
        p99  => $run{p99} / 1000,
        busy => $spent / $run{elapsed},
    };
}

# Returns the milliseconds that the slowest request of one load took, in three
# seconds in which another load ran too.  warm_up() describes a load.
sub beside ($gateway, $timed, $other) {
    my $stop = _start_wrk($gateway, %{$other});
    my %run  = _wrk($gateway, %{$timed}, tenths => 30);
    my %more = $stop->();

    $more{requests} or die "no large body was answered; is the machine busy?\n";
    $gateway->take_log;

    return $run{slowest} / 1000;
}

# A shared machine's speed drifts within a second, so the contenders take short
# turns.  Each round gets a new sampler for each name from $prepare, and passes
# over them several times, each pass starting one name later.  Returns
# { name => { figure => [ one value a pass ] } }.
sub interleave ($rounds, $names, $prepare) {
    my @order = @{$names};
    my %series;

    for my $round (1 .. $rounds) {
        _progress("round $round of $rounds");

        my %sampler = map { $_ => $prepare->($_) } @order;

        for (1 .. $PASSES) {
            for my $name (@order) {
                my %got = %{ $sampler{$name}->() };
                push @{ $series{$name}{$_} }, $got{$_} for keys %got;
            }

            push @order, shift @order;
        }
    }

    _progress(q{});

    return \%series;
}

# Divides pass by pass: what slows a whole pass cancels out.
sub ratios ($over, $under) {
    return [ map { $over->[$_] / $under->[$_] } keys @{$over} ];
}

sub median ($values) {
    return _quantile($values, 0.5);
}

sub quartiles ($values) {
    return map { _quantile($values, $_) } 0.25, 0.75;
}

sub _quantile ($values, $q) {
    my @sorted = sort { $a <=> $b } @{$values};
    my $place  = $q * $#sorted;
    my $low    = $sorted[$place];
    my $high   = $sorted[ $place + 1 ] // $low;

    return $low + ($high - $low) * ($place - int $place);
}

sub _progress ($text) {
    print {*STDERR} "\r\e[K$text" if -c STDERR;

    return;
}

sub _wrk ($gateway, %load) {
    my $stop = _start_wrk($gateway, %load);

    sleep $load{tenths} / 10 - 0.03;

    return $stop->();
}

# Returns a function that stops wrk and returns its figures.  wrk counts its
# duration in whole seconds, but after an interrupt it stops at the next tenth,
# with the same report.  The duration only bounds a run whose parent has died.
sub _start_wrk ($gateway, %load) {
    my @command = (
        qw(taskset -c),                $load{cpu},
        qw(wrk -t1 -d10 --timeout=10), "-c$load{connections}",
        '-s',                          project('t/bench/post.lua'),
        $gateway->url,                 q{--},
        $load{file},
    );

    my $pid = open my $wrk, q{-|}, @command    ## no critic (RequireBriefOpen)
        or die "cannot run wrk: $!\n";

    readline $wrk;                             # "ready"

    return sub {
        kill INT => $pid;
        my %run = map { /(\w+)=(\d+)/g } grep { /^result / } <$wrk>;
        close $wrk or die "wrk failed\n";

        if (   $run{broken}
            || $run{refused} != ($load{refused} ? $run{requests} : 0))
        {
            die "$run{refused} of $run{requests} requests were refused,"
                . " and $run{broken} connections failed\n";
        }

        return %run;
    };
}

1;
