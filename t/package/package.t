# What "make deb" and "make install" deliver works away from the checkout.
# "make test-package" builds the package and runs this.

use v5.36;

use lib 't/lib';

use Digest::SHA qw(sha256_hex);
use File::Temp;
use Test::More;

use Test::Gateway;
use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(sample_text);
use Test::Gateway::Util    qw(capture project slurp);

my $PACKAGE = 'libnginx-mod-http-account-validate';
my $MODULE  = 'ngx_http_account_validate_module.so';

my $deb = $ENV{PACKAGE_FILE} // BAIL_OUT('run "make test-package"');
my $tmp = File::Temp->newdir;

# Returns what the command printed.  One of them is a whole build.
sub run (@command) {
    local $ENV{TEST_NGINX_TIMEOUT} = 900;

    my ($status, $output) = capture(@command);

    BAIL_OUT("@command: $output") if $status;

    return $output;
}

sub installation_works ($prefix) {
    my $docs = "$prefix/share/doc/$PACKAGE";

    local $ENV{TEST_NGINX_LOAD_MODULES} = "$prefix/lib/nginx/modules/$MODULE";

    my $gateway = Test::Gateway->new(server => 'account_validate alpaca;');
    my ($good, $bad) =
        map { request('POST /v1/accounts', sample_text("alpaca-$_")) }
        qw(individual refused);

    $gateway->passes($good, 'a good application passes');
    $gateway->refuses($bad, 422, 'a bad one is refused');
    $gateway->stop;

    my ($status, $verdict) = capture(
        'env', '-C', q{/}, "$prefix/bin/account-validate",
        qw(check alpaca POST /v1/accounts),
        "$docs/examples/alpaca-refused.json"
    );

    is $status >> 8, 1, 'the program refuses it too';
    like $verdict, qr/"address[.]po-box"/, 'and says why';

    is slurp("$docs/conf.example"), slurp(project('conf.example')),
        'the example configuration is there';
    like run('ls', "$prefix/share/man/man1"), qr/^account-validate[.]1/,
        'so is the man page';

    return;
}

subtest 'the package' => sub {
    run('dpkg-deb', '--extract', $deb, "$tmp/deb");
    installation_works("$tmp/deb/usr");

    my $available = "$tmp/deb/usr/share/nginx/modules-available";

    is slurp("$available/mod-http-account-validate.conf"),
        "load_module modules/$MODULE;\n", 'it has nginx load the module';

    my $depends = run('dpkg-deb', '--field', $deb, 'Depends');

    like $depends, qr/\b$_/, "it depends on $_"
        for qw(nginx-abi- libjansson libpcre2 libyaml);
};

subtest 'make install' => sub {
    run('make', 'install', "DESTDIR=$tmp/a stage", 'PREFIX=/opt/edge');
    rename "$tmp/a stage", "$tmp/stage" or BAIL_OUT("rename: $!");

    is run('ls', "$tmp/stage"), "opt\n", 'everything is under the prefix';
    installation_works("$tmp/stage/opt/edge");
};

subtest 'a clone' => sub {
    plan skip_all => 'not a git checkout' if !-e project('.git');

    my $clone = "$tmp/parent/clone";

    run('git', 'clone', '--quiet', 'file://' . project(q{}), $clone);
    run('env', '-u', 'MAKEFLAGS', '-u', 'BUILD', 'make', '-C', $clone, 'deb');

    is run('ls', '-A', "$tmp/parent"), "clone\n", 'nothing is left beside it';
    is run('git', '-C', $clone, 'status', '--porcelain', '--ignored'),
        "!! build/\n", 'or in it, outside build/';

SKIP: {
        skip 'this checkout has uncommitted changes', 1
            if run('git', 'status', '--porcelain');

        is sha256_hex(slurp("$clone/build/" . $deb =~ s{.*/}{}r)),
            sha256_hex(slurp($deb)), 'it builds the same package, bit for bit';
    }
};

done_testing;
