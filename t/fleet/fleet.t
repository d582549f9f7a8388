# Three gateways behind a balancer, under load and scraped by Prometheus, while
# each is changed in its own way.  "make test-fleet" runs this.

use v5.36;

use lib 't/lib';
use Digest::MD5 qw(md5_hex);
use IO::Socket::INET;
use List::Util qw(any);
use Test::More;

use Test::Gateway;
use Test::Gateway::Backend qw(response);
use Test::Gateway::Client  qw(head_of request);
use Test::Gateway::Nginx;
use Test::Gateway::Samples
    qw(lookup_directives sample sample_text stored with_scan);
use Test::Gateway::Util qw(from_json project slurp spew to_json wait_until);
use Test::Load;
use Test::Prometheus;

my $POST = 'POST /v1/accounts';
my $GOOD = sample_text('alpaca-individual');
my $BAD  = sample_text('alpaca-refused');
my $MOVE = { contact => { postal_code => '97301' } };

my %REQUESTS = (
    good    => request($POST,          $GOOD),
    scan    => request($POST,          with_scan('alpaca-individual', 40_000)),
    bad     => request($POST,          $BAD),
    dry     => request("$POST?dry=on", $BAD),
    lax     => request($POST,          $GOOD, 'X-Answer' => 422),
    salem   => in_city('Salem'),
    found   => request('PATCH /v1/accounts/alpaca-1', $MOVE),
    failed  => request('PATCH /v1/accounts/down',     $MOVE),
    unknown => request('GET /v1/orders'),

    # The backend always refuses what one warning finds, but not the other.
    bend     => in_city('Bend', 'X-Answer' => 422),
    eugene   => in_city('Eugene', 'X-Answer' => 422),
    accepted => in_city('Eugene'),
);

# The status, the result and the rules that each request must get.  "salem" is
# refused by version 2 of the house rules.
my $BOTH     = 'address.po-box,tax-id.ssn-area';
my %VERDICTS = (
    (map { $_ => '200 passed ' } qw(good scan salem found)),
    bad      => "422 refused $BOTH",
    dry      => "200 would_refuse $BOTH",
    lax      => '422 passed ',
    failed   => '503 refused lookup.failed',
    unknown  => '200  ',
    bend     => '422 passed house.bend',
    eugene   => '422 passed house.eugene',
    accepted => '200 passed house.eugene',
);

my $backend = Test::Gateway::Backend->new(
    state => stored(
        'account.down' =>
            sub ($wire) { $wire->put(response(500, '{}', 'Connection: close')) }
    )
);

my %fleet = map {
    $_ => Test::Gateway->new(
        backend => $backend,
        workers => 2,
        configuration($_, 1)
    )
} qw(a b c);

my $balancer   = Test::Gateway::Nginx->new(balancing())->start;
my $prometheus = Test::Prometheus->new(map { $_->nginx->port } values %fleet);
my $dashboard  = from_json(slurp(project('examples/grafana/dashboard.json')));

sub in_city ($city, %headers) {
    return request($POST,
        sample('alpaca-individual', 'contact.city' => $city), %headers);
}

sub city_rule ($city, $level) {
    my $rule = { id => lc "house.$city", level => $level, message => 'no' };

    return { 'x-rule' => $rule, not => { const => $city } };
}

# Version 2 has a new rule, which moves the others.  Version 3 is broken.
sub house_rules ($version) {
    my @rules = map { city_rule($_, 'warn') } qw(Bend Eugene);

    unshift @rules, city_rule('Salem', 'enforce') if $version >= 2;
    unshift @rules, { pattern => '(' }            if $version == 3;

    my $contact = { properties => { city    => { allOf => \@rules } } };
    my $schema  = { properties => { contact => $contact } };
    my $content = { 'application/json' => { schema => $schema } };
    my $path    = { post => { requestBody => { content => $content } } };

    return to_json(
        { openapi => '3.1.0', paths => { '/v1/accounts' => $path } });
}

# A gateway's options.  Its answers say who gave them, and under which version.
sub configuration ($name, $version) {
    return (
        files  => { 'house.json' => house_rules($version) },
        server => Test::Gateway::with_locations(
            lookup_directives('account') . <<~"END"));
            account_validate alpaca;
            account_validate house.json;
            account_validate_dry_run \$arg_dry;

            add_header X-Gateway "$name $version" always;
            add_header X-Verdict
                "\$account_validate_result:\$account_validate_rules" always;

            location = /metrics { account_validate_metrics; }
            END
}

