# examples/in-front-of-*.conf, against stand-ins for the vendor and for DNS.
# Host names are moved to the reserved domain "test", and all else to loopback.

use v5.36;

use lib 't/lib';
use File::Temp;
use Test::More;

use Test::Gateway::Backend qw(response);
use Test::Gateway::Client  qw(request);
use Test::Gateway::DNS;
use Test::Gateway::Nginx;
use Test::Gateway::Samples qw(held_by lead_request sample sample_text stored);
use Test::Gateway::Util    qw(
    capture free_port nginx_binary project slurp wait_until
);

my $ALPACA_ID = '7c1e5b0a-93d4-4f26-8a71-2e6d0c4b9f35';

# For each file: its host; a request that passes, with the look-ups that it
# takes; one that only a look-up can refuse; and one whose look-up is denied.
my %VENDORS = (
    alpaca => {
        host    => 'broker-api.sandbox.alpaca.test',
        good    => move_to($ALPACA_ID, '97301'),
        lookups => ["account/$ALPACA_ID"],
        bad     => move_to($ALPACA_ID, 'M1 1AE'),
        denied  => move_to('denied',   'M1 1AE'),
    },
    lead => {
        host => 'api.sandbox.lead.test',
        good => lead_request('POST /v0/accounts', sample_text('lead-credit')),
        lookups => [
            'application/application_bakery',
            map { "entity/entity_$_" } qw(bakery ines tomas)
        ],
        bad    => lead_request('PATCH /v0/accounts/account_closed', {}),
        denied => held_by('entity_denied'),
    },
);

my $keys    = File::Temp->newdir;
my $dns     = Test::Gateway::DNS->new('127.0.0.1');
my $backend = Test::Gateway::Backend->new(
    state => stored(
        "account.$ALPACA_ID"   => sample('alpaca-individual'),
        'account.denied'       => \&deny,
        'entity.entity_denied' => \&deny,
    )
);

certify($_) for qw(root stranger);
certify('intermediate', 'root');
certify('vendor', 'intermediate', map { $_->{host} } values %VENDORS);

my $vendor = start_vendor();

sub deny ($wire) {
    return $wire->put(response(403, '{}', 'Connection: close'));
}

sub move_to ($id, $postal_code) {
    return request(
        "PATCH /v1/accounts/$id",
        { contact => { postal_code => $postal_code } },
        Authorization => 'Bearer writer'
    );
}

# Makes NAME.key and NAME.crt: a server's if it has hosts, or else a CA's.
sub certify ($name, $issuer = undef, @hosts) {
    my @options = ('-keyout', "$keys/$name.key", '-out', "$keys/$name.crt");
    my $names   = join q{,}, map { "DNS:$_" } @hosts;

    push @options, '-CA', "$keys/$issuer.crt", '-CAkey', "$keys/$issuer.key"
        if $issuer;
    push @options, '-addext', "subjectAltName=$names" if @hosts;

    my ($status, $output) = capture(
        qw(openssl req -x509 -nodes -days 2 -newkey ec),
        qw(-pkeyopt ec_paramgen_curve:P-256 -subj),
        "/CN=$name", @options
    );

    return $status && BAIL_OUT("openssl: $output");
}

