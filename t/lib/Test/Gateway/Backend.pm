package Test::Gateway::Backend;

# The service behind the gateway, a process for each connection.  It records
# each request before it answers, with the status that X-Answer asks for.
#
# Below /_state/ it answers look-ups from `state`, { NAME => { ID => REPLY } },
# where a token's ID is its bearer value.  A REPLY is an object to encode, or
# a function that is given the connection (a Test::Gateway::Wire) to answer on.

use v5.36;

use Carp        qw(croak);
use Digest::MD5 qw(md5_hex);
use Exporter    qw(import);
use Fcntl       qw(LOCK_EX LOCK_SH);
use File::Temp;
use IO::File;
use IO::Select;
use IO::Socket::INET;
use POSIX    qw(_exit);
use Storable qw(freeze thaw);

use Test::Gateway::Util qw(free_port slurp spew to_json);
use Test::Gateway::Wire;

our @EXPORT_OK = qw(response);

sub response ($status, $body, @headers) {
    return join "\r\n", "HTTP/1.1 $status Status",
        'Content-Type: application/json', 'Content-Length: ' . length $body,
        @headers, q{}, $body;
}

# Options: state; and record, a function that picks the requests to record.
sub new ($class, %options) {
    my $self = bless {
        state  => {},
        record => sub ($) { 1 },
        %options,
        dir      => File::Temp->newdir,
        port     => free_port(),
        owner    => $$,
        offset   => 0,
        requests => [],
        lookups  => [],
    }, $class;

    spew("$self->{dir}/$_", q{}) for qw(journal gate);

    return $self->start;
}

sub port ($self) {
    return $self->{port};
}

# The nginx configuration that names this service "backend".
sub upstream ($self) {
    return <<~"END";
        upstream backend {
            server 127.0.0.1:$self->{port} max_fails=0;
            keepalive 64;
        }
        proxy_http_version 1.1;
        proxy_set_header Connection "";
        END
}

# The requests since the last call, look-ups aside: { line, headers, body }.
sub requests ($self) {
    return splice @{ $self->_catch_up->{requests} };
}

# The look-ups since the last call, in the same form.
sub lookups ($self) {
    return splice @{ $self->_catch_up->{lookups} };
}

# How many look-ups the next call of lookups() would return.
sub pending_lookups ($self) {
    return scalar @{ $self->_catch_up->{lookups} };
}

# Look-ups are recorded but not answered from hold() until release().
sub hold ($self) {
    $self->{gate} = $self->_lock(LOCK_EX);

    return;
}

sub release ($self) {
    delete $self->{gate};

    return;
}

sub start ($self) {
    my $listener = IO::Socket::INET->new(
        LocalAddr => "127.0.0.1:$self->{port}",
        Listen    => 1024,
        ReuseAddr => 1,
    ) or croak "listen: $!";

    my $pid = fork // croak "fork: $!";
    setpgrp $pid, $pid;

    if (!$pid) {
        local @SIG{qw(CHLD TERM)} = qw(IGNORE DEFAULT);
        $self->_accept($listener);
        kill KILL => -$$;
    }

    $self->{pid} = $pid;

    return $self;
}

# Drops every connection, and refuses new ones until start().
sub stop ($self) {
    my $pid = delete $self->{pid} // return;

    kill KILL => -$pid;
    waitpid $pid, 0;

    return;
}

sub DESTROY ($self) {
    local $? = 0;
    $self->stop if $$ == $self->{owner};

    return;
}

# Returns once the test has gone, however it ended.
sub _accept ($self, $listener) {
    my $select = IO::Select->new($listener);

    while (getppid == $self->{owner}) {
        $select->can_read(1) or next;

        my $socket = $listener->accept or next;
        next if fork // next;

        close $listener;
        eval { $self->_serve(Test::Gateway::Wire->new($socket)); 1 }
            or print {*STDERR} "backend: $@";
        _exit(0);
    }

    return;
}

sub _serve ($self, $wire) {
    while (my $request = $wire->read_head) {
        $request->{line} =~ s{ HTTP/1[.][01]$}{};
        $request->{body} = $wire->read_body($request->{headers});

        $self->_record($request) if $self->{record}->($request);
        return                   if !defined $request->{body};

        my $reply
            = _is_lookup($request)
            ? $self->_look_up($request)
            : _answer($request);

        return $reply->($wire) if ref $reply;

        $wire->put($reply);
    }

    return;
}

sub _is_lookup ($request) {
    return $request->{line} =~ m{^\S+ /_state/};
}

sub _answer ($request) {
    return response(
        $request->{headers}{'x-answer'} // 200,
        $request->{line} =~ /^HEAD / ? q{} : qq({"backend":true}\n),
        'X-Body-MD5: ' . md5_hex($request->{body})
    );
}

sub _look_up ($self, $request) {
    my ($name, $id) = $request->{line} =~ m{ /_state/([^/?]*)/?(.*)};

    $self->_lock(LOCK_SH);

    $id = ($request->{headers}{authorization} // q{}) =~ s/^Bearer //r
        if $name eq 'token';

    my $reply = $self->{state}{$name}{$id};

    return $reply if ref $reply eq 'CODE';
    return response(200, to_json($reply))    if $reply;
    return response(200, '{"active":false}') if $name eq 'token';
    return response(404, '{}');
}

# The lock lasts for as long as the handle that is returned.
sub _lock ($self, $mode) {
    my $gate = IO::File->new("$self->{dir}/gate", '<') or croak "gate: $!";
    flock $gate, $mode or croak "gate: $!";

    return $gate;
}

sub _record ($self, $request) {
    open my $journal, '>>:raw', "$self->{dir}/journal" or croak "journal: $!";
    syswrite $journal, pack 'N/a', freeze($request);
    close $journal or croak "journal: $!";

    return;
}

sub _catch_up ($self) {
    my $bytes = slurp("$self->{dir}/journal", $self->{offset});

    while (length $bytes > 4) {
        my $size = 4 + unpack 'N', $bytes;
        last if length $bytes < $size;

        my $request = thaw(unpack 'N/a', substr $bytes, 0, $size, q{});

        push @{ $self->{ _is_lookup($request) ? 'lookups' : 'requests' } },
            $request;
        $self->{offset} += $size;
    }

    return $self;
}

1;
