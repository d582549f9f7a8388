package Test::Gateway::Wire;

# HTTP/1 messages on a socket, for the client and the backend alike.

use v5.36;

use IO::Select;
use Socket qw(IPPROTO_TCP MSG_NOSIGNAL SOL_SOCKET SO_LINGER TCP_NODELAY);

# Without a time-out, reads wait for as long as the peer is there.
sub new ($class, $socket, $timeout = undef) {
    setsockopt $socket, IPPROTO_TCP, TCP_NODELAY, 1;

    return bless {
        socket  => $socket,
        select  => IO::Select->new($socket),
        timeout => $timeout,
        buffer  => q{},
    }, $class;
}

# False if the peer has gone.
sub put ($self, $bytes) {
    while (length $bytes) {
        my $sent = send $self->{socket}, $bytes, MSG_NOSIGNAL or return 0;
        substr $bytes, 0, $sent, q{};
    }

    return 1;
}

# { line, headers }, with lower-case names and repeated values joined.
sub read_head ($self) {
    my $head = $self->_through("\r\n\r\n") // return;
    my ($line, @fields) = split /\r\n/, $head;
    my %headers;

    for my $field (@fields) {
        my ($name, $value) = split /:[ ]*/, $field, 2;
        $headers{ lc $name } = join ', ', $headers{ lc $name } // (), $value;
    }

    return { line => $line, headers => \%headers };
}

# The body that these headers announce, or undef if it is cut short.
sub read_body ($self, $headers) {
    return $self->_take($headers->{'content-length'} // 0)
        if !$headers->{'transfer-encoding'};

    my $body = q{};

    while (my $size = hex($self->_through("\r\n") // return)) {
        $body .= $self->_take($size) // return;
        $self->_take(2) // return;
    }

    $self->_take(2) // return;

    return $body;
}

# Waits until the peer closes the connection.  Returns what it still sent.
sub drain ($self) {
    1 while $self->_fill;

    return $self->_take(length $self->{buffer});
}

sub hang_up ($self) {
    return close $self->{socket};
}

# Ends the connection with a TCP reset.
sub abort ($self) {
    setsockopt $self->{socket}, SOL_SOCKET, SO_LINGER, pack 'ii', 1, 0;

    return $self->hang_up;
}

sub _fill ($self) {
    return $self->{select}->can_read($self->{timeout})
        && sysread $self->{socket}, $self->{buffer}, 1 << 16,
        length $self->{buffer};
}

sub _take ($self, $size) {
    while (length $self->{buffer} < $size) {
        $self->_fill or return;
    }

    return substr $self->{buffer}, 0, $size, q{};
}

sub _through ($self, $end) {
    my $at;

    while (($at = index $self->{buffer}, $end) < 0) {
        $self->_fill or return;
    }

    return substr $self->_take($at + length $end), 0, $at;
}

1;
