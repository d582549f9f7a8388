package Test::Gateway::HTTP2;

# HTTP/2 requests, by way of nghttp.  Debian 12's curl loses a response that
# comes before the end of the upload.

use v5.36;

use Exporter qw(import);
use File::Temp;

use Test::Gateway::Reply;
use Test::Gateway::Util qw(capture from_json patience slurp spew);

our @EXPORT_OK = qw(ask_http2);

# Sends a request of Test::Gateway::Client's to an nginx that has
# listen => 'http2'.  Returns a Test::Gateway::Reply.
sub ask_http2 ($nginx, $request) {
    my ($method, $path) = split q{ }, $request->{line};

    my $dir       = File::Temp->newdir;
    my %headers   = (%{ $request->{headers} }, ':method' => $method);
    my @arguments = ("--har=$dir/har", '--timeout=' . patience());

    push @arguments, '--data=' . spew("$dir/body", $request->{body})
        if exists $headers{'Content-Length'};
    push @arguments, '--no-content-length'
        if !defined $headers{'Content-Length'};

    delete @headers{qw(Host Content-Length)};
    push @arguments, map { "--header=$_: $headers{$_}" } keys %headers;

    my (undef, $body)
        = capture('nghttp', @arguments,
        'http://127.0.0.1:' . $nginx->port . $path);

    my $response = from_json(slurp("$dir/har"))->{log}{entries}[0]{response}
        // return Test::Gateway::Reply->new;

    return Test::Gateway::Reply->new(
        status  => $response->{status},
        headers => { map { @{$_}{qw(name value)} } @{ $response->{headers} } },
        body    => $body,
    );
}

1;
