# A capped operation in nginx: what reaches the backend, and what is counted.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Client qw(request);

my $ACH = 'POST /v1/accounts/a1/ach_relationships';

my $gateway = Test::Gateway->new(server => <<'SERVER');
    account_validate alpaca;
    account_validate_max_body 100k;
    client_max_body_size 1m;

    add_header X-Rules $account_validate_rules always;

    location = /metrics { account_validate_metrics; }
SERVER

my %bodies = (
    'too large'           => '{"a":"' . 'a' x 500_000 . '"}',
    'malformed'           => '?' . q{ } x 50_000,
    'malformed and large' => '?' . q{ } x 500_000,
);

for my $name (sort keys %bodies) {
    for my $coding (undef, 'chunked') {
        my $reply = $gateway->passes(
            request($ACH, $bodies{$name}, 'Transfer-Encoding' => $coding),
            "$name, " . ($coding // 'with a length'));

        is($reply->header('X-Rules'), 'ach.request', 'under the cap');
    }
}

is_deeply(
    [ grep {/^violations /} keys %{ $gateway->metrics } ],
    ['violations level=warn pack=alpaca rule=ach.request'],
    'only the cap is counted'
);

is($gateway->ask(request($ACH, q{ } x 1_100_000))->status,
    413, "nginx's own limit still holds");

$gateway->stop;

done_testing;
