# account_validate_lookup_timeout.  The replies that it cuts off never come, so
# a slow machine can only make the time-outs surer.

use v5.36;

use lib 't/lib';
use Test::More;
use Time::HiRes qw(sleep);

use Test::Gateway;
use Test::Gateway::Backend qw(response);
use Test::Gateway::Client  qw(request head_of);
use Test::Gateway::Samples qw(held_by individual lookup_directives stored);
use Test::Gateway::Util    qw(to_json wait_until);

sub after ($seconds, $object) {
    my $reply = response(200, to_json($object), 'Connection: close');

    return sub ($wire) { sleep $seconds; $wire->put($reply) };
}

my $backend = Test::Gateway::Backend->new(
    state => stored(
        'entity.silent'  => sub ($wire) { $wire->drain },
        'entity.halfway' => sub ($wire) {
            $wire->put(substr response(200, '{    }'), 0, -2);
            $wire->drain;
        },
        'entity.slow' => after(0.6, individual()),
        'token.slow'  => after(0.6, stored()->{token}{writer}),
    )
);
my $port = $backend->port;

my $gateway = Test::Gateway->new(
    backend => $backend,
    http    => "upstream pair { server 127.0.0.1:$port;"
        . "server 127.0.0.1:$port; }",
    server => lookup_directives('entity') . <<'END');
    account_validate lead;
    account_validate_lookup_timeout 100ms;

    location /        { proxy_pass http://pair; }
    location /_lookup/ { internal; proxy_pass http://pair/_state/; }
    location = /status { stub_status; }

    location /V0/ {
        account_validate_lookup_failure pass;
        proxy_pass http://pair;
    }

    location /v0/Accounts {
        account_validate_lookup token /_lookup/token;
        account_validate_lookup_timeout 1s;
        proxy_pass http://pair;
    }

    location /v0/ACCOUNTS {
        account_validate_lookup_timeout off;
        proxy_pass http://pair;
    }
END

sub at ($path, $request, $token = 'writer') {
    return {
        %{$request},
        line    => "POST $path",
        headers =>
            { %{ $request->{headers} }, Authorization => "Bearer $token" }
    };
}

my $client = $gateway->client;

for my $id (qw(silent halfway)) {
    my $request = at('/V0/accounts', held_by($id));

    $gateway->refused(
        $client->ask(held_by($id, 'entity_ines')),
        '503 lookup.failed',
        "$id: refused"
    );
    $gateway->passed($client->ask($request),
        $request, 'or passed, on the same connection and to the same servers');
}

my $log = $gateway->nginx->fresh_log;

like($log, qr/"entity" failed: account_validate_lookup_timeout/,
    'it is logged');
unlike($log, qr/temporarily disabled|no live upstreams/, 'no server is down');

$client->start(held_by('silent'))->abort;

ok(
    wait_until(
        sub { $gateway->ask(request('GET /status'))->body =~ /connections: 1 / }
    ),
    'no request is left behind, even of a client that has gone'
);

$gateway->passes(at('/v0/ACCOUNTS', held_by('slow')), '"off" waits');

$gateway->refuses(
    at('/v0/Accounts', held_by('slow'), 'slow'),
    '503 lookup.failed',
    'the token and the rest share the time'
);

subtest 'the time that the body takes does not count' => sub {
    my $request = at('/v0/Accounts', held_by('entity_ines'));

    $client = $gateway->client;
    $client->put(head_of($request));
    sleep 1.2;
    $client->put($request->{body});

    $gateway->passed($client->reply, $request, 'it passes');
};

$gateway->stop;

done_testing;
