package SoakClient;

# A process that sends a seeded mix of requests whose verdicts are known, and
# tallies what comes back.

use v5.36;

use Carp        qw(croak);
use Digest::MD5 qw(md5_hex);
use POSIX       qw(_exit);
use Storable    qw(fd_retrieve store_fd);
use Time::HiRes qw(sleep time);

use Test::Gateway::Backend qw(response);
use Test::Gateway::Client  qw(request bytes_of);
use Test::Gateway::Samples qw(
    held_by individual lead_request sample_text stored with_scan
);
use Test::Gateway::Util qw(patience);

my $PO_BOX  = qr/"address[.]po-box".*"tax-id[.]ssn-area"/;
my @CHUNKED = ('Transfer-Encoding' => 'chunked');

sub backend_state () {
    return stored(
        'entity.entity_large' => { %{ individual() }, notes => 'x' x 20_000 },
        'entity.entity_cut'   =>
            sub ($wire) { $wire->put(substr response(200, '{ }'), 0, -1) },
    );
}

sub _alpaca ($body, @headers) {
    return request('POST /v1/accounts', $body, @headers);
}

sub _lead ($name, @headers) {
    return lead_request('POST /v0/accounts', sample_text($name), @headers);
}

# Each kind has a weight, a request, a status, and a pattern for a refusal.
sub _kinds () {
    my ($good, $bad) = map { sample_text("alpaca-$_") } qw(individual refused);
    my $postcode = { contact => { postal_code => 'M1 1AE' } };

    return (
        good         => [ 30, _alpaca($good),           200 ],
        good_chunked => [ 6,  _alpaca($good, @CHUNKED), 200 ],
        good_spooled =>
            [ 3, _alpaca(with_scan('alpaca-individual', 100_000)), 200 ],
        dry_run     => [ 5,  _alpaca($bad, 'X-Dry' => 'on'), 200 ],
        bad         => [ 20, _alpaca($bad), 422, $PO_BOX ],
        bad_spooled => [
            3,   _alpaca(with_scan('alpaca-refused', 100_000), @CHUNKED),
            422, $PO_BOX
        ],
        malformed =>
            [ 5, _alpaca(substr $good, 0, 400), 400, qr/body[.]syntax/ ],
        deep    => [ 2, _alpaca('[' x 1000), 400, qr/limit[.]depth/ ],
        encoded => [
            2, _alpaca($good, 'Content-Encoding' => 'br'), 415, qr/encoding/
        ],
        too_large => [ 1, _alpaca(q{ } x 300_000), 413, qr/limit[.]size/ ],
        query => [ 3, request('GET /v1/accounts?sort=up'), 422, qr/"sort"/ ],
        patch => [
            3,   request('PATCH /v1/accounts/alpaca-1', $postcode),
            422, qr/postal_code/
        ],
        credit       => [ 5, _lead('lead-credit'),    200 ],
        large_entity => [ 2, held_by('entity_large'), 200 ],
        no_entity    => [ 4, _lead('lead-refused'),   422, qr/not found/ ],
        reader       => [
            2,   _lead('lead-deposit', Authorization => 'Bearer reader'),
            403, qr/scope/
        ],
        closed => [
            3,   lead_request('PATCH /v0/accounts/account_closed', {}),
            422, qr/Closed/
        ],
        cut_lookup => [
            1,   held_by(qw(entity_ines entity_cut)),
            503, qr/service_unavailable/
        ],
    );
}

# The kinds, each as often as its weight.  X-Never marks a request that the
# backend must not get.
sub _deck () {
    my %kinds = _kinds();
    my @deck;

    for my $name (sort keys %kinds) {
        my ($weight, $request, $status, $pattern) = @{ $kinds{$name} };

        $request->{headers}{'X-Never'} = 1 if $status != 200;

        push @deck,
            (
            {
                name     => $name,
                bytes    => bytes_of($request),
                md5      => md5_hex($request->{body}),
                status   => $status,
                pattern  => $pattern,
                stateful => scalar $request->{line} =~ m{^PATCH| /v0/},
            }
            ) x $weight;
    }

    return \@deck;
}

# Options: port, requests, seed, disturbed.
sub start ($class, %options) {
    state $deck = _deck();

    my $self = bless { %options, tally => {} }, $class;

    pipe $self->{reader}, my $writer or croak "pipe: $!";
    $self->{pid} = fork // croak "fork: $!";

    return $self if $self->{pid};

    srand $self->{seed};

    eval {
        $self->_step($deck->[ rand @{$deck} ]) for 1 .. $self->{requests};
        1;
    }
        or $self->{tally}{"WRONG: $@"}++;

    store_fd($self->{tally}, $writer);
    close $writer;

    return _exit(0);
}

# Waits for the process, and returns its tally.
sub finish ($self) {
    my $tally = fd_retrieve($self->{reader});
    waitpid $self->{pid}, 0;

    return $tally;
}

sub _step ($self, $kind) {
    my $client = delete $self->{client}
        // Test::Gateway::Client->new($self->{port});
    my $bytes = $kind->{bytes};
    my $dice  = rand 100;

    $self->{tally}{sent}++;

    # Half of those who leave do so midway, half before the response.
    if ($dice < 2) {
        $client->put($dice < 1 ? substr $bytes, 0, rand length $bytes : $bytes);
        rand 2 < 1 ? $client->abort : $client->hang_up;

        return $self->{tally}{aborted}++;
    }

    if ($dice < 3) {
        $self->{tally}{slow}++;

        for (1 .. 4) {
            $client->put(substr $bytes, 0, rand length $bytes, q{});
            sleep 0.005;
        }
    }

    $client->put($bytes);

    my $since = time;
    my $reply = $client->reply;

    return $self->{tally}{"WRONG: $kind->{name} hung"}++
        if time - $since >= patience();

    $self->{client} = $client
        if ($reply->header('Connection') // q{}) eq 'keep-alive';

    return $self->{tally}
        { $self->_outcome($kind, $reply, $client->{used}++) }++;
}

sub _outcome ($self, $kind, $reply, $reused) {
    my $status = $reply->status;

    if ($status == $kind->{status}) {
        return 'right'
            if $kind->{pattern}
            ? $reply->body =~ $kind->{pattern}
            : $reply->header('X-Body-MD5') eq $kind->{md5};
    }
    elsif ($self->{disturbed}) {
        return 'excused: idle connection closed' if $status == 0 && $reused;
        return 'excused: look-up in an outage'
            if $status == 503 && $kind->{stateful};
        return 'excused: passed in an outage'
            if $status == 502
            && $kind->{status} == 200
            && $reply->header('X-Result') ne 'refused';
    }

    return "WRONG: $kind->{name} got $status";
}

1;
