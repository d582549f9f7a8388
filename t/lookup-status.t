# What each status of a look-up means to the client.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Backend qw(response);
use Test::Gateway::Samples qw(held_by lookup_directives stored);

my $CHALLENGE = 'Bearer error="invalid_token"';

my %replies = map { ($_ => answers($_)) } 400, 401, 403, 410, 429, 500, 503;

sub answers ($status) {
    my $reply = response(
        $status, '{"secret":"s3"}',
        "WWW-Authenticate: $CHALLENGE",
        'Retry-After: 7',
        'Set-Cookie: a=b',
        'Connection: close'
    );

    return sub ($wire) { $wire->put($reply) };
}

my $gateway = Test::Gateway->new(
    state  => stored(entity => \%replies, token => \%replies),
    server => lookup_directives('entity') . <<'END');
    account_validate lead;
    account_validate_dry_run $http_x_dry;

    location /V0/ {
        account_validate_lookup_failure pass;
        proxy_pass http://backend;
    }

    location /v0/Accounts {
        account_validate_lookup entity /_intercepted/;
        proxy_pass http://backend;
    }

    location /v0/ACCOUNTS {
        account_validate_lookup token /_lookup/token;
        proxy_pass http://backend;
    }

    location /_intercepted/ {
        internal;
        proxy_intercept_errors on;
        error_page 401 403 429 /page;
        proxy_pass http://backend/_state/entity/;
    }
END

# A request whose holders are answered with these statuses.
sub answered (@statuses) {
    return held_by(map { "$_" } @statuses);
}

sub at ($path, $request, %headers) {
    return {
        %{$request},
        line    => "POST $path",
        headers => { %{ $request->{headers} }, %headers }
    };
}

sub advice ($reply) {
    return [ map { $reply->header($_) }
            qw(WWW-Authenticate Retry-After Set-Cookie) ];
}

$gateway->refuses(
    answered($_),
    '422 entities.not-found entities.account_holders',
    "$_ means not found"
) for 400, 410;

my %RULE = (401 => 'unauthorized', 403 => 'forbidden', 429 => 'rate-limited');

for my $status (sort keys %RULE) {
    for my $path (qw(/v0/accounts /v0/Accounts)) {
        my $reply = $gateway->refuses(
            at($path, answered(500, $status)),
            "$status lookup.$RULE{$status}",
            "$status is passed on, at $path"
        );

        is_deeply(advice($reply), [ $CHALLENGE, 7, undef ], 'with its advice');
        unlike($reply->body, qr/s3/, 'and not its body');
    }

    my $reply = $gateway->passes(
        at('/V0/accounts', answered($status)),
        "$status goes on under \"pass\""
    );
    is_deeply(advice($reply), [ (undef) x 3 ], 'with no advice');

    $gateway->passes(at('/v0/accounts', answered($status), 'X-Dry' => 'on'),
        'and in a dry run');
}

$gateway->refuses(answered(429, 401, 403), 401, 'of several, 401 comes first');

my $reply = $gateway->refuses(answered(503), '503 lookup.failed', 'a 503');
is_deeply(advice($reply), [ (undef) x 3 ], "is the module's own");

$gateway->refuses(
    at('/v0/ACCOUNTS', held_by('x'), Authorization => "Bearer $_"),
    '503 lookup.failed',
    "a token look-up's $_ is the gateway's trouble"
) for 400, 401, 429;

$gateway->stop;

done_testing;
