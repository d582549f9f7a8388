package Test::Gateway::Util;

# Paths, files, ports and processes for the tests.

use v5.36;

use Carp           qw(croak);
use Cwd            qw(abs_path);
use Exporter       qw(import);
use File::Basename qw(dirname);
use File::Path     qw(make_path);
use File::Spec;
use File::Temp;
use IO::Socket::INET;
use JSON::PP    ();
use POSIX       qw(WNOHANG _exit);
use Time::HiRes qw(sleep time);

our @EXPORT_OK = qw(
    project cli modules debian_modules nginx_binary sanitized slurp spew
    to_json from_json free_port patience wait_until spawn reap capture
);

my $ROOT = abs_path(dirname(__FILE__) . '/../../../..');
my $JSON = JSON::PP->new->utf8->canonical->allow_nonref;

my @reserved;

# The absolute path of a file of the project.
sub project ($path) {
    return "$ROOT/$path";
}

sub cli () {
    return File::Spec->rel2abs($ENV{ACCOUNT_VALIDATE}
            // project('build/account-validate'));
}

sub modules () {
    my $list = $ENV{TEST_NGINX_LOAD_MODULES};

    return project('build/ngx_http_account_validate_module.so')
        if !defined $list;

    return map { File::Spec->rel2abs($_) } split q{ }, $list;
}

# The lines that load some of Debian's modules; none if this nginx cannot.
sub debian_modules (@names) {
    my @files = map { "/usr/lib/nginx/modules/$_.so" } @names;

    return if $ENV{TEST_NGINX_BINARY} || sanitized() || grep { !-f } @files;

    return join q{}, map { "load_module $_;" } @files;
}

# Debian keeps nginx outside an ordinary user's PATH.
sub nginx_binary () {
    return $ENV{TEST_NGINX_BINARY} if $ENV{TEST_NGINX_BINARY};

    my ($found) = grep { -f && -x } map { "$_/nginx" } File::Spec->path,
        '/usr/sbin';

    return $found // croak 'nginx is not installed';
}

sub sanitized () {
    return !!$ENV{TEST_NGINX_LD_PRELOAD};
}

sub slurp ($path, $offset = 0) {
    open my $in, '<:raw', $path or croak "$path: $!";
    seek $in, $offset, 0;
    my $bytes = do { local $/ = undef; <$in> };
    close $in or croak "$path: $!";

    return $bytes // q{};
}

sub spew ($path, $bytes) {
    make_path(dirname($path));

    open my $out, '>:raw', $path or croak "$path: $!";
    print {$out} $bytes;
    close $out or croak "$path: $!";

    return $path;
}

sub to_json ($value) {
    return $JSON->encode($value);
}

sub from_json ($bytes) {
    return $JSON->decode($bytes);
}

# A loopback port that stays ours until the test ends.  It is bound but not
# listened on: nginx can listen there, and until then it refuses connections.
sub free_port () {
    my $socket = IO::Socket::INET->new(
        LocalAddr => '127.0.0.1',
        Proto     => 'tcp',
        ReuseAddr => 1,
    ) or croak "bind: $!";

    push @reserved, $socket;

    return $socket->sockport;
}

# The seconds after which a wait is taken for a hang.
sub patience () {
    return $ENV{TEST_NGINX_TIMEOUT} // 30;
}

# The condition's first true value, or false if none comes.
sub wait_until ($condition) {
    my $deadline = time + patience();
    my $value;

    while (!($value = $condition->()) && time < $deadline) {
        sleep 0.003;
    }

    return $value;
}

# Starts a command, whose output is appended to a file.  Returns its id.
sub spawn ($output, @command) {
    my $pid = fork // croak "fork: $!";
    return $pid if $pid;

    open STDIN,  '<',  '/dev/null' or _exit(127);
    open STDOUT, '>>', $output     or _exit(127);
    open STDERR, '>&', \*STDOUT    or _exit(127);

    exec { $command[0] } @command or _exit(127);
}

# A child's wait status.  One that does not end is killed, with @others.
sub reap ($pid, @others) {
    if (!wait_until(sub { waitpid $pid, WNOHANG })) {
        kill KILL => $pid, @others;
        waitpid $pid, 0;
    }

    return $?;
}

# Runs a command.  Returns its wait status and all that it printed.
sub capture (@command) {
    my $output = File::Temp->new;
    my $status = reap(spawn("$output", @command));

    return ($status, slurp("$output"));
}

1;
