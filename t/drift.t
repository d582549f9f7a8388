# account_validate_disagreements_total: the verdict against the backend's.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(sample_text);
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

my $LAX    = { 'kind=too_lax pack=alpaca rule='                        => 1 };
my $WARNED = { 'kind=too_strict pack=alpaca rule=request.content-type' => 1 };
my $STRICT = {
    'kind=too_strict pack=alpaca rule=address.po-box'  => 1,
    'kind=too_strict pack=alpaca rule=tax-id.ssn-area' => 1,
};

my %BODY = (
    good   => [ sample_text('alpaca-individual') ],
    bad    => [ sample_text('alpaca-refused') ],
    warned =>
        [ sample_text('alpaca-individual'), 'Content-Type' => 'text/plain' ],
);

# The body, the path, the backend's answer and the disagreements.
my @CASES = (
    [ good   => '/v1/accounts',        200, {} ],
    [ good   => '/v1/accounts',        400, $LAX ],
    [ good   => '/v1/accounts',        422, $LAX ],
    [ good   => '/v1/accounts',        409, {} ],
    [ good   => '/v1/accounts',        500, {} ],
    [ good   => '/v1/orders',          422, {} ],
    [ good   => '/masked/v1/accounts', 422, $LAX ],
    [ bad    => '/v1/accounts',        200, {} ],
    [ bad    => '/v1/accounts?dry=on', 200, $STRICT ],
    [ bad    => '/v1/accounts?dry=on', 201, $STRICT ],
    [ bad    => '/v1/accounts?dry=on', 422, {} ],
    [ bad    => '/v1/accounts?dry=on', 401, {} ],
    [ warned => '/v1/accounts',        200, $WARNED ],
    [ warned => '/v1/accounts',        422, {} ],
    [ warned => '/check/v1/accounts',  200, {} ],
    [ warned => '/down/v1/accounts',   200, {} ],
    [ warned => '/masked/v1/accounts', 422, {} ],
);

my %expected;

for my $case (@CASES) {
    my ($body, $path, $answer, $drift) = @{$case};

    $gateway->ask(
        request("POST $path", @{ $BODY{$body} }, 'X-Answer' => $answer));
    $gateway->backend->requests;

    $expected{"disagreements $_"}++ for keys %{$drift};

    my $metrics = $gateway->metrics;

    is_deeply({ %{$metrics}{ grep { /^disagreements/ } keys %{$metrics} } },
        \%expected, "a $body body to $path, where the backend says $answer");
}

$gateway->stop;

done_testing;
