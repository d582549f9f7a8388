# Bodies that Lua or njs has read, or replaced, before the module runs.  The
# module's filter has seen none of such a body.

use v5.36;

use lib 't/lib';
use MIME::Base64 qw(encode_base64);
use Test::More;

use Test::Gateway;
use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(sample_text with_scan);
use Test::Gateway::Util    qw(debian_modules);

my $FAULTS = '422 address.po-box contact.street_address[0], '
    . 'tax-id.ssn-area identity.tax_id';

my $MODULES = debian_modules(
    qw(ndk_http_module ngx_http_lua_module ngx_http_js_module))
    or plan skip_all => "it needs Debian's nginx, Lua and njs, and no sanitizer";

my %READER = (
    lua      => 'access_by_lua_block { ngx.req.read_body() }',
    lua_file => 'client_body_in_file_only clean;'
        . ' rewrite_by_lua_block { ngx.req.read_body() }',
);

my $gateway = Test::Gateway->new(
    main  => $MODULES,
    files => {
        'read.js' =>
            'export default { read: (r) => r.internalRedirect("@njs") };'
    },
    http   => 'js_import read.js;',
    server => join "\n",
    (
        map {
            "location /$_/ { account_validate alpaca prefix=/$_; $READER{$_} "
                . 'proxy_pass http://backend; }'
        } keys %READER
    ),
    <<'END');
    location /njs/ { js_content read.read; }

    location @njs {
        account_validate alpaca prefix=/njs;
        proxy_pass http://backend;
    }

    location /replaced/ {
        account_validate alpaca prefix=/replaced;
        client_body_buffer_size 1m;
        proxy_pass http://backend;

        access_by_lua_block {
            ngx.req.read_body()
            ngx.req.set_body_data(ngx.decode_base64(ngx.req.get_body_data()))
        }
    }

    location /discarded/ {
        account_validate alpaca prefix=/discarded;
        access_by_lua_block { ngx.req.discard_body() }
        proxy_pass http://backend;
    }
END

sub post ($place, $body, @headers) {
    return request("POST /$place/v1/accounts", $body, @headers);
}

sub both ($name, $place, $scan, @headers) {
    my ($good, $bad) = map { $scan ? with_scan($_, $scan) : sample_text($_) }
        qw(alpaca-individual alpaca-refused);

    $gateway->passes(post($place, $good, @headers), "$name: passed");
    $gateway->refuses(post($place, $bad, @headers), $FAULTS, "$name: refused");
    $gateway->refuses(post($place, "$good]", @headers),
        '400 body.syntax', "$name: read to its end");

    return;
}

for my $place (qw(lua lua_file njs)) {
    for my $scan (0, 200_000) {
        my $name = "$place, scan of $scan";

        both($name, $place, $scan);
        both("$name, chunked", $place, $scan, 'Transfer-Encoding' => 'chunked');
    }
}

subtest 'what is checked is what the backend gets, not what was sent' => sub {
    my ($good, $bad)
        = map { sample_text($_) } qw(alpaca-individual alpaca-refused);

    $gateway->passed(
        $gateway->ask(post(replaced => encode_base64($good, q{}))),
        post(replaced => $good),
        'a good body'
    );
    $gateway->refuses(post(replaced => encode_base64($bad, q{})),
        $FAULTS, 'a bad one');
    $gateway->refuses(post(discarded => $good), '400 body.missing', 'none');
};

$gateway->stop;

done_testing;
