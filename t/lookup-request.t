# What a look-up is to the backend and to the location that sends it: a request
# of its own, with the client's credentials and the variables assigned so far.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Backend qw(response);
use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(held_by stored);
use Test::Gateway::Util    qw(to_json);

my %SHOWN = (
    Method   => '$request_method',
    Target   => '$request_uri',
    Mapped   => '$mapped',
    Named    => '$named',
    Numbered => '$numbered',
    Caller   => '$caller',
    Default  => '$defaulted',
    Set      => '$set',
    Id       => '$id',
);

my $headers = join q{}, map { "proxy_set_header X-$_ $SHOWN{$_};" } keys %SHOWN;

my $orders = {
    openapi => '3.1.0',
    paths   => {
        '/orders/{id}' => {
            delete => {
                'x-lookups' =>
                    { order => { lookup => 'order', id => '/path/id' } },
                'x-state' =>
                    { properties => { order => { type => 'object' } } },
            }
        }
    },
};

my $gateway = Test::Gateway->new(
    state => stored(
        'order.7'      => { open => 1 },
        'caller.alice' => sub ($wire) {
            $wire->put(
                response(200, '{}', 'X-Caller: alice', 'Connection: close'));
        }
    ),
    files => { 'orders.json' => to_json($orders) },
    http  => <<'END',
    underscores_in_headers on;
    map $request_method $mapped { GET reads; default writes; }
END
    server => <<"END");
    server_name ~^(?<named>\\w+)\\.(\\w+)\\.test\$;

    account_validate lead;
    account_validate orders.json;
    account_validate_lookup entity /_lookup/entity/;
    account_validate_lookup order  /_lookup/order/;

    set \$numbered \$2;
    set \$defaulted nobody;
    set \$id none;

    $headers

    location ~ ^/(?<id>v0|orders)/ {
        set \$set \$mapped;

        auth_request /auth;
        auth_request_set \$caller    \$upstream_http_x_caller;
        auth_request_set \$defaulted \$upstream_http_x_caller;

        proxy_pass http://backend;
    }

    location = /auth {
        internal;
        proxy_pass_request_body off;
        proxy_set_header Content-Length "";
        proxy_pass http://backend/_state/caller/alice;
    }

    location ~ ^/_lookup/(?<kind>\\w+)/(?<id>\\w+)\$ {
        internal;
        set \$set \$set-changed;
        proxy_pass http://backend/_state/\$kind/\$id;
    }

    location = /metrics { account_validate_metrics; }
END

sub shown ($seen) {
    return { map { $_ => $seen->{headers}{ lc "X-$_" } } keys %SHOWN };
}

sub lookups () {
    return grep { $_->{line} !~ /caller/ } $gateway->backend->lookups;
}

my $request = held_by(qw(entity_ines entity_tomas));

$request->{line} .= '?trace=1';
$request->{headers} = {
    %{ $request->{headers} },
    Host                => 'acme.eu.test',
    Accept              => 'text/csv',
    'Accept-Language'   => 'pt',
    Idempotency_Key     => 'key-2',
    Content_Language    => 'pt',
    'X-Idempotency-Key' => 'key-3',
};

is($gateway->ask($request)->status, 200, 'the request passes');

my ($seen)  = $gateway->backend->requests;
my @lookups = sort { $a->{line} cmp $b->{line} } lookups();
my %shared  = (
    Named    => 'acme',
    Numbered => 'eu',
    Caller   => 'alice',
    Default  => 'alice'
);

for my $id (qw(entity_ines entity_tomas)) {
    my $lookup = shift @lookups;
    my %got    = %{ $lookup->{headers} };

    is_deeply(
        shown($lookup),
        {
            %shared,
            Method => 'GET',
            Target => "/_lookup/entity/$id",
            Mapped => 'reads',
            Set    => 'writes-changed',
            Id     => $id,
        },
        "the variables of the look-up of $id"
    );
    is_deeply(
        [ @got{qw(authorization accept accept-language)} ],
        [ 'Bearer writer', 'application/json', 'pt' ],
        'it has the credentials, and asks for JSON'
    );
    is_deeply([ grep { /idempotency|^content/ } keys %got ],
        [], "and nothing about the client's body");
}

# auth_request shares the variables, so its run of the server's "set" lines stays.
is_deeply(
    shown($seen),
    {
        %shared,
        Numbered => undef,
        Method   => 'POST',
        Target   => '/v0/accounts?trace=1',
        Mapped   => 'writes',
        Set      => 'writes',
        Id       => 'none',
    },
    "the request's own are unchanged"
);
is($seen->{headers}{accept}, 'text/csv', 'and so are its headers');

subtest "a look-up with a pack's own name" => sub {
    $gateway->passes(request('DELETE /orders/7'), 'found');
    $gateway->refuses(request('DELETE /orders/8'), 422, 'not found');

    is_deeply([ map { shown($_)->{Method} } lookups() ],
        [qw(GET GET)], 'FastCGI would not be sent a DELETE');
    is($gateway->metrics->{'lookups name=order outcome=found'}, 1, 'counted');
};

$gateway->stop;

done_testing;
