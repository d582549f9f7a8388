# Configurations that load, as they always have, but cannot do what they say.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Nginx;
use Test::Gateway::Samples qw(held_by stored);

my $PROXY    = 'proxy_pass http://127.0.0.1:9;';
my $LOOKUP   = 'account_validate lead; account_validate_lookup entity';
my $INTERNAL = "location /_lookup/ { internal; $PROXY }";

# NAME, the inside of a server block, and the warning if one is due.
my @CASES = (
    [
        'a reply before proxy_pass',
        "account_validate lead; location / { account_validate_reply; $PROXY }",
        '"account_validate_reply" is overridden'
    ],
    [
        'metrics before proxy_pass',
        "location / { account_validate_metrics; $PROXY }",
        '"account_validate_metrics" is overridden'
    ],
    [
        'a variable in a prefix',
        'account_validate lead prefix=/$host;',
        'use "account_validate_path"'
    ],
    [
        'a mistyped look-up',
        "$LOOKUP /_lokup/; $INTERNAL location / { $PROXY }",
        'URI "/_lokup/" leads to location "/", which is not "internal"'
    ],
    [
        'a look-up with no location',
        "$LOOKUP /_lokup/; $INTERNAL",
        'URI "/_lokup/" matches no location'
    ],
    [
        'a look-up that a regular expression takes',
        "$LOOKUP /_lookup/e/; $INTERNAL location ~ /e/ { $PROXY }",
        'leads to location "/e/"'
    ],
    [
        'a look-up that a longer prefix takes',
        "$LOOKUP /_lookup/e/; $INTERNAL location /_lookup/e { $PROXY }",
        'leads to location "/_lookup/e"'
    ],
    [
        'a token look-up beside its location',
        'account_validate lead; account_validate_lookup token /t/;'
            . "location = /t { internal; $PROXY } location / { $PROXY }",
        'URI "/t/" leads to location "/"'
    ],
    [
        'a look-up that "^~" keeps from a regular expression',
        "$LOOKUP /_lookup/e/; location ^~ /_lookup/ { internal; $PROXY }"
            . "location ~ /e/ { $PROXY }"
    ],
    [
        'a look-up in a nested location, with its id in a query',
        "$LOOKUP /a/b?id=; location /a { location = /a/b { internal; } }"
            . 'location /0 { } location /b { } location /a/bc { }'
    ],
    [
        'a look-up whose location depends on the id',
        "$LOOKUP /e/; location ~ ^/e/entity_ { internal; } location / { }"
    ],
    [
        'a reply with an "if"',
        'account_validate lead;'
            . 'location / { account_validate_reply; if ($args) { } }'
    ],
);

sub warnings ($log) {
    return $log =~ /\[warn\] \d+#\d+: (.*account_validate.*)/g;
}

for my $case (@CASES) {
    my ($name, $server, $expected) = @{$case};
    my $nginx = Test::Gateway::Nginx->new(server => $server);

    is($nginx->check, q{}, "$name loads");

    my %got = map { $_ => 1 } warnings($nginx->error_log);

    like(
        join("\n", keys %got),
        $expected ? qr/\A.*\Q$expected\E.* in \S+nginx.conf:\d+\z/ : qr/\A\z/,
        $expected ? 'with a warning that names the line' : 'with no warning'
    );
}

subtest 'a look-up that only some ids send astray' => sub {
    my $gateway = Test::Gateway->new(
        state  => stored(),
        server => "$LOOKUP /_lookup/entity/; location ~ _tomas { return 404; }"
    );

    $gateway->passes(held_by('entity_ines'), 'one id is found');
    is(scalar(my @none = warnings($gateway->nginx->fresh_log)), 0, 'quietly');

    $gateway->refuses(held_by('entity_tomas'), 422, 'another is not') for 1, 2;

    my @got = warnings($gateway->nginx->fresh_log);

    is(scalar @got, 1, 'which is logged once');
    unlike($got[0], qr/entity_tomas/, 'without the id');

    $gateway->stop;
};

done_testing;
