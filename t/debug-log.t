# The debug log says why a request was or was not validated, and has no value.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(held_by lookup_directives stored);
use Test::Gateway::Util    qw(capture nginx_binary);

plan skip_all => 'nginx was built without --with-debug'
    if join(q{}, capture(nginx_binary(), '-V')) !~ /--with-debug/;

my $gateway = Test::Gateway->new(
    state     => stored(),
    log_level => 'debug',
    server    => lookup_directives('entity') . <<'END');
    account_validate lead;

    location /off { account_validate off; proxy_pass http://backend; }
END

sub story ($request) {
    $gateway->nginx->fresh_log;
    $gateway->ask($request);
    $gateway->backend->requests;

    return [
        $gateway->nginx->fresh_log =~ /\[debug\].* account validate (.*)/g ];
}

my $request = held_by('entity_nobody');
my $size    = length $request->{body};

is_deeply(
    story($request),
    [
        'route: POST /v0/accounts, pack: "lead"',
        "body: $size bytes, in memory",
        'look-up "entity" starts',
        'look-up "entity": status 404, not_found',
        "body: $size bytes, in memory",
        'result: refused, errors: 1, warnings: 0',
    ],
    'a request with a look-up'
);

$request->{body} .= q{ } x 100_000;
$request->{headers}{'Content-Length'} += 100_000;

like(story($request)->[1], qr/ bytes, in a file$/, 'a spooled body');

is_deeply(story(request($_->[0])), [ $_->[1] ], $_->[0])
    for [ 'GET /secret', 'route: none, no pack has the path' ],
    [
    'PUT /v0/accounts',
    'route: none, pack "lead" has the path but not the method'
    ],
    [ 'GET /off', 'skipped: off in this location' ];

$gateway->stop;

done_testing;
