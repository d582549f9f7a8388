# The image that the Dockerfile builds.  "make test-image" runs this.

use v5.36;

use lib 't/lib';
use File::Temp;
use IO::Socket::INET;
use List::Util qw(uniq);
use Test::More;
use YAML::XS qw(LoadFile);

use Test::Container;
use Test::Gateway::Backend;
use Test::Gateway::Client qw(bytes_of request);
use Test::Gateway::DNS;
use Test::Gateway::Nginx;
use Test::Gateway::Samples qw(sample sample_text with_scan);
use Test::Gateway::Util    qw(capture free_port project slurp wait_until);

my $root = $ENV{IMAGE_ROOT} // BAIL_OUT('run "make test-image"');

my $SECRET = 'okafor';
my $SCAN   = with_scan('alpaca-individual', 3_000_000);
my $GOOD   = request('POST /v1/accounts', sample_text('alpaca-individual'));
my $BAD    = request('POST /v1/accounts', sample_text('alpaca-refused'));
my $WARNED
    = request($GOOD->{line}, $GOOD->{body}, 'Content-Type' => 'text/plain');

my $keys    = File::Temp->newdir;
my $backend = Test::Gateway::Backend->new;
my $vendor  = start_vendor();
my $tls     = $vendor->port;

# An nginx that ends TLS as vendor.test, and tells the client what it saw.
sub start_vendor () {
    my ($status, $output) = capture(
        qw(openssl req -x509 -nodes -days 2 -newkey ec),
        qw(-pkeyopt ec_paramgen_curve:P-256 -subj /CN=vendor.test),
        '-keyout', "$keys/key", '-out', "$keys/crt"
    );

    BAIL_OUT("openssl: $output") if $status;

    my $nginx = Test::Gateway::Nginx->new;
    my $port  = $nginx->port;

    return $nginx->configure(
        listen => 'ssl',
        http   => $backend->upstream,
        server => <<~"END")->start;
            listen 127.0.0.2:$port ssl;
            ssl_certificate $keys/crt;
            ssl_certificate_key $keys/key;

            add_header X-Seen "\$ssl_server_name \$http_host \$server_addr";

            location / { proxy_pass http://backend; }
            END
}

# A container in front of the backend, with these variables and options changed.
sub container ($env, %options) {
    my $upstream = 'http://127.0.0.1:' . $backend->port;

    return Test::Container->new(%options,
        env => { UPSTREAM => $upstream, PACK => 'alpaca', %{$env} });
}

sub gateway ($env = {}, %options) {
    return container($env, %options)->await(8081);
}

sub ask ($request, $port = 8080) {
    return Test::Gateway::Client->new($port)->ask($request);
}

# The client got this status, and the backend this many requests.
sub answers ($request, $status, $reached, $name) {
    local $Test::Builder::Level = $Test::Builder::Level + 1;

    my $reply = ask($request);
    my @seen  = $backend->requests;

    return is_deeply([ $reply->status, scalar @seen ],
        [ $status, $reached ], $name)
        || diag($reply->body);
}

# The container ends with this exit code and message.
sub fails ($container, $code, $message, $name) {
    local $Test::Builder::Level = $Test::Builder::Level + 1;

    my $got = $container->exit_code;

    return ok($got == $code && $container->stderr =~ $message, $name)
        || diag("exit code $got: ", $container->stderr);
}

sub stops ($container) {
    local $Test::Builder::Level = $Test::Builder::Level + 1;

    is($container->stop, 0, 'it stops') or diag($container->stderr);

    return unlike(
        $container->stdout . $container->stderr,
        qr/$SECRET|666-37|\[(?:alert|emerg)\]/i,
        'having logged no value and no alert'
    );
}

subtest 'what is in it' => sub {
    my @packages = slurp("$root/var/lib/dpkg/status") =~ /^Package: (.*)/mg;
    my @tools    = grep { /^(?:gcc|cpp|binutils|make|.*-dev)$/ } @packages;

    is("@tools", q{}, 'no compiler');
    ok(-x "$root/usr/bin/account-validate", 'the command');
    is_deeply([ sort keys %{ Test::Container->config->{ExposedPorts} } ],
        [qw(8080/tcp 8081/tcp)], 'two ports');
};

subtest "the README's requests, to an upstream over TLS" => sub {
    my $gateway = gateway(
        { UPSTREAM => "https://vendor.test:$tls" },
        files => {
            '/etc/hosts'                         => "127.0.0.1 vendor.test\n",
            '/etc/resolv.conf'                   => "nameserver 127.0.0.1\n",
            '/etc/ssl/certs/ca-certificates.crt' => slurp("$keys/crt"),
        }
    );

    my ($good, $bad)
        = map { (capture(qw(curl -q --silent --noproxy *), split q{ }))[1] }
        slurp(project('README.md'))
        =~ m{^curl (-i http://127[.]0[.]0[.]1:8080/[^#\n]*)}mg;

    like($good, qr{^HTTP/1.1 200 }, 'the first passes');
    like($good, qr{^X-Seen: vendor.test vendor.test:$tls }m, 'SNI and Host');
    like(
        $bad,
        qr{^HTTP/1.1 422 .*address[.]po-box.*tax-id[.]ssn-area}s,
        'the second is refused'
    );
    is_deeply(
        [ map { $_->{body} } $backend->requests ],
        [ $GOOD->{body} ],
        'the backend got the first, unchanged'
    );

    is(ask(request('GET /healthz'), 8081)->status, 200, 'health');
    like(ask(request('GET /metrics'), 8081)->body,
        qr/^account_validate_requests_total.*"passed"[}] 1$/m, 'metrics');
    answers(request('GET /metrics'), 200, 1, 'which are not on the first port');

    my @users
        = map { slurp("/proc/$_/status") =~ /^Uid:\s+(\d+)/m }
        $gateway->processes;

    is_deeply([ uniq @users ], [33], 'no process is root');

    stops($gateway);
    like(
        $gateway->stdout,
        qr/POST "createAccount" 422 result=refused rules=\S*po-box/,
        'the verdict is on standard output'
    );
};

subtest 'a certificate that does not verify' => sub {
    my %cases = (
        'an unknown issuer' => { UPSTREAM => "https://vendor.test:$tls" },
        'another name'      => {
            UPSTREAM    => "https://localhost:$tls",
            UPSTREAM_CA => '/etc/nginx/packs/ca.crt',
        },
    );

    for my $name (sort keys %cases) {
        my $gateway = gateway(
            $cases{$name},
            files => { '/etc/hosts' => "127.0.0.1 localhost vendor.test\n" },
            packs => { 'ca.crt'     => slurp("$keys/crt") }
        );

        answers(request("GET /v1/accounts?query=$SECRET"), 502, 0, $name);
        ok(wait_until(sub { $gateway->stderr =~ /upstream SSL certificate/ }),
            'is logged');
        stops($gateway);
    }
};

subtest 'a name in DNS is followed' => sub {
    my $dns     = Test::Gateway::DNS->new('127.0.0.1');
    my $gateway = gateway(
        {
            UPSTREAM    => "https://vendor.test:$tls/",
            UPSTREAM_CA => 'packs/ca.crt',
            RESOLVER    => '127.0.0.1:' . $dns->port,
        },
        packs => { 'ca.crt' => slurp("$keys/crt") }
    );

    answers($GOOD, 200, 1, 'to its address');
    $dns->point_at('127.0.0.2');
    ok(wait_until(sub { ask($GOOD)->header('X-Seen') =~ /127.0.0.2$/ }),
        'and to the next');
    $backend->requests;
    stops($gateway);

    my $dump = container(
        { UPSTREAM => 'https://vendor.test' },
        arguments => ['-T'],
        files     => {
            '/etc/resolv.conf' =>
                "search test\nnameserver 127.0.0.9\n\nnameserver ::1"
        }
    );

    is($dump->exit_code, 0, 'options go to nginx');
    like(
        $dump->stdout,
        qr/^resolver 127.0.0.9 \[::1\] /m,
        "the name servers are the container's by default"
    );
};

subtest 'DRY_RUN and STRICT' => sub {
    my $gateway = gateway();

    answers($WARNED, 200, 1, 'a warning passes by default');
    stops($gateway);

    $gateway = gateway({ STRICT => 'on' });
    answers($WARNED, 415, 0, 'but not in strict mode');
    stops($gateway);

    $gateway = gateway({ DRY_RUN => 'on' });
    answers($BAD, 200, 1, 'an error passes in a dry run');
    stops($gateway);
    like($gateway->stdout, qr/result=would_refuse/, 'and is logged');
};

subtest 'a missing or malformed variable' => sub {
    my %values = (
        UPSTREAM => [
            undef,                        q{},
            'localhost:80',               'ftp://localhost',
            'http://',                    'http://localhost/v1',
            'http://localhost:0',         'http://localhost:65536',
            'https://127.0.0.1',          "http://ines:$SECRET\@localhost",
            'http://localhost; gzip on',  "http://localhost\n",
            'http://$host',
        ],
        PACK => [
            undef,              q{ },
            'off',              'alpaca off',
            'alpaca,lead',      q{*},
            'alpaca prefix=/x', 'alpaca; gzip on',
            "alpaca\ngzip on",
        ],
        DRY_RUN     => [ 'true', '$arg_dry', 'on; gzip on' ],
        STRICT      => [ 'yes',  "on\n" ],
        WORKERS     => [ '0',    '1; pcre_jit on' ],
        UPSTREAM_CA => ['ca.crt; gzip on'],
        RESOLVER    => [ 'localhost', '127.0.0.1; gzip on' ],
    );

    for my $name (sort keys %values) {
        for my $value (@{ $values{$name} }) {
            fails(
                container({ $name => $value }),
                2,
                qr/\Aaccount-validate: $name (?!.*$SECRET).*\n\z/,
                "$name: " . ($value // 'unset') =~ s/\n/\\n/r
            );
        }
    }

    fails(container({ PACK => 'alpacca' }), 1, qr/alpacca/, 'no such pack');
    fails(container({}, tmpfs => 'ro'), 2, qr/not writable/, 'no tmpfs');
};

subtest 'a mounted nginx.conf needs no variable' => sub {
    my $port    = $backend->port;
    my $gateway = Test::Container->new(
        files => { '/etc/nginx/nginx.conf' => <<~"END" })->await(8090);
            load_module modules/ngx_http_account_validate_module.so;
            pid /tmp/nginx.pid;
            events {}
            http {
                access_log off;
                error_log /dev/fd/3 warn;
                server {
                    listen 8090;
                    account_validate alpaca;
                    location / { proxy_pass http://127.0.0.1:$port; }
                }
            }
            END

    is(ask($BAD, 8090)->status, 422, 'and is used');
    ok(wait_until(sub { $gateway->stderr =~ /rules: ".*address[.]po-box/ }),
        "the filter keeps the module's line");
    stops($gateway);
};

subtest 'the pack and the variables of examples/kubernetes' => sub {
    my ($deployment, $packs)
        = map { LoadFile(project("examples/kubernetes/$_.yaml")) }
        qw(deployment packs);

    my $pod   = $deployment->{spec}{template}{spec};
    my $spec  = $pod->{containers}[0];
    my %env   = map { $_->{name} => $_->{value} } @{ $spec->{env} };
    my %ports = map { $_->{name} => $_->{containerPort} } @{ $spec->{ports} };

    is(
        join(q{:}, @{ $pod->{securityContext} }{qw(runAsUser runAsGroup)}),
        Test::Container->config->{User},
        "the user is the image's"
    );

    # Only the upstream's port is changed.
    $env{UPSTREAM} =~ s/:\K\d+$/$backend->port/e;

    my $gateway = gateway(
        \%env,
        packs => $packs->{data},
        files => { '/etc/hosts' => "127.0.0.1 accounts\n" }
    );

    for my $probe (qw(readinessProbe livenessProbe)) {
        my ($path, $port) = @{ $spec->{$probe}{httpGet} }{qw(path port)};

        is(ask(request("GET $path"), $ports{$port})->status, 200, $probe);
    }

    ok(-x "$root/usr/bin/$spec->{lifecycle}{preStop}{exec}{command}[0]",
        'preStop');

    my $body = sample('alpaca-individual', 'contact.phone_number' => undef);

    answers(request('POST /v1/accounts', $body), 200, 1, 'a dry run');
    stops($gateway);
    like($gateway->stdout, qr/rules=\S*house[.]phone/, 'of the mounted pack');
};

subtest "nginx's own errors lose the request line" => sub {
    my $gateway = gateway({ UPSTREAM => 'http://127.0.0.1:' . free_port() },
        tmpfs => 'mode=1777,size=1m');

    my $post    = "POST /v1/accounts?name=$SECRET";
    my %headers = (Referer => "http://localhost/$SECRET", Host => $SECRET);

    answers(request("GET /v1/orders/$SECRET%0A?a=$SECRET", undef, %headers),
        502, 0, 'a backend that is down');
    answers(request($post, q{}, %headers, 'Content-Length' => 65 << 20),
        413, 0, 'a body over the limit');
    answers(request("GET /$SECRET/../../$SECRET"), 400, 0, 'a bad path');

    # This fills /tmp, and nginx may hang up before it has all of the body.
    ask(request($post, $SCAN, %headers));

    for my $cause ('Connection refused', 'too large body', '/tmp/body/') {
        ok(wait_until(sub { $gateway->stderr =~ $cause }), "but name $cause");
    }

    stops($gateway);
};

subtest 'a reload, and a stop in the middle of an upload' => sub {
    my $gateway = gateway({ WORKERS => 1 });

    is(ask(request('GET /healthz'), 8081)->status, 200, 'it is up');

    $gateway->signal('HUP');
    ok(wait_until(sub { $gateway->stderr =~ /worker process \d+ exited/ }),
        'the worker is replaced');

    my $bytes  = bytes_of(request('POST /v1/accounts', $SCAN));
    my $client = Test::Gateway::Client->new(8080);

    $client->put(substr $bytes, 0, 2_000_000, q{});

    my $spooled = sub {
        return grep { (readlink($_) // q{}) =~ m{/tmp/body/} }
            map { glob "/proc/$_/fd/*" } $gateway->processes;
    };

    ok(wait_until($spooled), 'the body is spooled in /tmp');

    $gateway->signal(Test::Container->config->{StopSignal});
    ok(wait_until(sub { !IO::Socket::INET->new('127.0.0.1:8081') }),
        'health goes away');

    $client->put($bytes);
    is($client->reply->status, 200, 'the upload is answered');
    ok(($backend->requests)[0]{body} eq $SCAN, 'and arrives whole');
    is($gateway->exit_code, 0, 'then the container ends');
};

is($vendor->stop, q{}, 'the vendor stops cleanly');

done_testing;