# The balancer's options, with these gateways drained.  As by default, it sends
# a POST to the next gateway only if it could not connect.
sub balancing (@drained) {
    my %state   = map { $_ => 'down' } @drained;
    my $servers = join q{}, map {
        sprintf "server 127.0.0.1:%d max_fails=0 %s;\n",
            $fleet{$_}->nginx->port, $state{$_} // q{}
    } sort keys %fleet;

    return (
        http   => "upstream gateways { $servers }",
        server => 'location / { proxy_pass http://gateways; }',
    );
}

# Reloads the balancer, and waits until its old worker has ended.
sub balance (@drained) {
    my ($old) = $balancer->workers;

    return $balancer->reload(balancing(@drained))
        && wait_until(sub { !kill 0, $old });
}

sub describe ($reply) {
    my ($gateway, $version) = split q{ }, $reply->header('X-Gateway') // '- 0';
    my ($result, $rules) = split /:/, $reply->header('X-Verdict') // q{:}, 2;

    return {
        gateway => $gateway,
        version => $version,
        status  => $reply->status,
        result  => $result,
        rules   => $rules,
    };
}

# A panel's query, with Grafana's variables filled in.
sub promql ($panel, $range) {
    my %values = (
        job             => 'gateways',
        pack            => '.*',
        __range         => $range,
        __rate_interval => $range,
    );

    return $panel->{targets}[0]{expr} =~ s/\$(\w+)/$values{$1}/gr;
}

# The query has these values, once Prometheus has scraped them.
sub settles ($query, $expected, $name) {
    local $Test::Builder::Level = $Test::Builder::Level + 1;

    my $got;

    wait_until(sub { eq_hash($got = $prometheus->query($query), $expected) });

    return is_deeply($got, $expected, $name);
}

# How often each key is made of the answers.
sub tally ($keys, @answers) {
    my %count;

    $count{$_}++ for map { $keys->($_) } @answers;

    return \%count;
}

settles('sum(up)', { q{} => 3 }, 'Prometheus scrapes three gateways');

my $load = Test::Load->new($balancer->port, \%REQUESTS, \&describe);

ok($load->advance(400), 'the load is on');

subtest 'a is reloaded with a changed pack' => sub {
    ok($fleet{a}->reload(configuration('a', 2)), 'which it takes');
    ok($load->advance(400),                      'the load goes on');
};

subtest 'b is drained, stopped and started again' => sub {
    my $nginx  = $fleet{b}->nginx;
    my $client = $fleet{b}->client;
    my $slow   = request($POST, $GOOD, Expect => '100-continue');

    $client->put(head_of($slow));
    is($client->reply->status, 100, 'it has a request');

    ok(balance('b'), 'the balancer leaves it out');

    kill QUIT => slurp($nginx->path('logs/nginx.pid')) + 0;
    ok(wait_until(sub { !IO::Socket::INET->new('127.0.0.1:' . $nginx->port) }),
        'it stops listening');

    $client->put($GOOD);
    is($client->reply->status, 200, 'finishes its request');
    is($nginx->stop,           q{}, 'and ends');

    ok(balance(),           'the balancer tries it while it is down');
    ok($load->advance(200), 'the load goes on');

    # start() looks for new workers in the log.
    spew($nginx->path('logs/error.log'), q{});
    $nginx->configure(configuration('b-again', 1))->start;

    ok($load->advance(400), 'and after it has started');
};

subtest 'c is offered a broken pack' => sub {
    ok(!$fleet{c}->reload(configuration('c', 3)), 'which it turns down');
    like($fleet{c}->nginx->error_log, qr/\[emerg\].*house[.]json/, 'by name');
    ok($load->advance(400), 'the load goes on');
};

subtest 'under load, each panel of the dashboard has data' => sub {
    for my $panel (@{ $dashboard->{panels} }) {
        my $query    = promql($panel, '5s');
        my $has_data = sub {
            any { $_ > 0 } values %{ $prometheus->query($query) };
        };

        ok(wait_until($has_data), $panel->{title});
    }
};

