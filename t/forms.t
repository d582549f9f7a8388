# Forms and multipart bodies through nginx and the CLI.  t/unit/forms.c has the
# details of reading them.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::CLI qw(file outcome run);
use Test::Gateway;
use Test::Gateway::Client qw(request head_of);
use Test::Gateway::Util   qw(project);

my $PACK      = project('t/unit/styles.json');
my $PATH      = '/.1/;x=1';
my $FORM      = 'application/x-www-form-urlencoded';
my $MULTIPART = 'multipart/form-data; boundary=b0';

my $gateway = Test::Gateway->new(server => <<"END");
    account_validate $PACK;
    account_validate_max_body 40m;
    client_max_body_size 0;
END

sub post ($type, $body, %headers) {
    return request("POST $PATH", $body, 'Content-Type' => $type, %headers);
}

# A file, and after it a field.
sub upload ($name, $content, $number) {
    my $part = "--b0\r\nContent-Disposition: form-data; name=";

    return
          "$part$name; filename=a.png\r\nContent-Type: image/png\r\n\r\n"
        . "$content\r\n${part}numbers\r\n\r\n$number\r\n--b0--\r\n";
}

for my $chunked (undef, 'chunked') {
    my %how  = $chunked ? ('Transfer-Encoding' => $chunked) : ();
    my $long = 'note=' . '%C3%A9' x 50_000;
    my $scan = "\x89PNG\r\n--b\xff" x 50_000;

    $gateway->passes(post($FORM, "$long&numbers=1,2", %how), 'a long form');
    $gateway->refuses(
        post($FORM, "$long&numbers=1,x", %how),
        '422 schema.type numbers[1]',
        'a bad field at its end'
    );
    $gateway->passes(post($MULTIPART, upload('file', $scan, 1), %how),
        'a file on disk');
    $gateway->refuses(
        post($MULTIPART, upload('file', "MZ$scan", 1), %how),
        '422 schema.pattern file',
        'a pattern reads it back'
    );
    $gateway->refuses(
        post($MULTIPART, upload('file', $scan, 'x'), %how),
        '422 schema.type numbers[0]',
        'a bad field after it'
    );
}

$gateway->refuses(
    post($FORM, 'file=a&file=b'),
    '400 body.duplicate-key',
    'a repeated scalar'
);
$gateway->passes(post('application/xml', '<a/>'), 'XML only warns');

subtest 'a malformed multipart body is refused before its end' => sub {
    my $bad    = post($MULTIPART, "--b0\r\nno header\r\n\r\n" . 'x' x 200_000);
    my $good   = post($MULTIPART, upload('file', 'x' x 200_000, 1));
    my $client = $gateway->client;

    $client->put(head_of($bad) . substr $bad->{body}, 0, 100_000);
    $gateway->refused($client->reply, '400 body.syntax', 'half of it');

    $client->put(substr $bad->{body}, 100_000);
    $gateway->passed($client->ask($good), $good, 'and the connection goes on');
};

SKIP: {
    skip 'the sanitizers hold on to memory', 2 if $ENV{TEST_NGINX_LD_PRELOAD};

    my $before = $gateway->nginx->memory('VmHWM');

    $gateway->passes(post($MULTIPART, upload('scan', "\xff" x 30_000_000, 1)),
        'a file of 30 MB');
    cmp_ok($gateway->nginx->memory('VmHWM') - $before,
        '<', 4096, 'is not held in memory');
}

$gateway->stop;

my @check = ('check', $PACK, 'POST', $PATH);

is run(@check, file("numbers=1,2\n"))->{out},
    qq({"valid":true,"warnings":[]}\n), 'check reads a form';
is outcome(run(@check, file("point[x]=a\n"))), '1 schema.type point.x',
    'and refuses a bad one';
is outcome(
    run(
        @check,     file(upload('file', "\x89\xff\0", 'x')),
        '--header', "Content-Type: $MULTIPART"
    )
    ),
    '1 schema.type numbers[0]', 'check reads a multipart body';

done_testing;
