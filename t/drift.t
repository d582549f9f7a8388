# Disagreements and confirmations: the verdict against the backend's.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(sample sample_text);
use Test::Gateway::Util    qw(free_port);

my $closed = free_port();

my $gateway = Test::Gateway->new(server => <<"END");
    account_validate alpaca;
    account_validate_dry_run \$arg_dry;

    location /check/ {
        account_validate alpaca prefix=/check;
        account_validate_reply;
    }

    location /down/ {
        account_validate alpaca prefix=/down;
        error_page 502 =200 /sorry;
        proxy_pass http://127.0.0.1:$closed;
    }

    location /masked/ {
        account_validate alpaca prefix=/masked;
        proxy_intercept_errors on;
        error_page 422 =200 /sorry;
        proxy_pass http://backend;
    }

    location = /sorry   { return 200; }
    location = /metrics { account_validate_metrics; }
END

my $TOO_STRICT = 'disagreements kind=too_strict pack=alpaca rule';

my $LAX       = 'disagreements kind=too_lax pack=alpaca rule=';
my $WARNED    = "$TOO_STRICT=request.content-type";
my @STRICT    = map { "$TOO_STRICT=$_" } qw(address.po-box tax-id.ssn-area);
my $BOXED     = 'confirmations level=enforce pack=alpaca rule=address.po-box';
my $CONFIRMED
    = 'confirmations level=warn pack=alpaca rule=request.content-type';

my $boxed = sample('alpaca-individual',
    'contact.street_address' => [ 'P.O. Box 1', 'P.O. Box 2' ]);

my %BODY = (
    good   => [ sample_text('alpaca-individual') ],
    bad    => [ sample_text('alpaca-refused') ],
    boxed  => [$boxed],
    mixed  => [ $boxed, 'Content-Type' => 'text/plain' ],
    warned =>
        [ sample_text('alpaca-individual'), 'Content-Type' => 'text/plain' ],
);

# The body, the path, the backend's answer and the counters that it raises.
my @CASES = (
    [ good   => '/v1/accounts',        200 ],
    [ good   => '/v1/accounts',        400, $LAX ],
    [ good   => '/v1/accounts',        422, $LAX ],
    [ good   => '/v1/accounts',        409 ],
    [ good   => '/v1/accounts',        500 ],
    [ good   => '/v1/orders',          422 ],
    [ good   => '/masked/v1/accounts', 422, $LAX ],
    [ bad    => '/v1/accounts',        200 ],
    [ bad    => '/v1/accounts?dry=on', 200, @STRICT ],
    [ bad    => '/v1/accounts?dry=on', 201, @STRICT ],
    [ bad    => '/v1/accounts?dry=on', 422 ],
    [ bad    => '/v1/accounts?dry=on', 401 ],
    [ boxed  => '/v1/accounts',        422 ],
    [ boxed  => '/v1/accounts?dry=on', 422, $BOXED ],
    [ boxed  => '/v1/accounts?dry=on', 415 ],
    [ mixed  => '/v1/accounts?dry=on', 422 ],
    [ warned => '/v1/accounts',        200, $WARNED ],
    [ warned => '/v1/accounts',        400, $CONFIRMED ],
    [ warned => '/v1/accounts',        415, $CONFIRMED ],
    [ warned => '/v1/accounts',        422, $CONFIRMED ],
    [ warned => '/v1/accounts',        409 ],
    [ warned => '/v1/accounts',        500 ],
    [ warned => '/check/v1/accounts',  200 ],
    [ warned => '/down/v1/accounts',   200 ],
    [ warned => '/masked/v1/accounts', 422, $CONFIRMED ],
);

my %expected;

for my $case (@CASES) {
    my ($body, $path, $answer, @raised) = @{$case};

    $gateway->ask(
        request("POST $path", @{ $BODY{$body} }, 'X-Answer' => $answer));
    $gateway->backend->requests;

    $expected{$_}++ for @raised;

    my $metrics = $gateway->metrics;
    my @drift   = grep { /^(?:disagreements|confirmations)/ } keys %{$metrics};

    is_deeply({ %{$metrics}{@drift} },
        \%expected, "a $body body to $path, where the backend says $answer");
}

$gateway->stop;

done_testing;
