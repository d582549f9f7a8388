# Bodies that are still arriving.  The client never sends the end of one that is
# refused, so a refusal that waited for it would never come.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Client  qw(request head_of chunk);
use Test::Gateway::Samples qw(sample_text with_scan);
use Test::Gateway::Util    qw(wait_until);

my $SCAN = '{"documents":[{"content":"' . 'QUJD' x 100_000;

my $gateway = Test::Gateway->new(server => <<'END');
    account_validate alpaca;
    account_validate_dry_run $http_x_dry;
    account_validate_max_body 2m;

    error_page 400 413 /page;

    location /V1/ {
        account_validate_rule body.syntax warn;
        proxy_pass http://backend;
    }

    location /v1/Accounts {
        client_max_body_size 1k;
        error_page 413 /slow-page;
        proxy_pass http://backend;
    }

    location = /slow-page {
        proxy_ignore_client_abort on;
        proxy_pass http://backend/_state/page;
    }

    location = /status { stub_status; }
END

# The start of a body, and its refusal.
my %MALFORMED = (
    'a small body'      => [ '{"a" 1',             '400 body.syntax' ],
    'after a scan'      => [ "$SCAN\n",            '400 body.syntax' ],
    'its encoding'      => [ "$SCAN\xff",          '400 body.encoding' ],
    'a byte-order mark' => [ "\xef\xbb\xbf",       '400 body.encoding' ],
    'a duplicate key'   => [ '[{"a":1,"a":2}',     '400 body.duplicate-key' ],
    'its depth'         => [ '[' x 65,             '400 limit.depth' ],
    'its values'        => [ '[' . '0,' x 100_000, '400 limit.values' ],
    'after many values' => [ '[' . '0,' x 50_000 . '?', '400 body.syntax' ],
);

sub post ($body, %headers) {
    return request('POST /v1/accounts', $body, %headers);
}

# A client that has sent the start of a request, with so much of its body.
sub started ($request, $length) {
    my $client = $gateway->client;
    my $start  = substr $request->{body}, 0, $length;

    $client->put(
        head_of($request)
            . (
            $request->{headers}{'Transfer-Encoding'} ? chunk($start) : $start
            )
    );

    return $client;
}

for my $name (sort keys %MALFORMED) {
    my ($start, $refusal) = @{ $MALFORMED{$name} };
    my $rest  = q{ } x 1000;
    my $whole = $gateway->refuses(post($start . $rest), $refusal, $name);

    my $client = started(post($start . $rest), length $start);
    my $early  = $gateway->refused($client->reply, $refusal, 'before its end');

    is($early->body, $whole->body, 'with the same error');

    my $next = post(sample_text('alpaca-individual'));

    $client->put($rest);
    $gateway->passed($client->ask($next), $next, 'and the connection goes on');

    $client = started(post($start . $rest, 'Transfer-Encoding' => 'chunked'),
        length $start);
    is($client->reply->body, $whole->body, 'in chunks too');
}

subtest 'a malformed body that is let through arrives whole' => sub {
    my $body = "$SCAN\n" . q{ } x 500_000;

    for my $request (post($body, 'X-Dry' => 'on'),
        request('POST /V1/accounts', $body))
    {
        my $client = started($request, 450_000);

        $gateway->ask(request('GET /status'));
        $client->put(substr $body, 450_000);
        $gateway->passed($client->reply, $request, $request->{line});
    }

    $gateway->refuses(
        post(
            '?' . q{ } x 3_000_000,
            'X-Dry'             => 'on',
            'Transfer-Encoding' => 'chunked'
        ),
        '413 limit.size',
        'unless it is too large'
    );
};

subtest 'a scan in pieces of every size' => sub {
    my $good
        = with_scan('alpaca-individual', 300_000) =~ s{c2Nh\Kc2Nh}{a\\/b+}gr;
    my $bad = $good =~ s{b[+]"}{b!"}r;

    isnt($bad, $good, 'one character differs');

    for my $length (1, 1500, 16_385, 200_001) {
        my ($passing, $failing) = map { started(post($_), $length) } $good,
            $bad;

        $gateway->ask(request('GET /status'));

        $failing->put(substr $bad, $length);
        $gateway->refused(
            $failing->reply,
            '422 document.base64 documents[0].content',
            "cut at $length"
        );

        $passing->put(substr $good, $length);
        $gateway->passed($passing->reply, post($good), 'or passed');
    }
};

subtest 'a body ends while its error page is being fetched' => sub {
    my $backend = $gateway->backend;
    my $client  = $gateway->client;
    my $request
        = request('POST /v1/Accounts', q{}, 'Transfer-Encoding' => 'chunked');

    $backend->hold;
    $client->put(head_of($request) . "800\r\n");
    $gateway->ask(request('GET /status'));
    $client->put(q{ });

    ok(wait_until(sub { $backend->pending_lookups }), 'the page is asked for');

    $client->put(q{ } x 0x7ff . "\r\n" . chunk(q{}));
    $gateway->ask(request('GET /status'));
    $backend->release;

    is($client->reply->status, 413, 'and the client gets it');
};

ok(
    wait_until(
        sub { $gateway->ask(request('GET /status'))->body =~ /connections: 1 / }
    ),
    'no request is left behind'
);

$gateway->stop;

done_testing;
