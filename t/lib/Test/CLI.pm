package Test::CLI;

# Runs account-validate, and makes files and packs for it.

use v5.36;

use Carp       qw(croak);
use Exporter   qw(import);
use File::Temp qw(tempdir);
use POSIX      qw(_exit);
use Test::More;

use Test::Gateway::Reply;
use Test::Gateway::Util qw(cli reap slurp spew to_json);

our @EXPORT_OK = qw(
    run run_shell outcome misuse file document operation pack_of
);

my $DIR   = tempdir(CLEANUP => 1);
my $files = 0;

# Writes bytes, or a reference as JSON, and returns the file's path.
sub file ($content, $name = 'file-' . ++$files . '.json') {
    return spew("$DIR/$name", ref $content ? to_json($content) : $content);
}

# An operation that needs a JSON body of this schema.
sub operation ($schema, %more) {
    return {
        requestBody => {
            required => \1,
            content  => { 'application/json' => { schema => $schema } },
        },
        %more,
    };
}

sub document ($paths, %more) {
    return {
        openapi => '3.1.0',
        info    => { title => 'Test', version => '1' },
        paths   => $paths,
        %more,
    };
}

# The file of a pack whose one operation is POST /x.
sub pack_of ($schema, %more) {
    return file(document({ '/x' => { post => operation($schema) } }, %more));
}

# Runs a line of sh, in which "$@" is the program with these arguments.
# Returns { exit, out, err }.
sub run_shell ($line, @arguments) {
    my $pid = fork // croak "fork: $!";

    if (!$pid) {
        open STDIN,  '<', '/dev/null' or _exit(127);
        open STDOUT, '>', "$DIR/out"  or _exit(127);
        open STDERR, '>', "$DIR/err"  or _exit(127);

        exec 'sh', '-c', $line, 'sh', cli(), @arguments or _exit(127);
    }

    my $status = reap($pid);

    return {
        exit => $status & 127 ? "signal $status" : $status >> 8,
        out  => slurp("$DIR/out"),
        err  => slurp("$DIR/err"),
    };
}

sub run (@arguments) {
    return run_shell('exec "$@"', @arguments);
}

# A run of "check" as its exit status, and "rule field" for each error.
sub outcome ($run) {
    return join q{ }, $run->{exit},
        Test::Gateway::Reply->new(body => $run->{out})->summary || ();
}

# The run ended with 2, no output, and one line that gives this cause.
sub misuse ($run, $cause, $name) {
    local $Test::Builder::Level = $Test::Builder::Level + 1;

    return like "$run->{exit} $run->{out}$run->{err}",
        qr/\A2 account-validate: .*$cause.*\n\z/, $name;
}

1;
