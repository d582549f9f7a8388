package Test::Gateway::DNS;

# A name server on loopback.  It gives every name the same IPv4 address, in a
# record that expires at once, and asks no other server.

use v5.36;

use Carp qw(croak);
use File::Temp;
use IO::Select;
use IO::Socket::INET;
use POSIX  qw(_exit);
use Socket qw(inet_aton);

use Test::Gateway::Util qw(slurp spew);

my $HEADER_SIZE = 12;
my $NO_ERROR    = 0x8180;
my $FIRST_NAME  = 0xc000 | $HEADER_SIZE;
my $TYPE_A      = 1;
my $CLASS_IN    = 1;

sub new ($class, $address) {
    my $socket = IO::Socket::INET->new(LocalAddr => '127.0.0.1', Proto => 'udp')
        or croak "bind: $!";

    my $self = bless {
        dir   => File::Temp->newdir,
        port  => $socket->sockport,
        owner => $$,
    }, $class;

    $self->point_at($address);
    $self->{pid} = fork // croak "fork: $!";

    if (!$self->{pid}) {
        $self->_serve($socket);
        _exit(0);
    }

    return $self;
}

sub port ($self) {
    return $self->{port};
}

# Changes the address.  With an empty one, queries go unanswered.
sub point_at ($self, $address) {
    rename spew("$self->{dir}/next", $address), "$self->{dir}/address"
        or croak "rename: $!";

    return;
}

sub DESTROY ($self) {
    local $? = 0;
    return if $$ != $self->{owner} || !$self->{pid};

    kill KILL => $self->{pid};
    waitpid $self->{pid}, 0;

    return;
}

# Returns once the test has gone, however it ended.
sub _serve ($self, $socket) {
    my $select = IO::Select->new($socket);

    while (getppid == $self->{owner}) {
        $select->can_read(1) or next;

        my $peer    = recv $socket, my $query, 512, 0 or next;
        my $address = slurp("$self->{dir}/address") or next;

        send $socket, _response($query, $address), 0, $peer;
    }

    return;
}

# RFC 1035, section 4.1.  nginx sends one question and nothing after it.
sub _response ($query, $address) {
    my $id       = unpack 'n', $query;
    my $question = substr $query, $HEADER_SIZE;
    my $answer   = pack 'n3 N n/a', $FIRST_NAME, $TYPE_A, $CLASS_IN, 0,
        inet_aton($address);

    return pack('n6', $id, $NO_ERROR, 1, 1, 0, 0) . $question . $answer;
}

1;
