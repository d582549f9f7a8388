# account_validate_max_body, and nginx's own limit.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Client  qw(request head_of chunk);
use Test::Gateway::Samples qw(sample_text);

my @CHUNKED = ('Transfer-Encoding' => 'chunked');

my $gateway = Test::Gateway->new(server => <<'END');
    account_validate alpaca;
    account_validate_max_body 2k;

    location /own/ {
        account_validate alpaca prefix=/own;
        account_validate_max_body 100k;
        proxy_pass http://backend;
    }

    location /html/ {
        account_validate alpaca prefix=/html;
        client_max_body_size 1k;
        proxy_pass http://backend;
    }

    location /json/ {
        account_validate alpaca prefix=/json;
        client_max_body_size 1k;
        error_page 413 = @too_large;
        proxy_pass http://backend;
    }

    location /paged/ {
        account_validate alpaca prefix=/paged;
        error_page 413 = @too_large;
        proxy_pass http://backend;
    }

    location @too_large {
        account_validate_reply;
    }
END

sub padded ($prefix, $size, @headers) {
    my $body = sprintf '%-*s', $size, sample_text('alpaca-individual');

    return request("POST $prefix/v1/accounts", $body, @headers);
}

# The response to a header that announces this size, with no body sent.
sub announce ($size, @headers) {
    return $gateway->ask(
        request('POST /v1/accounts', q{}, 'Content-Length' => $size, @headers));
}

for my $way (['with a length'], [ 'chunked', @CHUNKED ]) {
    my ($name, @headers) = @{$way};

    for my $limit ([ q{}, 2048 ], [ '/own', 102_400 ]) {
        my ($prefix, $size) = @{$limit};

        $gateway->passes(padded($prefix, $size, @headers),
            "$size bytes, $name");
        $gateway->refuses(
            padded($prefix, $size + 1, @headers),
            '413 limit.size',
            "one more, $name"
        );
    }

    like($gateway->ask(padded('/html', 1025, @headers))->body,
        qr/<html>.*413/s, "nginx's own limit is answered in HTML, $name");

    my $reply = $gateway->refuses(
        padded('/json', 1025, @headers),
        '413 limit.size',
        "and in JSON with error_page, $name"
    );

    is($reply->json->{code}, 41_310_000, "with Alpaca's code");
}

$gateway->refuses(request('POST /json/v1/orders', q{ } x 1025),
    413, 'the error_page is a 413 for an undeclared path too');

$gateway->refuses(
    padded('/paged', 2049, @CHUNKED),
    '413 limit.size',
    "and where it catches the module's limit"
);

$gateway->refused(announce(2049), 413, 'a length is refused before the body');
$gateway->refused(announce(2049, Expect => '100-continue'),
    413, 'and without "100 Continue"');

subtest 'a chunked body is refused as soon as it passes the limit' => sub {
    my $client = $gateway->client;

    $client->put(head_of(padded(q{}, 0, @CHUNKED)) . chunk(q{ } x 1000) x 40);
    $gateway->refused($client->reply, '413 limit.size', 'before its end');
};

subtest 'the connection outlives a body that was too large' => sub {
    my $client = $gateway->client;
    my $next   = padded(q{}, 2048);

    $gateway->refused($client->ask(padded(q{}, 300_000)), 413, 'refused');
    $gateway->passed($client->ask($next), $next, 'the next one passes');
};

ok($gateway->reload(server => 'account_validate alpaca;'), 'with no limit set');

is(announce(64 << 20, Expect => '100-continue')->status, 100, '64m is invited');
$gateway->refused(announce(1 + (64 << 20)), 413, 'one byte more is not');

ok(
    $gateway->reload(
        server => 'account_validate alpaca; account_validate_max_body 1g;'
            . 'client_max_body_size 0;'
    ),
    'a limit in gigabytes'
);

is(announce(1 << 30, Expect => '100-continue')->status, 100, '1g is invited');
$gateway->refused(announce(1 + (1 << 30)), 413, 'one byte more is not');

$gateway->stop;

done_testing;
