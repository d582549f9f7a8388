# Look-ups beside what else an operator's configuration has.

use v5.36;

use lib 't/lib';
use IO::Compress::Gzip qw(gzip);
use Test::More;

use Test::Gateway;
use Test::Gateway::Backend qw(response);
use Test::Gateway::Samples qw(held_by individual stored);
use Test::Gateway::Util    qw(to_json);

my $ENTITY = to_json(individual());
my $PROXY  = 'proxy_pass http://backend/_state/entity/;';

# For each name, the client's location and the look-up's.
my %SETUP = (
    unbuffered => [ q{}, "proxy_buffering off; $PROXY" ],
    cached     =>
        [ q{}, "proxy_cache objects; proxy_cache_valid 200 404 1m; $PROXY" ],
    intercepted => [
        q{}, "proxy_intercept_errors on; error_page 404 500 =200 /page; $PROXY"
    ],
    filtered => [
        q{},
        'gzip on; gzip_types *; ssi on; ssi_types *; '
            . "sub_filter_types *; sub_filter individual robot; $PROXY"
    ],
    gunzipped => [ q{}, "gunzip on; $PROXY" ],
    redirected => [ q{},              'try_files /none @entity;' ],
    throttled  => [ 'limit_rate 1m;', "limit_rate 1k; $PROXY" ],
    mirrored   => [ 'mirror /page;',  $PROXY ],
    streamed   => [
        'proxy_request_buffering off;',
        "proxy_request_buffering off; $PROXY"
    ],
);

my $locations = join q{}, map { <<"END"} keys %SETUP;
    location /$_/ {
        account_validate lead prefix=/$_;
        account_validate_lookup entity /_$_/;
        $SETUP{$_}[0]
        proxy_pass http://backend;
    }

    location /_$_/ { internal; $SETUP{$_}[1] }
END

sub sends ($status, $body) {
    return sub ($wire) {
        $wire->put(response($status, $body, 'Connection: close'));
    };
}

sub gzipped ($body, $cut = 0) {
    gzip(\$body, \my $bytes);

    my $reply = response(200, substr($bytes, 0, length($bytes) - $cut),
        'Content-Encoding: gzip', 'Connection: close');

    return sub ($wire) { $wire->put($reply) };
}

my $gateway = Test::Gateway->new(
    state => stored(
        'entity.large'       => sends(200, q{ } x 300_000 . $ENTITY),
        'entity.too_large'   => sends(200, q{ } x 2_000_000 . $ENTITY),
        'entity.down'        => sends(500, $ENTITY),
        'entity.gzip'        => gzipped(q{ } x 300_000 . $ENTITY),
        'entity.gzip_bomb'   => gzipped(q{ } x 20_000_000 . $ENTITY),
        'entity.gzip_cut'    => gzipped($ENTITY, 9),
        'by.?id=entity_ines' => individual(),
    ),
    http   => 'proxy_cache_path cache keys_zone=objects:64k;',
    server => $locations . <<"END");
    location = /page { return 200 '$ENTITY'; }

    location \@entity {
        rewrite ^/_redirected/(.*) /_state/entity/\$1 break;
        proxy_pass http://backend;
    }

    location /query/ {
        account_validate lead prefix=/query;
        account_validate_lookup entity /_lookup/by/?id=;
        proxy_pass http://backend;
    }
END

sub create ($prefix, @ids) {
    return { %{ held_by(@ids) }, line => "POST /$prefix/v0/accounts" };
}

# The second round finds the replies in the cache.
for my $name (sort(keys %SETUP), 'cached') {
    $gateway->passes(create($name, qw(entity_ines large)), "$name: found");
    $gateway->refuses(create($name, 'entity_nobody'), 422, "$name: not found");
    $gateway->refuses(create($name, $_), '503 lookup.failed', "$name: $_")
        for qw(down too_large);
}

$gateway->passes(create('gunzipped', qw(gzip entity_ines)), 'a gzipped reply');
$gateway->refuses(create('gunzipped', $_), '503 lookup.failed', "not $_")
    for qw(gzip_bomb gzip_cut);

$gateway->backend->lookups;
$gateway->passes(create('cached', qw(entity_ines large)), 'proxy_cache');
is($gateway->backend->pending_lookups, 0, 'spares the backend');

$gateway->passes(create('query', 'entity_ines'), 'the id may go in a query');

$gateway->stop;

done_testing;
