package Test::Gateway::HTTP2Client;

# One HTTP/2 request whose DATA frames the test chooses.  There is no flow
# control, so the body must fit in nginx's first window of 64 KB.

use v5.36;

use parent 'Test::Gateway::Client';

use Test::Gateway::Reply;

my %TYPE = (DATA => 0, HEADERS => 1, RST_STREAM => 3, SETTINGS => 4);

my $END_STREAM  = 1;
my $END_HEADERS = 4;

# The statuses in HPACK's static table, by the byte that stands for each.
my %STATUS = ("\x88" => 200, "\x8c" => 400, "\x8d" => 404, "\x8e" => 500);

sub _frame ($type, $flags, $payload) {
    my $stream = $type eq 'SETTINGS' ? 0 : 1;

    return pack 'N C N a*', length($payload) << 8 | $TYPE{$type}, $flags,
        $stream, $payload;
}

sub _data ($bytes, $flags) {
    my @pieces = unpack '(a16384)*', $bytes;
    my $final  = pop @pieces // q{};

    return join q{}, (map { _frame('DATA', 0, $_) } @pieces),
        _frame('DATA', $flags, $final);
}

# Sends a request's headers and so much of its body, in one write.  If that is
# all of it, the last frame ends the stream.
sub start ($self, $request, $length = length $request->{body}) {
    my ($method, $path) = split q{ }, $request->{line};
    my %headers = %{ $request->{headers} };

    my @fields = (
        [ ':method',    $method ],
        [ ':scheme',    'http' ],
        [ ':path',      $path ],
        [ ':authority', delete $headers{Host} ],
        map { [ lc, $headers{$_} ] } grep { defined $headers{$_} } keys %headers
    );

    my $block = join q{}, map { pack 'x C/a C/a', @{$_} } @fields;
    my $flags = $length == length $request->{body} ? $END_STREAM : 0;

    $self->put("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"
            . _frame('SETTINGS', 0,            q{})
            . _frame('HEADERS',  $END_HEADERS, $block)
            . _data(substr($request->{body}, 0, $length), $flags));

    return $self;
}

# Sends the rest of the body.
sub finish ($self, $bytes) {
    $self->put(_data($bytes, $END_STREAM));

    return $self;
}

# The response's status and body, without its headers.
sub reply ($self, @) {
    my ($status, $body) = (0, q{});

    while (defined(my $head = $self->_take(9))) {
        my ($word, $flags) = unpack 'N C', $head;
        my $type    = $word & 0xff;
        my $payload = $self->_take($word >> 8) // last;

        last if $type == $TYPE{RST_STREAM};

        if ($type == $TYPE{HEADERS}) {
            $status = $STATUS{ substr $payload, 0, 1 } // substr $payload, 2, 3;
        }
        elsif ($type == $TYPE{DATA}) {
            $body .= $payload;
        }
        else {
            next;
        }

        return Test::Gateway::Reply->new(status => $status, body => $body)
            if $flags & $END_STREAM;
    }

    return Test::Gateway::Reply->new;
}

1;
