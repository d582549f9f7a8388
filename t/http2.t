# Bodies and look-ups over HTTP/2.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Client qw(request);
use Test::Gateway::HTTP2  qw(ask_http2);
use Test::Gateway::HTTP2Client;
use Test::Gateway::Samples qw(
    held_by individual lead_request lookup_directives sample stored with_scan
);
use Test::Gateway::Util qw(reap spawn wait_until);

my @LISTS = qw(account_holders authorized_signers authorized_users);

# An operation that may be sent no body.
my $NOTES = <<'END';
openapi: 3.0.3
paths:
  /notes:
    post:
      requestBody:
        content:
          application/json:
            schema: { type: object }
END

my %entities;

for my $list (@LISTS) {
    $entities{$list} = [ map { "entity_${list}_$_" } 1 .. 20 ];
}

my $gateway = Test::Gateway->new(
    listen => 'http2',
    files  => { 'notes.yaml' => $NOTES },
    state  => stored(
        (map { ("entity.$_" => individual()) } map { @{$_} } values %entities),
        'application.application_many' => {
            status   => 'approved',
            entities => { account_holder_type => 'consumer', %entities },
        },
    ),
    server => lookup_directives(qw(entity application token)) . <<'END');
    account_validate alpaca;
    account_validate lead;
    account_validate_max_body 4m;

    location /v0/ {
        auth_request /auth;
        proxy_pass http://backend;
    }

    location /direct/ {
        account_validate notes.yaml prefix=/direct;
        account_validate_dry_run $http_x_dry;
        account_validate_max_body 40k;
        client_body_buffer_size 8k;
        proxy_pass http://backend;
    }

    # Here the body is there before the module asks for it.
    location /late/ {
        account_validate notes.yaml prefix=/late;
        account_validate_max_body 40k;
        client_body_buffer_size 8k;
        auth_request /auth;
        proxy_pass http://backend;
    }

    location = /auth {
        internal;
        proxy_pass_request_body off;
        proxy_set_header Content-Length "";
        proxy_pass http://backend/_state/token;
    }
END

sub passes ($request, $name) {
    return $gateway->passed(ask_http2($gateway->nginx, $request), $request,
        $name);
}

sub refuses ($request, $status, $name) {
    return $gateway->refused(ask_http2($gateway->nginx, $request), $status,
        $name);
}

for my $way (['with a length'], [ 'without one', 'Content-Length' => undef ]) {
    my ($name, @headers) = @{$way};
    my $post = sub ($body) { request('POST /v1/accounts', $body, @headers) };

    for my $scan (8, 1_000_000) {
        passes($post->(with_scan('alpaca-individual', $scan)),
            "a scan of $scan, $name");
        refuses($post->(with_scan('alpaca-refused', $scan)),
            422, "faults after a scan of $scan, $name");
    }

    refuses($post->(q{}), '400 body.missing', "an empty body, $name");
    refuses(
        $post->(with_scan('alpaca-individual', 5_000_000)),
        '413 limit.size',
        "too large a body, $name"
    );

    my $many = sample(
        'lead-deposit',
        entities       => {%entities},
        application_id => 'application_many',
        padding        => 'x' x 1_000_000,
    );

    passes(
        lead_request('POST /v0/accounts', $many, @headers),
        "a large body, auth_request and 61 look-ups, $name"
    );
    is(scalar(grep { $_->{line} !~ /token/ } $gateway->backend->lookups),
        61, 'each was made once');

    $many->{entities}{authorized_users} = ['entity_nobody'];
    refuses(lead_request('POST /v0/accounts', $many, @headers),
        422, "the same with an entity that is missing, $name");
    $gateway->backend->lookups;
}

refuses(request('POST /v1/accounts'), '400 body.missing', 'no DATA frame');
refuses(request('POST /v1/accounts', '{}', 'Content-Encoding' => 'gzip'),
    415, 'a refusal before the body is read');
refuses(request('GET /v1/accounts', undef, 'X-HTTP-Method' => 'POST'),
    400, 'header names come in lower case');

sub note_to ($place, $body, @headers) {
    return request(
        "POST /$place/notes", $body,
        Authorization => 'Bearer writer',
        @headers
    );
}

sub started ($request, @length) {
    return Test::Gateway::HTTP2Client->new($gateway->nginx->port)
        ->start($request, @length);
}

sub is_refusal ($reply, $refusal, $name) {
    is($reply->status . q{ } . $reply->summary, $refusal, $name);

    return is(scalar(my @seen = $gateway->backend->requests), 0, 'not sent on');
}

for my $place (qw(direct late)) {
    subtest "a refusal before the body's end, $place" => sub {
        for my $length (10, 20_000) {
            my $body = q{ } x ($length - 1) . '?' . q{ } x 1000;

            for my $headers ([], [ 'Content-Length' => undef ]) {
                is_refusal(
                    started(note_to($place, $body, @{$headers}), $length)
                        ->reply,
                    '400 body.syntax',
                    "malformed at byte $length"
                );
            }
        }

        my $large = note_to($place, q{ } x 60_000, 'Content-Length' => undef);

        is_refusal(
            started($large, 50_000)->reply,
            '413 limit.size',
            'too large, without a length'
        );
    };

    # nginx has seen the end of such a body while its start is in a file.
    subtest "a last frame that overflows the buffer, $place" => sub {
        for my $length (12_000, 30_000) {
            my $text = 'x' x $length;
            my $good = note_to($place, qq({"text":"$text"}));

            $gateway->passed(started($good)->reply, $good, "$length bytes");

            for my $body (qq({"a":1,"a":"$text"}),
                q{ } x ($length - 9000) . '{"a":1,"a":2}' . q{ } x 9000)
            {
                is_refusal(
                    started(note_to($place, $body))->reply,
                    '400 body.duplicate-key',
                    'or with a key twice'
                );
            }
        }
    };
}

subtest 'a dry run lets a malformed body arrive whole' => sub {
    my $request = note_to('direct', '?' . q{ } x 30_000, 'X-Dry' => 'on');
    my $client  = started($request, 10_000);

    refuses(request('POST /v1/accounts'), 400, 'nginx has had the start');

    $client->finish(substr $request->{body}, 10_000);
    $gateway->passed($client->reply, $request, 'and then the rest');
};

subtest 'a client leaves while its look-ups are under way' => sub {
    my $backend = $gateway->backend;

    $backend->lookups;
    $backend->hold;

    my $pid = spawn(
        '/dev/null',
        'nghttp',
        '--header=authorization: Bearer writer',
        '--multiply=3',
        'http://127.0.0.1:'
            . $gateway->nginx->port
            . '/V0/accounts/account_open'
    );

    ok(wait_until(sub { $backend->pending_lookups == 3 }), 'on three streams');

    kill KILL => $pid;
    reap($pid);

    ok(
        wait_until(
            sub { $gateway->nginx->error_log =~ /client prematurely closed/ }
        ),
        'nginx notices'
    );

    $backend->release;
    passes(held_by('entity_ines'), 'only the next request goes on');
};

$gateway->stop;

done_testing;
