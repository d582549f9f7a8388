# While look-ups are under way.  The backend holds its replies, so that no
# test depends on timing.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Client  qw(request head_of);
use Test::Gateway::Samples qw(
    held_by individual lead_request lookup_directives sample sample_text stored
);
use Test::Gateway::Util qw(wait_until);

my @IDS = map { "entity_$_" } 1 .. 60;

my $server = lookup_directives(qw(entity application)) . <<'END';
    account_validate alpaca;
    account_validate lead;

    location /V0/ {
        account_validate_lookup token /_lookup/token;
        proxy_pass http://backend;
    }

    location = /status { stub_status; }
END

my $gateway = Test::Gateway->new(
    server => $server,
    state  => stored(map { ("entity.$_" => individual()) } @IDS),
);

my $backend = $gateway->backend;

# Starts a request.  Returns its client once this many look-ups are held.
sub waiting ($request, $count) {
    $backend->lookups;
    $backend->hold;

    my $client = $gateway->client->start($request);

    ok(
        wait_until(sub { $backend->pending_lookups == $count }),
        "$count look-ups have arrived, and none is answered"
    );

    return $client;
}

sub connections () {
    return $gateway->ask(request('GET /status'))->body =~ /connections: (\d+)/
        && $1;
}

subtest 'they run in parallel, and hold up nobody else' => sub {
    my $request = lead_request(
        'POST /v0/accounts',
        sample(
            'lead-deposit',
            'entities.account_holders'    => [ @IDS[ 0 .. 19 ] ],
            'entities.authorized_signers' => [ @IDS[ 20 .. 39 ] ],
            'entities.authorized_users'   => [ @IDS[ 40 .. 59 ] ],
        )
    );

    my $client = waiting($request, 60);

    $gateway->passes(
        request('POST /v1/accounts', sample_text('alpaca-individual')),
        'the same worker serves another client');

    $backend->release;
    $gateway->passed($client->reply, $request, 'then the request goes on');
};

subtest 'a pipelined request waits its turn' => sub {
    my $next   = held_by('entity_3');
    my $client = waiting(held_by(qw(entity_1 entity_nobody)), 2);

    $client->start($next);
    $backend->release;

    is($client->reply->status, 422, 'the first is refused');
    $gateway->passed($client->reply, $next, 'the second passes');
};

subtest 'the body waits for the token' => sub {
    my $body    = sample('lead-deposit', padding => 'x' x 30_000);
    my $request = lead_request('POST /V0/accounts', $body);
    my $client  = waiting($request, 1);

    $backend->release;
    $gateway->passed($client->reply, $request, 'and is read afterwards');

    for my $case ([ writer => 100 ], [ nobody => 403 ]) {
        my ($token, $status) = @{$case};

        $client = $gateway->client;
        $client->put(
            head_of(
                lead_request(
                    'POST /V0/accounts', $body,
                    Expect        => '100-continue',
                    Authorization => "Bearer $token"
                )
            )
        );

        is($client->reply->status, $status, "$token is told $status");
    }
};

for my $leave (qw(hang_up abort)) {
    subtest "a client leaves: $leave" => sub {
        waiting(held_by(@IDS[ 0 .. 4 ]), 5)->$leave;

        ok(wait_until(sub { connections() == 1 }), 'its connection is freed');

        $backend->release;
        $gateway->passes(held_by('entity_1'), 'only the next request goes on');
    };
}

subtest 'the backend goes away' => sub {
    my $client = waiting(held_by(@IDS[ 0 .. 4 ]), 5);

    $backend->stop;
    $backend->release;
    $gateway->refused($client->reply, '503 lookup.failed', 'a 503');

    $backend->start;
    $gateway->passes(held_by('entity_1'), 'and a pass once it is back');
};

subtest 'a reload' => sub {
    my $request = held_by(qw(entity_1 entity_2));
    my $passing = waiting($request, 2);
    my $failing = $gateway->client->start(held_by('entity_nobody'));

    ok(wait_until(sub { $backend->pending_lookups == 3 }), 'a second client');
    ok($gateway->reload(server => 'account_validate alpaca;'), 'the pack goes');

    $backend->release;
    $gateway->passed($passing->reply, $request, 'the old worker passes one');
    $gateway->refused($failing->reply, 422, 'and refuses the other');
    $gateway->passes(held_by('entity_nobody'), 'the new one has no such rule');
};

$gateway->stop;

done_testing;
