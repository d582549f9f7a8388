# nginx's DAV module, which stores a body by renaming its file.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Client qw(request);
use Test::Gateway::Util   qw(slurp to_json);

my $schema = { schema => { required => ['text'] } };
my $pack   = {
    openapi => '3.1.0',
    paths   => {
        '/{folder}/{name}' => {
            put => {
                requestBody => { content => { 'application/json' => $schema } }
            }
        }
    },
};

my $gateway = Test::Gateway->new(
    files  => { 'notes.json' => to_json($pack) },
    server => <<'END');
    account_validate notes.json;

    root .;
    create_full_put_path on;

    location /direct/     { dav_methods PUT; }
    location /redirected/ { try_files /none @dav; }
    location @dav         { dav_methods PUT; }
END

for my $folder (qw(direct redirected)) {
    for my $size (1, 100_000) {
        my $body = to_json({ text => 'x' x $size });
        my $file = $gateway->nginx->path("$folder/$size");

        $gateway->refuses(request("PUT /$folder/$size", '{}'), 422, 'bad');
        ok(!-e $file, 'is not stored');

        is($gateway->ask(request("PUT /$folder/$size", $body))->status,
            201, "$folder, $size bytes");
        ok(slurp($file) eq $body, 'is stored as it was sent');
    }
}

is_deeply([ glob $gateway->nginx->path('client_body_temp/*') ],
    [], 'no file is left over');

$gateway->stop;

done_testing;
