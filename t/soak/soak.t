# Mixed requests on two workers, with reloads, aborted and slow clients and a
# backend that comes and goes.  Every verdict has to be right, every body
# unchanged, and the workers' memory flat.
#
# SOAK_REQUESTS (200,000) and SOAK_SEED (1) change the run.

use v5.36;

use lib        qw(t/lib t/soak);
use List::Util qw(max min sum0);
use Test::More;
use Time::HiRes qw(sleep time);

use SoakClient;
use Test::Gateway;
use Test::Gateway::Backend;
use Test::Gateway::Samples qw(lookup_directives);
use Test::Gateway::Util    qw(sanitized slurp);

my $REQUESTS = $ENV{SOAK_REQUESTS} // 200_000;
my $SEED     = $ENV{SOAK_SEED}     // 1;
my $CLIENTS  = 8;
my $ROUNDS   = 20;
my $DEADLINE = 1800;

# A leak of 32 bytes a request would pass this in a full run.
my $GROWTH_KIB = 2048;

my $backend = Test::Gateway::Backend->new(
    state  => SoakClient::backend_state(),
    record => sub ($request) { $request->{headers}{'x-never'} },
);

my $gateway = Test::Gateway->new(
    backend   => $backend,
    workers   => 2,
    listen    => 'reuseport',
    log_level => 'notice',
    memory    => 1024,
    server    => lookup_directives(qw(account entity application token))
        . <<'END');
    account_validate alpaca;
    account_validate lead;
    account_validate_dry_run $http_x_dry;
    account_validate_max_body 256k;

    access_log off;
    error_log logs/requests.log warn;

    add_header X-Result $account_validate_result always;

    location = /metrics { account_validate_metrics; }
END

my $nginx = $gateway->nginx;
my $start = time;
my (%total, @memory);

local $SIG{ALRM} = sub { die "the soak took over $DEADLINE seconds\n" };
alarm $DEADLINE;

sub flap () {
    $backend->stop;
    sleep 0.05;
    $backend->start;
    $total{outages}++;

    return;
}

sub reload () {
    $gateway->reload or die "nginx did not reload\n";
    $total{reloads}++;

    return;
}

# Runs a share of the requests.  Only a round with disturbances excuses a 502,
# a 503 or a connection that closes between two requests.
sub round ($number, @disturbances) {
    my @clients = map {
        SoakClient->start(
            port      => $nginx->port,
            requests  => $REQUESTS / $ROUNDS / $CLIENTS,
            seed      => $SEED * 10_000 + $number * $CLIENTS + $_,
            disturbed => scalar @disturbances,
        )
    } 1 .. $CLIENTS;

    for my $disturb (@disturbances) {
        sleep 0.2;
        $disturb->();
    }

    for my $tally (map { $_->finish } @clients) {
        $total{$_} += $tally->{$_} for keys %{$tally};
    }

    note("$total{sent} requests");

    return;
}

sub requests_counted () {
    my $metrics = $gateway->metrics;

    return sum0 @{$metrics}{ grep { /^requests / } keys %{$metrics} };
}

# Reloads come first, because new workers would hide a leak in the old ones.
round($_, \&reload, \&flap, \&reload) for 1 .. $ROUNDS / 4;

my @workers = $nginx->workers;

for my $number ($ROUNDS / 4 + 1 .. $ROUNDS) {
    round($number, $number % 2 ? (\&flap, \&flap) : ());

    push @memory, $nginx->memory('VmRSS');
}

alarm 0;

note(sprintf '%-40s %7d', $_, $total{$_}) for sort keys %total;
note(sprintf '%.0f seconds; KiB in both workers after each round: %s',
    time - $start, "@memory");

is($total{sent}, $REQUESTS, 'all requests were sent');
is_deeply([ grep { /^WRONG/ } keys %total ],
    [], 'no wrong verdict or altered body');
cmp_ok($total{right}, '>', $REQUESTS / 2, 'most met no outage');

my $counted = requests_counted();

ok($counted >= $total{right} && $counted <= $total{sent},
    "the counters agree, with $counted");
is_deeply([ $nginx->workers ], \@workers, 'no worker was replaced');

SKIP: {
    skip('a sanitizer keeps freed memory', 1) if sanitized();

    my $third = int(@memory / 3);

    cmp_ok(min(@memory[ -$third .. -1 ]) - max(@memory[ 0 .. $third - 1 ]),
        '<', $GROWTH_KIB, 'memory is flat');
}

$gateway->stop;

unlike(
    slurp($nginx->path('logs/requests.log'))
        =~ s/^.*\[(?:warn|error)\].*\n//mgr,
    qr/\S/,
    'no request caused an alert'
);

done_testing;
