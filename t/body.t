# However a body arrives, all of it is judged and it goes on byte for byte.

use v5.36;

use lib 't/lib';
use Test::More;
use Time::HiRes qw(sleep);

use Test::Gateway;
use Test::Gateway::Client  qw(request head_of bytes_of chunk);
use Test::Gateway::Samples qw(sample_text with_scan);
use Test::Gateway::Util    qw(wait_until);

my $FAULTS = '422 address.po-box contact.street_address[0], '
    . 'tax-id.ssn-area identity.tax_id';

my @CHUNKED = ('Transfer-Encoding' => 'chunked');

my %STORAGE = (
    memory => 'client_body_buffer_size 1m;',
    spool  => 'client_body_buffer_size 1k;',
    single => 'client_body_buffer_size 1m; client_body_in_single_buffer on;',
    file   => 'client_body_in_file_only clean;',
    stream => 'proxy_request_buffering off;',
    slow   => 'client_body_timeout 50ms;',
    added  => 'add_after_body /tail; addition_types *;',
);

my $gateway = Test::Gateway->new(
    server => join "\n",
    'location = /tail { return 200 "the tail"; }',
    map {
        "location /$_/ { account_validate alpaca prefix=/$_; $STORAGE{$_} "
            . 'proxy_pass http://backend; }'
    } keys %STORAGE
);

sub post ($storage, $body, @headers) {
    return request("POST /$storage/v1/accounts", $body, @headers);
}

# Sends the good application and the bad one, whose faults follow any scan.
sub both ($name, $send, $storage, $scan, @headers) {
    my ($good, $bad) = map {
        post($storage, $scan ? with_scan($_, $scan) : sample_text($_), @headers)
    } qw(alpaca-individual alpaca-refused);

    $gateway->passed($send->($good), $good, "$name: passed");
    $gateway->refused($send->($bad), $FAULTS, "$name: refused");

    return;
}

sub at_once ($request) {
    return $gateway->ask($request);
}

# nginx keeps what came with the header in a buffer of its own.
sub in_pieces ($request) {
    my $client = $gateway->client;
    my $bytes  = bytes_of($request);

    for my $size (length(head_of($request)) + 7, 1, 300, length $bytes) {
        $client->put(substr $bytes, 0, $size, q{});
        sleep 0.005;
    }

    return $client->reply;
}

sub byte_chunks ($request) {
    my $client = $gateway->client;

    $client->put(join q{}, head_of($request),
        map { chunk($_) } split(//, $request->{body}), q{});

    return $client->reply;
}

sub after_continue ($request) {
    my $client = $gateway->client;

    $client->put(head_of($request));
    is($client->reply->status, 100, 'the client is told to continue');
    $client->put($request->{body});

    return $client->reply;
}

for my $storage (qw(memory spool single file stream)) {
    for my $scan (0, 200_000) {
        my $name = "$storage, scan of $scan";

        both($name,              \&at_once,   $storage, $scan);
        both("$name, chunked",   \&at_once,   $storage, $scan, @CHUNKED);
        both("$name, in pieces", \&in_pieces, $storage, $scan);
    }

    both("$storage, a byte a chunk", \&byte_chunks, $storage, 0, @CHUNKED);
    both("$storage, after 100 Continue",
        \&after_continue, $storage, 0, Expect => '100-continue');

    $gateway->refuses(
        post($storage, undef),
        '400 body.missing',
        "$storage, no body"
    );
    $gateway->refuses(
        post($storage, q{}),
        '400 body.missing',
        "$storage, a length of 0"
    );
    $gateway->refuses(
        post($storage, q{}, @CHUNKED),
        '400 body.missing',
        "$storage, no chunks"
    );
}

like(
    $gateway->nginx->fresh_log,
    qr/buffered to a temporary file/,
    'some of those bodies were on disk'
);

subtest 'one connection carries refusals and passes of every size' => sub {
    my $client = $gateway->client;

    both("scan of $_", sub ($request) { $client->ask($request) }, 'spool', $_)
        for 0, 4096, 3_000_000, 0;
};

subtest 'a refusal before the read does not invite the body' => sub {
    my $request = post(
        'memory', '{}',
        Expect             => '100-continue',
        'Content-Encoding' => 'gzip'
    );
    my $client = $gateway->client;

    $client->put(head_of($request));
    $gateway->refused($client->reply, 415, 'the first response is the last');
};

subtest 'a large body, then a subrequest' => sub {
    my $request = post('added', with_scan('alpaca-individual', 500_000));
    my $reply   = $gateway->passed(in_pieces($request), $request, 'passed');

    like($reply->body, qr/the tail\z/, 'the response is whole');
};

subtest 'a body that never ends goes nowhere' => sub {
    my $text    = sample_text('alpaca-individual');
    my $request = post('slow', $text, 'Content-Length' => 1 + length $text);

    is($gateway->ask($request)->status, 0, 'a stalled client is dropped');

    $request->{line} =~ s/slow/memory/;

    for my $leave (qw(hang_up abort)) {
        $gateway->client->start($request)->$leave;
    }

    ok(
        wait_until(sub { $gateway->nginx->error_log =~ /prematurely closed/ }),
        'nginx notices a client that leaves'
    );

    my $client = $gateway->client;
    $client->put(
        head_of(post('memory', q{}, @CHUNKED)) . chunk($text) . "?\r\n");

    is($client->reply->status, 400, 'a malformed chunk is a 400');
    is(scalar(my @seen = $gateway->backend->requests), 0, 'none went on');
};

$gateway->stop;

done_testing;