my @answers = $load->stop;

note(scalar(@answers) . ' requests');

subtest 'the answers' => sub {
    my @wrong = grep {
        my $expected = $VERDICTS{ $_->{name} };

        $expected = '422 refused house.salem'
            if $_->{name} eq 'salem' && $_->{version} == 2;

        "@{$_}{qw(status result rules)}" ne $expected;
    } @answers;

    is(scalar @wrong, 0, 'none is lost or wrong') or diag(explain($wrong[0]));

    my $salem = tally(sub ($answer) { "@{$answer}{qw(gateway version)}" },
        grep { $_->{name} eq 'salem' } @answers);

    is_deeply(
        [ sort keys %{$salem} ],
        [ 'a 1', 'a 2', 'b 1', 'b-again 1', 'c 1' ],
        'each gateway gave some, under each version that it took'
    );

    my @arrived = map { "$_->{headers}{'x-id'} " . md5_hex($_->{body}) }
        grep { $_->{headers}{'x-id'} } $backend->requests;
    my @passed = map { "$_->{id} " . md5_hex($REQUESTS{ $_->{name} }{body}) }
        grep { $_->{result} ne 'refused' } @answers;

    is_deeply(
        [ sort @arrived ],
        [ sort @passed ],
        'the backend got each that passed once and unchanged, and no other'
    );
};

my @kept = grep { $_->{gateway} =~ /^[ac]$/ } @answers;

subtest 'the summed counters of the gateways that kept running' => sub {
    my $ports = join q{|}, map { $fleet{$_}->nginx->port } qw(a c);
    my $named = tally(sub ($answer) { $answer->{name} }, @kept);

    my $sum = sub ($metric, $label) {
        return "sum by ($label) "
            . "(account_validate_${metric}_total{instance=~'.*:($ports)'})";
    };

    settles($sum->('requests', 'result'),
        tally(sub ($answer) { $answer->{result} || () }, @kept), 'requests');
    settles($sum->('violations', 'rule'),
        tally(sub ($answer) { split /,/, $answer->{rules} }, @kept),
        'violations');
    settles($sum->('lookups', 'outcome'),
        { %{$named}{qw(found failed)} }, 'look-ups');
    settles(
        $sum->('disagreements', 'kind'),
        {
            too_lax    => $named->{lax},
            too_strict => 2 * $named->{dry} + $named->{accepted},
        },
        'disagreements'
    );
    settles($sum->('confirmations', 'rule'),
        { map { ("house.$_" => $named->{$_}) } qw(bend eugene) },
        'confirmations');
};

subtest "the dashboard's figures, which lack what b counted at first" => sub {
    my %query
        = map { $_->{title} => promql($_, '1h') } @{ $dashboard->{panels} };
    my @counted = grep { $_->{gateway} ne 'b' } @answers;
    my $named   = tally(sub ($answer) { $answer->{name} }, @counted);
    my $salem   = grep { $_->{rules} eq 'house.salem' } @counted;
    my @both    = map { "alpaca $_" } split /,/, $BOTH;

    my %expected = (
        'Rules that refuse most' => {
            (map { $_ => $named->{bad} + $named->{dry} } @both),
            'alpaca lookup.failed' => $named->{failed},
            'house house.salem'    => $salem,
        },
        'Drift: too strict' => {
            (map { $_ => $named->{dry} } @both),
            'house house.eugene' => $named->{accepted},
        },
        'Drift: too lax'            => { alpaca => $named->{lax} },
        'Warnings ready to enforce' => { 'house house.bend' => $named->{bend} },
    );

    settles($query{$_}, $expected{$_}, $_) for sort keys %expected;

    for my $variable (@{ $dashboard->{templating}{list} }) {
        my ($metric, $label)
            = $variable->{query} =~ /^label_values\((.*), (.*)\)/
            or next;

        ok(%{ $prometheus->query("group by ($label) ($metric)") },
            "$label has values to choose from");
    }
};

undef $prometheus;

is($balancer->stop, q{}, 'the balancer stops cleanly');
is($fleet{$_}->nginx->stop, q{}, "so does $_") for qw(a b);
is($fleet{c}->nginx->stop(qr/house[.]json/), q{}, 'so does c');

done_testing;
