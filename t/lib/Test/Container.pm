package Test::Container;

# Runs the image as an engine would, with no engine: its entrypoint as process
# 1, as its user, with no capabilities, on a read-only root with a tmpfs at
# /tmp.  t/image/run.sh sets IMAGE_ROOT and IMAGE_JSON.

use v5.36;

use Carp qw(croak);
use File::Temp;
use IO::Socket::INET;
use POSIX qw(WNOHANG);

use Test::Gateway::Util qw(from_json project reap slurp spawn spew wait_until);

# The image's User, Entrypoint, StopSignal and so on.
sub config ($class) {
    return from_json(slurp($ENV{IMAGE_JSON}))->{OCIv1}{config};
}

# Options:
#
#   env        { NAME => VALUE }
#   files      { PATH => BYTES }, mounted over files of the image
#   packs      { NAME => BYTES }, mounted as the folder /etc/nginx/packs
#   tmpfs      the mount options of /tmp
#   arguments  for the entrypoint
sub new ($class, %options) {
    my $self   = bless { dir => File::Temp->newdir, owner => $$ }, $class;
    my $config = $class->config;
    my $env    = $options{env} // {};

    my ($user, $group) = split /:/, $config->{User};

    # An engine gives these to the user, so that /dev/stdout can be opened.
    chown $user, $group, map { spew("$self->{dir}/$_", q{}) } qw(out err);

    my @jail = (
        qw(unshare --mount --pid --kill-child),
        project('t/image/enter.sh'), $ENV{IMAGE_ROOT},
        $options{tmpfs} // 'mode=1777',
        $self->_volumes(%options), '--',
    );

    my @as_user = (
        'setpriv', "--reuid=$user", "--regid=$group",
        qw(--clear-groups --no-new-privs --bounding-set=-all --pdeathsig=KILL),
        qw(env -i PATH=/usr/sbin:/usr/bin),
        map { "$_=$env->{$_}" } grep { defined $env->{$_} } keys %{$env},
    );

    $self->{pid} = spawn(
        "$self->{dir}/out",
        'sh', '-c', 'exec "$@" 2>>"$0"', "$self->{dir}/err",
        @jail, @as_user, @{ $config->{Entrypoint} },
        @{ $options{arguments} // [] }
    );

    return $self;
}

# Returns once a port takes connections.
sub await ($self, $port) {
    my $ended;

    wait_until(
        sub {
            $ended = waitpid $self->{pid}, WNOHANG;
            return $ended || IO::Socket::INET->new("127.0.0.1:$port");
        }
    );

    if ($ended) {
        delete $self->{pid};
        croak "the container ended:\n", $self->stderr;
    }

    return $self;
}

sub stdout ($self) {
    return slurp("$self->{dir}/out");
}

sub stderr ($self) {
    return slurp("$self->{dir}/err");
}

# The ids of its processes as this machine knows them, process 1 first.
sub processes ($self) {
    return _descendants($self->{pid});
}

sub signal ($self, $name) {
    return kill $name, ($self->processes)[0];
}

# Waits for it to end, and returns its exit code, or -1 if it was killed.
sub exit_code ($self) {
    my $status = reap(delete $self->{pid});

    return $status & 127 ? -1 : $status >> 8;
}

sub stop ($self) {
    $self->signal($self->config->{StopSignal});

    return $self->exit_code;
}

sub DESTROY ($self) {
    local $? = 0;
    return if $$ != $self->{owner} || !$self->{pid};

    $self->signal('KILL');
    $self->exit_code;

    return;
}

sub _descendants ($pid) {
    my $children = eval { slurp("/proc/$pid/task/$pid/children") } // q{};

    return map { ($_, _descendants($_)) } split q{ }, $children;
}

# SOURCE:TARGET for each mount.  Like an engine, it replaces two files that the
# image has from the machine that built it.
sub _volumes ($self, %options) {
    my %files = (
        '/etc/hosts'       => "127.0.0.1 localhost\n",
        '/etc/resolv.conf' => q{},
        %{ $options{files} // {} },
    );
    my $packs = $options{packs} // {};
    my $mask  = umask oct 22;

    mkdir "$self->{dir}/packs";
    spew("$self->{dir}/packs/$_", $packs->{$_}) for keys %{$packs};
    spew("$self->{dir}/files$_",  $files{$_})   for keys %files;
    umask $mask;

    return "$self->{dir}/packs:/etc/nginx/packs",
        map { "$self->{dir}/files$_:$_" } keys %files;
}

1;