# An nginx that ends TLS on two addresses, and tells the backend what it saw.
sub start_vendor () {
    my $nginx = Test::Gateway::Nginx->new;
    my $port  = $nginx->port;
    my $chain = slurp("$keys/vendor.crt") . slurp("$keys/intermediate.crt");

    return $nginx->configure(
        listen => 'ssl',
        files  => { 'chain.crt' => $chain },
        http   => $backend->upstream,
        server => <<~"END")->start;
            listen 127.0.0.2:$port ssl;
            ssl_certificate chain.crt;
            ssl_certificate_key $keys/vendor.key;

            proxy_set_header X-Names "\$ssl_server_name \$http_host";
            add_header X-Address \$server_addr;
            add_header X-Connection \$connection;

            if (\$request_method = GET) {
                rewrite ^/v0/entities/(.+) /_state/entity/\$1;
                rewrite ^/v0/(application)s/(.+) /_state/\$1/\$2;
                rewrite ^/v[01]/accounts/(.+) /_state/account/\$1;
            }

            location / { proxy_pass http://backend; }
            END
}

# Applies PATTERN => TEXT pairs.  A pattern that matches nothing is fatal,
# because the file would then name something other than a stand-in.
sub replace ($text, @pairs) {
    while (my ($pattern, $new) = splice @pairs, 0, 2) {
        $text =~ s/$pattern/$new/g or BAIL_OUT("nothing matches $pattern");
    }

    return $text;
}

sub example ($name) {
    return slurp(project("examples/in-front-of-$name.conf"));
}

# Serves a configuration with the stand-ins in it, and with these changes.
sub gateway ($text, @changes) {
    my $port = free_port();

    $text = replace(
        $text,
        qr/[.](?:markets|bank)\b/                  => '.test',
        qr/listen +\K[\d.:]+/                      => "127.0.0.1:$port",
        qr/resolver +\K[\d.]+/                     => '127.0.0.1:' . $dns->port,
        qr/trusted_certificate +\K[^;]+/           => "$keys/root.crt",
        qr{https://\$\w+\K(?=;)|:443(?= resolve;)} => q{:} . $vendor->port,

        # A busy machine must not make a look-up late.
        qr/lookup_timeout +\K\w+/ => '30s',
        @changes
    );

    return {
        nginx => Test::Gateway::Nginx->new(http => $text)->start,
        port  => $port,
    };
}

sub ask ($gateway, $request) {
    return Test::Gateway::Client->new($gateway->{port})->ask($request);
}

# The client's status, and whether the vendor got the request as it was sent.
sub outcome ($gateway, $request) {
    my $status = ask($gateway, $request)->status;
    my @seen   = map { "$_->{line} $_->{body}" } $backend->requests;

    return "$status, not sent" if !@seen;
    return "$status, sent" if "@seen" eq "$request->{line} $request->{body}";
    return "$status, changed to @seen";
}

sub stop ($gateway) {
    $backend->requests;
    $backend->lookups;

    return is($gateway->{nginx}->stop, q{}, 'nginx stops cleanly');
}

sub check_requests ($gateway, $case) {
    my $names = "$case->{host} $case->{host}";

    is(outcome($gateway, $case->{good}), '200, sent', 'a good request');

    is_deeply(
        [
            sort map {
                "$_->{line} @{ $_->{headers} }{qw(x-names authorization)}"
            } $backend->lookups
        ],
        [ map { "GET /_state/$_ $names Bearer writer" } @{ $case->{lookups} } ],
        "its look-ups have SNI, Host and the client's credentials"
    );

    is(outcome($gateway, $case->{bad}),    '422, not sent', 'a bad one');
    is(outcome($gateway, $case->{denied}), '200, sent',     'a missing scope');
    is(
        outcome($gateway, request('GET /_lookup/v0/entities/entity_ines')),
        '404, not sent',
        'look-ups are internal'
    );

    my $other = 'GET /v1/assets/BTC%2FUSD?a=%26';

    ask($gateway, request($other));
    is_deeply(
        [ map { "$_->{line} $_->{headers}{'x-names'}" } $backend->requests ],
        ["$other $names"], 'another API is reached, with SNI and Host');

    my $reply = ask($gateway,
        request($case->{good}{line}, q{}, 'Content-Length' => 65 << 20));

    return is(
        $reply->status . q{ } . $reply->summary,
        '413 limit.size',
        'a JSON 413'
    );
}

sub reaches ($gateway, $address) {
    $dns->point_at($address);

    return wait_until(
        sub {
            my $reply = ask($gateway, request('GET /v1/clock'));
            return ($reply->header('X-Address') // q{}) eq $address;
        }
    );
}

sub connections_for_two_requests ($gateway) {
    my %seen = map {
        ask($gateway, request('GET /v1/clock'))->header('X-Connection') => 1
    } 1 .. 2;

    return scalar keys %seen;
}

sub check_refused_certificate ($name, $complaint, @changes) {
    my $gateway = gateway(example($name), @changes);

    is(outcome($gateway, $VENDORS{$name}{good}), '502, not sent', $complaint);
    is(scalar $backend->pending_lookups,         0, 'and no look-up is sent');
    like($gateway->{nginx}->error_log, qr/$complaint/, 'the log says why');

    return stop($gateway);
}

for my $name (sort keys %VENDORS) {
    my $case = $VENDORS{$name};

    subtest $name => sub {
        $dns->point_at('127.0.0.1');

        my $gateway = gateway(example($name));

        check_requests($gateway, $case);
        is(connections_for_two_requests($gateway), 2, 'no keep-alive');
        ok(reaches($gateway, '127.0.0.2'), 'a changed address is followed');
        stop($gateway);
    };

    subtest "$name, with a certificate that is not the vendor's" => sub {
        check_refused_certificate(
            $name,
            'certificate does not match',
            qr/[.]sandbox[.]/ => '.other.'
        );
        check_refused_certificate(
            $name,
            'certificate verify error',
            qr/root[.]crt/ => 'stranger.crt'
        );
    };

    subtest "$name, with look-ups that hang" => sub {
        my $gateway
            = gateway(example($name), qr/lookup_timeout +\K\w+/ => '100ms');

        $backend->hold;
        is(outcome($gateway, $case->{bad}), '200, sent', 'the request goes on');
        $backend->release;

        stop($gateway);
    };
}

subtest 'a name server that does not answer' => sub {
    $dns->point_at(q{});

    my $gateway = gateway(
        example('lead'),
        qr/lookup_timeout +\K\w+/   => '50ms',
        qr/resolver_timeout +\K\w+/ => '1s'
    );

    is(outcome($gateway, $VENDORS{lead}{good}), '502, not sent', 'is a 502');
    stop($gateway);
};

subtest 'the upstreams in docs/vendors.md' => sub {
    my ($release) = (capture(nginx_binary(), '-v'))[1] =~ m{/([\d.]+)};

    plan skip_all => 'they need nginx 1.27.3'
        if version->parse("v$release") < version->parse('v1.27.3');

    my ($upstreams) = slurp(project('docs/vendors.md')) =~ /```nginx(.*?)```/s;

    my $gateway = gateway(
        replace(
            $upstreams . example('lead'),
            qr{break;\s+proxy_pass +\K[^;]+} => 'https://vendor_lookups',
            qr{https://\$lead_host}          => 'https://vendor'
        )
    );

    ok(reaches($gateway, '127.0.0.1'), 'the name is resolved');
    $backend->requests;

    check_requests($gateway, $VENDORS{lead});
    is(connections_for_two_requests($gateway), 1, 'keep-alive');
    ok(reaches($gateway, '127.0.0.2'), 'a changed address is followed');
    stop($gateway);
};

is($vendor->stop, q{}, 'the stand-in stops cleanly');

done_testing;
