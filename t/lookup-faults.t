# A look-up that fails gives a JSON 503, or passes where so configured.  It
# never costs the client its connection.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Backend qw(response);
use Test::Gateway::Client  qw(chunk);
use Test::Gateway::Samples qw(
    held_by individual lead_request lookup_directives sample stored
);
use Test::Gateway::Util qw(free_port to_json);

my $MIB     = 1 << 20;
my $ENTITY  = to_json(individual());
my $OK      = "HTTP/1.1 200 OK\r\nConnection: close\r\n";
my $CHUNKED = "${OK}Transfer-Encoding: chunked\r\n\r\n";

sub sends ($bytes) {
    return sub ($wire) { $wire->put($bytes) };
}

sub stalls_after ($bytes) {
    return sub ($wire) { $wire->put($bytes); $wire->drain };
}

sub resets_after ($bytes) {
    return sub ($wire) { $wire->put($bytes); $wire->abort };
}

sub endless ($head, $piece) {
    return sub ($wire) { $wire->put($head); 1 while $wire->put($piece) };
}

# An entity of this size, in each of the ways that a reply can be framed.
sub framed ($name, $size) {
    my $body = q{ } x ($size - length $ENTITY) . $ENTITY;

    return (
        "${name}_length"  => sends(response(200, $body, 'Connection: close')),
        "${name}_close"   => sends("$OK\r\n$body"),
        "${name}_chunked" => sends(
            join q{},                                    $CHUNKED,
            map { chunk($_) } unpack('(a9000)*', $body), q{}
        ),
    );
}

# What is cut off here is white space, so the JSON alone would look whole.
my $cut = substr response(200, "$ENTITY  "), 0, -2;

my %WORKING
    = (framed(small => 200), framed(page => 4097), framed(full => $MIB));

my %FAULTY = (
    (
        map {
            ("status_$_" => sends(response($_, $ENTITY, 'Connection: close')))
        } 201,
        302, 409,
        500
    ),
    framed(over => $MIB + 1),
    empty           => sends("$OK\r\n"),
    html            => sends("$OK\r\n<html></html>"),
    half_json       => sends("$OK\r\n" . substr $ENTITY, 0, -1),
    not_an_object   => sends("$OK\r\n[]"),
    deep            => sends("$OK\r\n" . '{"a":' x 100_000),
    not_http        => sends("\0\1\2\r\n\r\n"),
    huge_header     => sends($OK . 'X: ' . 'x' x 100_000 . "\r\n\r\n$ENTITY"),
    closed          => sends(q{}),
    cut_header      => sends($OK),
    cut_length      => sends($cut),
    cut_chunked     => sends($CHUNKED . chunk($ENTITY)),
    bad_chunk       => sends($CHUNKED . chunk($ENTITY) . "?\r\n"),
    reset           => resets_after(q{}),
    reset_midway    => resets_after($cut),
    slow_header     => stalls_after(q{}),
    slow_body       => stalls_after($cut),
    endless_close   => endless("$OK\r\n$ENTITY", q{ } x 65_536),
    endless_chunked => endless($CHUNKED,         chunk(q{ } x 65_536)),
    endless_error   => endless("HTTP/1.1 500 Error\r\n\r\n", q{ } x 65_536),
);

my $closed = free_port();

my $gateway = Test::Gateway->new(
    state => stored(
        entity         => { %WORKING, %FAULTY },
        'token.broken' => $FAULTY{status_500},
    ),
    server => lookup_directives(qw(entity token)) . <<"END",
    account_validate lead;
    account_validate_dry_run \$http_x_dry;

    subrequest_output_buffer_size 1k;

    add_header X-Verdict "\$account_validate_result \$account_validate_rules";

    location /V0/ {
        account_validate_lookup_failure pass;
        proxy_pass http://backend;
    }

    location /_lookup/entity/slow_ {
        proxy_read_timeout 50ms;
        proxy_pass http://backend/_state/entity/slow_;
    }

    location = /_lookup/entity/refused  { proxy_pass http://127.0.0.1:$closed; }
    location = /_lookup/entity/denied   { return 405; }
    location = /_lookup/entity/returned { return 200 '$ENTITY'; }
    location = /_lookup/entity/absent   { return 404; }
    location = /_lookup/entity/file     { alias conf/entity.json; }
END
    files => { 'entity.json' => q{ } x 100_000 . $ENTITY },
);

sub lenient ($request) {
    return { %{$request}, line => 'POST /V0/accounts' };
}

sub with_header ($request, %headers) {
    return { %{$request}, headers => { %{ $request->{headers} }, %headers } };
}

my $client = $gateway->client;

for my $id (sort(keys %WORKING), qw(returned file)) {
    my $request = held_by($id);

    $gateway->passed($client->ask($request), $request, "$id works");
}

$gateway->refused($client->ask(held_by('absent')),
    422, "nginx's own 404 is one");

for my $id (sort(keys %FAULTY), qw(refused denied)) {
    my $request = held_by('small_length', $id);

    $gateway->refused($client->ask($request), '503 lookup.failed', "$id fails");
    $gateway->passed($client->ask(lenient($request)),
        lenient($request), "$id passes where so configured");

    $client = $gateway->client if !Test::More->builder->is_passing;
}

$client->hang_up;

my $reply = $gateway->refuses(held_by('status_500'), 503, 'a failure');
is($reply->json->{code}, 'service_unavailable', "has Lead's code");

$reply = $gateway->passes(with_header(held_by('status_500'), 'X-Dry' => 'on'),
    'a dry run goes on');
like($reply->header('X-Verdict'), qr/^would_refuse .*lookup[.]failed$/,
    'and says why');

$gateway->refuses(
    lenient(
        with_header(held_by('small_length'), Authorization => 'Bearer broken')
    ),
    '503 lookup.failed',
    'a failed token look-up never passes'
);

$gateway->refuses(
    lead_request(
        'POST /V0/accounts',
        sample(
            'lead-deposit',
            'entities.account_holders' => ['status_500'],
            details                    => undef
        )
    ),
    422,
    '"pass" spares only the rules that needed the look-up'
);

$gateway->stop;

done_testing;
