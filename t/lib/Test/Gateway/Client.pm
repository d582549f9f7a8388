package Test::Gateway::Client;

# One connection to nginx, which sends exactly the bytes that it is given.

use v5.36;

use parent 'Test::Gateway::Wire';

use Carp     qw(croak);
use Exporter qw(import);
use IO::Socket::INET;

use Test::Gateway::Reply;
use Test::Gateway::Util qw(patience to_json);

our @EXPORT_OK = qw(request head_of bytes_of chunk);

# request('POST /v1/accounts', BODY, HEADER => VALUE, ...).  BODY is bytes,
# or a reference to encode.  A VALUE of undef removes a default header, and
# an array repeats one.
sub request ($line, $body = undef, %headers) {
    $body = to_json($body) if ref $body;

    my %defaults = (Host => 'localhost');

    if (defined $body) {
        $defaults{'Content-Type'}   = 'application/json';
        $defaults{'Content-Length'} = length $body
            if !$headers{'Transfer-Encoding'};
    }

    return {
        line    => $line,
        body    => $body // q{},
        headers => { %defaults, %headers },
    };
}

sub head_of ($request) {
    my $head = "$request->{line} HTTP/1.1\r\n";

    for my $name (sort keys %{ $request->{headers} }) {
        my $value = $request->{headers}{$name} // next;
        $head .= "$name: $_\r\n" for ref $value ? @{$value} : $value;
    }

    return "$head\r\n";
}

sub chunk ($bytes) {
    return sprintf "%x\r\n%s\r\n", length $bytes, $bytes;
}

sub bytes_of ($request) {
    return head_of($request) . $request->{body}
        if !$request->{headers}{'Transfer-Encoding'};

    return join q{}, head_of($request),
        map { chunk($_) } (grep { length } unpack '(a1000)*', $request->{body}),
        q{};
}

sub new ($class, $port) {
    my $socket = IO::Socket::INET->new("127.0.0.1:$port")
        or croak "connect to port $port: $!";

    return $class->SUPER::new($socket, patience());
}

# Sends a request without waiting for the response.
sub start ($self, $request) {
    $self->put(bytes_of($request));

    return $self;
}

# The next response, be it "100 Continue", to a request with this method.
sub reply ($self, $method = 'GET') {
    my $head = $self->read_head // return Test::Gateway::Reply->new;
    my $body = $method eq 'HEAD' ? q{} : $self->read_body($head->{headers});

    return Test::Gateway::Reply->new if !defined $body;

    return Test::Gateway::Reply->new(
        status  => (split q{ }, $head->{line})[1],
        headers => $head->{headers},
        body    => $body,
    );
}

sub ask ($self, $request) {
    return $self->start($request)->reply($request->{line} =~ /^(\S+)/);
}

1;
