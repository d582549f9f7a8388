package Test::Deployments::Tap;

# Sends a request to nginx and plays its backend meanwhile, in HTTP, FastCGI,
# uwsgi and SCGI.  It keeps HTTP as raw bytes, so that a request which is
# malformed, or is really two, shows as it arrived.

use v5.36;

use Carp qw(croak);
use File::Temp;
use IO::Select;
use IO::Socket::INET;
use IO::Socket::UNIX;

use Test::Gateway::Client qw(bytes_of);
use Test::Gateway::Util   qw(patience);

my %FCGI = (END_REQUEST => 3, PARAMS => 4, STDIN => 5, STDOUT => 6);

my $HTTP_OK = "HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n";
my $CGI_OK  = "Status: 200 OK\r\n\r\n";

# A protocol's parser, which returns nothing until the message is whole, and
# its response.
my %PROTOCOLS = (
    http    => [ \&_http,  $HTTP_OK ],
    uwsgi   => [ \&_uwsgi, $HTTP_OK ],
    scgi    => [ \&_scgi,  $CGI_OK ],
    fastcgi => [
        \&_fastcgi,
        _record(STDOUT => $CGI_OK)
            . _record(STDOUT      => q{})
            . _record(END_REQUEST => "\0" x 8)
    ],
);

sub new ($class) {
    my $self = bless { dir => File::Temp->newdir }, $class;

    for my $name (keys %PROTOCOLS) {
        $self->{listeners}{$name}
            = IO::Socket::UNIX->new(Local => "$self->{dir}/$name", Listen => 8)
            or croak "listen: $!";
    }

    return $self;
}

# An upstream for each protocol: http_backend, fastcgi_backend and so on.
sub upstreams ($self) {
    return join q{},
        map { "upstream ${_}_backend { server unix:$self->{dir}/$_; }\n" }
        sort keys %PROTOCOLS;
}

# Returns the client's status, then each message that reached the backend:
# { bytes } for HTTP, and { params, body } for the others.  nginx closes the
# client's connection only after its mirrors have ended, so none is missed.
sub exchange ($self, $port, $request) {
    my %protocol = reverse %{ $self->{listeners} };

    my %headers = (%{ $request->{headers} }, Connection => 'close', Via => 't');
    my $client  = IO::Socket::INET->new("127.0.0.1:$port")
        or croak "connect: $!";

    my $select   = IO::Select->new($client, values %{ $self->{listeners} });
    my $response = q{};
    my @messages;

    syswrite $client, bytes_of({ %{$request}, headers => \%headers });

    while (my ($ready) = $select->can_read(patience())) {
        if ($ready != $client) {
            push @messages, _serve($ready, $protocol{$ready});
        }
        elsif (!sysread $client, $response, 1 << 16, length $response) {
            return (($response =~ /^\S+ (\d+)/)[0] // 0, @messages);
        }
    }

    croak "no response to $request->{line}";
}

sub _serve ($listener, $protocol) {
    my ($parse, $response) = @{ $PROTOCOLS{$protocol} };

    my $socket = $listener->accept or croak "accept: $!";
    my $select = IO::Select->new($socket);
    my $bytes  = q{};

    while ($select->can_read(patience())) {
        sysread $socket, $bytes, 1 << 16, length $bytes or last;

        my $message = $parse->($bytes) or next;

        syswrite $socket, $response;

        return $message;
    }

    croak "a $protocol request was cut short: $bytes";
}

# The path may have brought blank lines, so the real end of the head is the
# first one after the Via header that exchange() adds.
sub _http ($bytes) {
    my ($head, $body) = $bytes =~ /\A(.*\nVia: t\r.*?\n\r\n)(.*)\z/s or return;
    my ($length) = $head =~ /.*\nContent-Length: (\d+)/s;

    return if length $body < ($length // 0);
    return { bytes => $bytes };
}

sub _cgi ($body, %params) {
    return if length $body < ($params{CONTENT_LENGTH} || 0);

    # These differ from one connection to the next.
    delete @params{qw(REMOTE_PORT SERVER_PORT DOCUMENT_ROOT)};

    return { params => \%params, body => $body };
}

sub _uwsgi ($bytes) {
    return if length $bytes < 4;

    my $size = unpack 'x v', $bytes;
    return if length $bytes < 4 + $size;

    my ($params, $body) = unpack "x4 a$size a*", $bytes;

    return _cgi($body, unpack '(v/a)*', $params);
}

sub _scgi ($bytes) {
    my ($size, $rest) = $bytes =~ /\A(\d+):(.*)\z/s or return;
    return if length $rest <= $size;

    my ($params, $body) = unpack "a$size x a*", $rest;

    return _cgi($body, $params =~ /([^\0]*)\0/g);
}

sub _record ($type, $content) {
    return pack('C C n n x2', 1, $FCGI{$type}, 1, length $content) . $content;
}

sub _fastcgi ($bytes) {
    my %streams = map { $_ => q{} } values %FCGI;

    while (length $bytes >= 8) {
        my ($type, $size, $padding) = unpack 'x C x2 n C', $bytes;
        return if length $bytes < 8 + $size + $padding;

        return _cgi($streams{$type}, _pairs($streams{ $FCGI{PARAMS} }))
            if $type == $FCGI{STDIN} && $size == 0;

        $streams{$type} .= substr $bytes, 8, $size;
        substr $bytes, 0, 8 + $size + $padding, q{};
    }

    return;
}

# FastCGI's names and values.  A length takes four bytes if its top bit is set.
sub _pairs ($bytes) {
    my @pairs;

    while (length $bytes) {
        my @lengths = map {
                  ord $bytes < 0x80
                ? ord substr($bytes, 0, 1, q{})
                : 0x7fff_ffff & unpack('N', substr $bytes, 0, 4, q{})
        } qw(name value);

        push @pairs, map { substr $bytes, 0, $_, q{} } @lengths;
    }

    return @pairs;
}

1;
