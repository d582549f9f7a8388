package Test::Gateway::Nginx;

# One nginx with the module, in a temporary folder laid out like Test::Nginx's.

use v5.36;

use Carp qw(croak);
use File::Temp;
use POSIX qw(WNOHANG);

use Test::Gateway::Util qw(
    free_port modules nginx_binary project reap sanitized slurp spawn spew
    wait_until
);

my $TROUBLE = qr/\[(?:alert|crit|emerg)\]|Sanitizer|runtime error:/;

# Options:
#
#   main, http, server   configuration for each of these levels
#   listen               parameters of "listen", such as http2
#   files                { NAME => BYTES }, written beside nginx.conf
#   workers              1 by default
#   log_level            info by default; notice at the most
#   memory               a cap on the address space in MiB, unless sanitized
sub new ($class, %options) {
    my $self = bless {
        (map { $_ => q{} } qw(main http server listen)),
        workers   => 1,
        log_level => 'info',
        dir       => File::Temp->newdir,
        port      => free_port(),
        owner     => $$,
        log_read  => 0,
    }, $class;

    spew($self->path('logs/error.log'), q{});

    return $self->configure(%options);
}

sub port ($self) {
    return $self->{port};
}

sub path ($self, $name) {
    return "$self->{dir}/$name";
}

sub error_log ($self) {
    return slurp($self->path('logs/error.log'));
}

# What was logged since the last call.
sub fresh_log ($self) {
    my $text = slurp($self->path('logs/error.log'), $self->{log_read});
    $self->{log_read} += length $text;

    return $text;
}

# A log from the first line that matches.
sub _excerpt ($log, $pattern) {
    return q{} if $log !~ $pattern;

    return substr $log, rindex($log, "\n", $-[0]) + 1, 8000;
}

# Runs "nginx -t".  Returns its complaint, or "" if it has none.
sub check ($self) {
    my $status = reap($self->_spawn('check', '-t', '-q'));
    my $report = _excerpt($self->error_log, qr/Sanitizer|runtime error:/);

    croak "nginx -t crashed ($status): $report"
        if $report || ($status != 0 && $status != 1 << 8);

    return $status ? $self->fresh_log : q{};
}

sub start ($self) {
    my $pid = $self->_spawn('run');
    my $gone;

    wait_until(sub { $self->workers || ($gone = waitpid $pid, WNOHANG) });
    croak "nginx did not start:\n", $self->error_log if $gone;

    $self->{pid} = $pid;

    return $self;
}

# The ids of the workers that take new connections.
sub workers ($self) {
    my @started = $self->error_log =~ /: start worker process (\d+)$/mg;

    return if @started < $self->{workers};
    return splice @started, -$self->{workers};
}

# Reloads with these options changed.  True once the old workers have stopped
# accepting connections; false if nginx rejects the configuration.
sub reload ($self, %options) {
    my @old    = $self->workers;
    my $path   = $self->path('logs/error.log');
    my $offset = -s $path;
    my $log;

    $self->configure(%options);
    kill HUP => $self->{pid};

    my $retired = sub {
        $log = slurp($path, $offset);
        return !grep { $log !~ /\b$_#\d+: gracefully shutting down/ } @old;
    };

    wait_until(sub { $retired->() || $log =~ /\[emerg\]/ });

    return $retired->();
}

# A figure of /proc/PID/status, such as VmRSS, in KiB and over all workers.
sub memory ($self, $figure) {
    my $sum = 0;

    $sum += (slurp("/proc/$_/status") =~ /^$figure:\s*(\d+)/m)[0]
        for $self->workers;

    return $sum;
}

# Stops gracefully, which is when nginx reports connections that were leaked.
# Returns what went wrong in its lifetime, but for log lines that were expected.
sub stop ($self, $expected = undef) {
    my $pid = delete $self->{pid} // return q{};

    kill QUIT => $pid;
    my $status = reap($pid, $self->workers);
    my $log    = $self->error_log;

    $log =~ s/^.*$expected.*\n//mg if $expected;

    return _excerpt($log, $TROUBLE)
        . ($status ? "nginx ended with status $status" : q{});
}

sub DESTROY ($self) {
    local $? = 0;
    return if $$ != $self->{owner} || !$self->{pid};

    kill TERM => $self->{pid};
    waitpid $self->{pid}, 0;

    return;
}

# The command for nginx, under the sanitizers if the tests are.
sub command ($class, $purpose = 'run') {
    return nginx_binary() if !sanitized();

    return 'env', "LD_PRELOAD=$ENV{TEST_NGINX_LD_PRELOAD}",
        'ASAN_OPTIONS=detect_leaks=1:detect_odr_violation=0',
        'UBSAN_OPTIONS=print_stacktrace=1',
        'LSAN_OPTIONS=print_suppressions=0:suppressions='
        . project("t/lib/lsan-$purpose.supp"), nginx_binary();
}

sub _spawn ($self, $purpose, @arguments) {
    my $log = $self->path('logs/error.log');
    my @cap;

    @cap = ('prlimit', '--as=' . ($self->{memory} << 20))
        if $self->{memory} && !sanitized();

    return spawn($log, @cap, $self->command($purpose),
        '-p', $self->path(q{}), '-e', $log, '-c', 'conf/nginx.conf',
        @arguments);
}

# Changes options, and writes the files that the next start or reload reads.
sub configure ($self, %options) {
    my $files = delete $options{files} // {};

    spew($self->path("conf/$_"), $files->{$_}) for keys %{$files};
    @{$self}{ keys %options } = values %options;

    my $modules = join q{ }, map { "load_module $_;" } modules();
    my $user    = $> == 0 ? 'user root;' : q{};
    my $temp    = join q{ },
        map { "${_}_temp_path ${_}_temp;" }
        qw(client_body proxy fastcgi uwsgi scgi);

    spew($self->path('conf/nginx.conf'), <<~"END");
        $modules $user $self->{main}
        daemon off;
        worker_processes $self->{workers};
        pid logs/nginx.pid;
        error_log logs/error.log $self->{log_level};

        events {
            worker_connections 1000;
        }

        http {
            access_log logs/access.log;
            default_type text/plain;
            $temp
            $self->{http}

            server {
                listen 127.0.0.1:$self->{port} $self->{listen};
                $self->{server}
            }
        }
        END

    return $self;
}

1;
