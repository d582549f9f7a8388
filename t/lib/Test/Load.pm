package Test::Load;

# Clients, a process each, that send requests in turn until they are stopped.
# Each request has a connection of its own and a unique X-Id.

use v5.36;

use Carp qw(croak);
use File::Temp;
use POSIX       qw(_exit);
use Time::HiRes qw(sleep);

use Test::Gateway::Client;
use Test::Gateway::Reply;
use Test::Gateway::Util qw(from_json reap slurp spew to_json wait_until);

my $CLIENTS = 4;

# A client stops by itself after this many, or once the test has gone.
my $MAX_REQUESTS = 30_000;

# $requests is { NAME => REQUEST }.  $describe makes a hash of a reply.
sub new ($class, $port, $requests, $describe) {
    my $self = bless {
        dir      => File::Temp->newdir,
        owner    => $$,
        port     => $port,
        requests => $requests,
        describe => $describe,
    }, $class;

    spew("$self->{dir}/journal", q{});

    for my $client (1 .. $CLIENTS) {
        my $pid = fork // croak "fork: $!";

        _exit(eval { $self->_send($client); 1 } ? 0 : 1) if !$pid;
        push @{ $self->{pids} }, $pid;
    }

    return $self;
}

# Waits for this many more answers.  False if they do not come.
sub advance ($self, $count) {
    my $journal = "$self->{dir}/journal";
    my $offset  = -s $journal;

    return wait_until(sub { slurp($journal, $offset) =~ tr/\n// >= $count });
}

# Returns each request's description, with its id and its name.
sub stop ($self) {
    spew("$self->{dir}/stop", q{});

    my @failed = grep { reap($_) } splice @{ $self->{pids} };
    croak 'a client failed' if @failed;

    return map { from_json($_) } split /\n/, slurp("$self->{dir}/journal");
}

sub _send ($self, $client) {
    my @names = sort keys %{ $self->{requests} };

    srand $client;

    for my $n (1 .. $MAX_REQUESTS) {
        last if -e "$self->{dir}/stop" || getppid != $self->{owner};

        my $id      = "$client.$n";
        my $name    = $names[ rand @names ];
        my $request = $self->{requests}{$name};

        $request->{headers}{'X-Id'} = $id;

        my $reply
            = eval { Test::Gateway::Client->new($self->{port})->ask($request) }
            // Test::Gateway::Reply->new;

        $self->_record(
            { %{ $self->{describe}->($reply) }, id => $id, name => $name });

        sleep 0.005;
    }

    return;
}

sub _record ($self, $entry) {
    open my $journal, '>>:raw', "$self->{dir}/journal" or croak "journal: $!";
    syswrite $journal, to_json($entry) . "\n";
    close $journal or croak "journal: $!";

    return;
}

1;
