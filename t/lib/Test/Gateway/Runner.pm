package Test::Gateway::Runner;

# Runs Test::Nginx::Socket blocks where that module is not installed.  It knows
# only the sections that the suites use, and stops nginx gracefully to fail on
# an alert or a sanitizer's report.

use v5.36;

use Test::Base;

use Test::Gateway::Client;
use Test::Gateway::Nginx;

my ($prepare, $check_body, $finish);

sub add_block_preprocessor ($hook) {
    return $prepare = $hook;
}

sub add_response_body_check ($hook) {
    return $check_body = $hook;
}

sub add_test_cleanup_handler ($hook) {
    return $finish = $hook;
}

# A block without "config" goes to the nginx of the block before it.
sub run_tests () {
    my $nginx;

    for my $block (blocks()) {
        $prepare->($block);

        if (defined $block->config) {
            _stop($nginx);
            $nginx = _nginx($block);
        }

        if (defined $block->must_die) {
            isnt($nginx->check, q{}, $block->name . ' - nginx -t fails');
        }
        else {
            $nginx->start if defined $block->config;
            _exchange($block, $nginx);
        }

        _check_log($block, $nginx);
        $finish->($block);

        undef $nginx if defined $block->must_die;
    }

    return _stop($nginx);
}

sub _stop ($nginx) {
    return $nginx && is($nginx->stop, q{}, 'nginx stops cleanly');
}

sub _expand ($text = undef) {
    return ($text // q{})
        =~ s{\$(TEST_NGINX_\w+)}{$ENV{$1} // croak "$1 is not set"}ger;
}

sub _nginx ($block) {
    my (undef, %files) = split /^>>> (\S+)\n/m, _expand($block->user_files), -1;

    return Test::Gateway::Nginx->new(
        http   => _expand($block->http_config),
        server => "client_max_body_size 30M;\n" . _expand($block->config),
        files  => { map { ("../html/$_" => $files{$_}) } keys %files },
    );
}

sub _list ($value = undef) {
    return ref $value eq 'ARRAY' ? @{$value} : $value // ();
}

# A section holds one value for all requests, or an array with one for each.
sub _nth ($n, $value = undef) {
    return ref $value eq 'ARRAY' ? $value->[$n] : $value;
}

sub _bytes ($request, $headers) {
    my ($line, $body) = split /\n/, $request, 2;
    my @headers = split /\n/, $headers // q{};

    $body = ($body // q{}) =~ s/^\s+|\s+$//gar;
    push @headers, 'Content-Length: ' . length $body if length $body;

    return join "\r\n", "$line HTTP/1.1", 'Host: localhost', @headers, q{},
        $body;
}

sub _exchange ($block, $nginx) {
    my @requests = _list($block->pipelined_requests // $block->request);
    my @bytes    = map { _bytes($requests[$_], _nth($_, $block->more_headers)) }
        keys @requests;

    @bytes = join q{}, _list($block->raw_request) if $block->raw_request;
    croak $block->name . ' has no request' if !@bytes;

    my $client;

    if ($block->pipelined_requests) {
        $client = Test::Gateway::Client->new($nginx->port);
        $client->put(join q{}, @bytes);
    }

    for my $n (keys @bytes) {
        if (!$block->pipelined_requests) {
            $client = Test::Gateway::Client->new($nginx->port);
            $client->put($bytes[$n]);
        }

        _check_reply($block, $n, $client->reply($bytes[$n] =~ /^(\S+)/));
    }

    return;
}

sub _check_reply ($block, $n, $reply) {
    my $name = $block->name . " - request $n";
    my $body = _nth($n, $block->response_body);
    my $like = _nth($n, $block->response_body_like);

    is($reply->status, _nth($n, $block->error_code) // 200, "$name, status")
        or diag($reply->body);

    is($reply->body, $body, "$name, body")        if defined $body;
    like($reply->body, qr/$like/s, "$name, body") if defined $like;

    for my $line (split /\n/, _nth($n, $block->response_headers) // q{}) {
        my ($header, $value) = $line =~ /^!?\s*([^:]+)(?::\s*(.*))?$/;
        my $got = $reply->header($header);

        is(defined $value ? $got // q{} : $got, $value, "$name, $header");
    }

    return $check_body->($block, $reply->body, $n);
}

sub _patterns ($section = undef) {
    return
        map { ref ? $_ : qr/\Q$_\E/ }
        ref $section ? _list($section) : split /\n+/, $section // q{};
}

sub _check_log ($block, $nginx) {
    my $log = $nginx->error_log;

    like($log, $_, $block->name . ' - logged') for _patterns($block->error_log);
    unlike($log, $_, $block->name . ' - not logged')
        for _patterns($block->no_error_log);

    return;
}

1;
