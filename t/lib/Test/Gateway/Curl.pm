package Test::Gateway::Curl;

# HTTP/2 requests, by way of curl.

use v5.36;

use Exporter qw(import);
use File::Temp;

use Test::Gateway::Reply;
use Test::Gateway::Util qw(capture patience slurp spew);

our @EXPORT_OK = qw(ask_http2);

# Sends a request of Test::Gateway::Client's to an nginx that has
# listen => 'http2'.  Returns a Test::Gateway::Reply.
sub ask_http2 ($nginx, $request) {
    my $dir = File::Temp->newdir;
    my ($method, $path) = split q{ }, $request->{line};
    my $headers = $request->{headers};

    my @arguments = map { (-H => "$_: " . ($headers->{$_} // q{})) }
        keys %{$headers};

    push @arguments, '--data-binary', '@' . spew("$dir/in", $request->{body})
        if exists $headers->{'Content-Length'};

    my (undef, $summary) = capture(
        qw(curl -q --silent --noproxy * --http2-prior-knowledge), @arguments,
        '--max-time'  => patience(),
        '--request'   => $method,
        '--output'    => spew("$dir/out", q{}),
        '--write-out' => '%{http_version} %{http_code} %{content_type}',
        'http://127.0.0.1:' . $nginx->port . $path
    );

    my ($status, $type) = $summary =~ /^2 (\d+) (.*)/
        or return Test::Gateway::Reply->new;

    return Test::Gateway::Reply->new(
        status  => $status,
        headers => { 'content-type' => $type },
        body    => slurp("$dir/out"),
    );
}

1;
