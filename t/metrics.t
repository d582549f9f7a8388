# account_validate_metrics: the counters, across workers and reloads.

use v5.36;

use lib 't/lib';
use List::Util qw(uniq);
use Test::More;

use Test::Gateway;
use Test::Gateway::Backend qw(response);
use Test::Gateway::Client  qw(request head_of);
use Test::Gateway::Samples qw(held_by lookup_directives sample_text stored);
use Test::Gateway::Util    qw(capture project spew to_json wait_until);

my $PASSED  = 'requests operation=createAccount pack=alpaca result=passed';
my $REFUSED = 'requests operation=createAccount pack=alpaca result=refused';

my $good = request('POST /v1/accounts', sample_text('alpaca-individual'));
my $bad  = request('POST /v1/accounts', sample_text('alpaca-refused'));

my $packs  = project('t/packs');
my $server = lookup_directives(qw(entity token)) . <<"END";
    account_validate alpaca;
    account_validate lead;
    account_validate $packs/members.json;
    account_validate odd.json;
    account_validate_dry_run \$arg_dry;

    add_header X-Worker \$pid always;

    location /house/ {
        account_validate alpaca prefix=/house;
        account_validate $packs/referral.json prefix=/house;
        proxy_pass http://backend;
    }

    location = /metrics { account_validate_metrics; }
END

my $gateway = Test::Gateway->new(
    workers => 2,
    listen  => 'reuseport',
    server  => $server,
    state   => stored(
        'entity.entity_down' =>
            sub ($wire) { $wire->put(response(500, '{}', 'Connection: close')) }
    ),
    files => {
        'odd.json' => to_json(
            {
                openapi => '3.1.0',
                paths   =>
                    { '/odd' => { get => { operationId => qq(a"b\\c\nd) } } },
            }
        ),
    },
);

# By how much these requests move the counters, drift aside.
sub counted (@requests) {
    my $before = $gateway->metrics;

    $gateway->ask($_) for @requests;
    $gateway->backend->requests;

    my $after = $gateway->metrics;
    my %moved = map { $_ => $after->{$_} - ($before->{$_} // 0) }
        grep { !/^disagreements/ } keys %{$after};

    return { %moved{ grep { $moved{$_} } keys %moved } };
}

sub promtool_accepts ($name) {
    my $page = spew($gateway->nginx->path('page.txt'),
        $gateway->ask(request('GET /metrics'))->body);

    return is_deeply(
        [ capture('sh', '-c', 'promtool check metrics <"$0"', $page) ],
        [ 0, q{} ],
        "promtool accepts $name"
    );
}

is_deeply($gateway->metrics, {}, 'there is no series at first');
is_deeply(counted(request('GET /v1/orders')), {}, 'nor for an unknown request');

is_deeply(
    counted($good, $good, $bad),
    {
        $PASSED                                                     => 2,
        $REFUSED                                                    => 1,
        'violations level=enforce pack=alpaca rule=address.po-box'  => 1,
        'violations level=enforce pack=alpaca rule=tax-id.ssn-area' => 1,
    },
    'requests and violations'
);

is_deeply(
    counted(
        request(
            'POST /members?dry=on',
            { name => 1, scores => [qw(a b)], nickname => 'Inesita' }
        )
    ),
    {
        'requests operation=createMember pack=members result=would_refuse' => 1,
        'violations level=enforce pack=members rule=schema.type'           => 1,
        'violations level=warn pack=members rule=club.nickname'            => 1,
    },
    "a dry run; a file's name is its label; a rule counts once a request"
);

is_deeply(
    counted(request('POST /house/v1/accounts', $good->{body})),
    {
        $REFUSED                                                     => 1,
        'violations level=enforce pack=referral rule=house.referral' => 1,
    },
    'a request counts under its first pack, a rule under its own'
);

is_deeply(
    counted(
        request('DELETE /members/1'), request('DELETE /members/2'),
        request('GET /odd')
    ),
    {
        'requests operation=DELETE /members/{id} pack=members result=passed' =>
            2,
        'requests operation=a\"b\\\\c\nd pack=odd result=passed' => 1,
    },
    'labels come from the pack, and are escaped'
);

my $lookups = counted(held_by(qw(entity_ines entity_tomas entity_nobody)),
    held_by('entity_down'));

is_deeply(
    { %{$lookups}{ grep { /^lookups/ } keys %{$lookups} } },
    {
        'lookups name=token outcome=found'      => 2,
        'lookups name=entity outcome=found'     => 2,
        'lookups name=entity outcome=not_found' => 1,
        'lookups name=entity outcome=failed'    => 1,
    },
    'look-ups'
);

subtest 'the page' => sub {
    my $client = $gateway->client;

    like(
        $client->ask(request('HEAD /metrics'))->header('Content-Type'),
        qr{^text/plain; version=0[.]0[.]4},
        'is Prometheus text'
    );
    is($client->ask(request('GET /metrics', 'a body'))->status,
        200, 'has no body for HEAD');
    is($client->ask(request('POST /metrics', '{}'))->status,
        405, 'discards a body, and is read-only');

    promtool_accepts('it');
};

subtest 'two workers count at once, and lose nothing' => sub {
    my $before  = $gateway->metrics->{$REFUSED};
    my @clients = map { $gateway->client } 1 .. 40;

    for (1 .. 20) {
        $_->start($bad) for @clients;
    }

    my @workers = map { $_->reply->header('X-Worker') } (@clients) x 20;

    is(scalar(uniq @workers),                   2,   'both took part');
    is($gateway->metrics->{$REFUSED} - $before, 800, 'the sum is exact');
};

subtest 'a reload keeps the counters, whatever becomes of the packs' => sub {
    my $before = $gateway->metrics;
    my $waiting
        = request($good->{line}, $good->{body}, Expect => '100-continue');
    my $client = $gateway->client;

    $client->put(head_of($waiting));
    is($client->reply->status, 100, 'an old worker has a request');

    ok($gateway->reload(server => <<~"END"), 'reloaded, in another order');
        account_validate $packs/members.json;
        account_validate alpaca;
        location = /metrics { account_validate_metrics; }
        END

    is_deeply($gateway->metrics, $before,          'nothing is lost');
    is_deeply(counted($good),    { $PASSED => 1 }, 'the new workers count on');

    $client->put($good->{body});
    $gateway->passed($client->reply, $good, 'the old worker answers');

    ok(
        wait_until(
            sub { $gateway->metrics->{$PASSED} == $before->{$PASSED} + 2 }
        ),
        'and counts in the same series'
    );
};

$gateway->stop;

done_testing;
