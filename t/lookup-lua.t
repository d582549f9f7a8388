# Look-up locations that are written in Lua, and make subrequests of their own.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(held_by stored);
use Test::Gateway::Util    qw(debian_modules wait_until);

my $MODULES = debian_modules(qw(ndk_http_module ngx_http_lua_module))
    or plan skip_all => "it needs Debian's nginx and Lua, and no sanitizer";

my $gateway = Test::Gateway->new(
    main   => $MODULES,
    state  => stored(),
    server => <<'END');
    account_validate lead;
    account_validate_lookup entity /_lookup/;

    location /_lookup/ {
        internal;

        content_by_lua_block {
            local id = ngx.var.uri:match("[^/]*$")
            local reply = ngx.location.capture("/_state/entity/" .. id)

            ngx.status = reply.status
            ngx.print(reply.body)
        }
    }

    location /_state/ {
        internal;
        proxy_set_header X-Method $request_method;
        proxy_pass http://backend;
    }

    location /V0/ {
        account_validate_lookup_timeout 100ms;
        proxy_pass http://backend;
    }

    location = /status { stub_status; }
END

$gateway->passes(held_by(qw(entity_ines entity_tomas)), 'found');
is_deeply([ map { $_->{headers}{'x-method'} } $gateway->backend->lookups ],
    [qw(GET GET)], 'its subrequests are GETs too');

$gateway->refuses(held_by(qw(entity_ines entity_nobody)), 422, 'not found');

$gateway->backend->hold;
$gateway->refuses(
    { %{ held_by('entity_ines') }, line => 'POST /V0/accounts' },
    '503 lookup.failed',
    'the time-out does not wait for Lua'
);
$gateway->backend->release;

ok(
    wait_until(
        sub { $gateway->ask(request('GET /status'))->body =~ /connections: 1 / }
    ),
    'no request is left behind'
);

$gateway->stop;

done_testing;
