# Whatever sends a 413 to the documented error_page, the client gets a 413.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(sample_text);

my $GOOD = sample_text('alpaca-individual');

my $gateway = Test::Gateway->new(server => <<'END');
    account_validate alpaca;

    proxy_intercept_errors on;
    error_page 413 = @too_large;

    location /V1/ {
        client_max_body_size 100;
        proxy_pass http://backend;
    }

    location /v1/Accounts { return 413; }

    location /v1/ACCOUNTS {
        error_page 413 /reply;
        return 413;
    }

    location /v1/accountS {
        error_page 413 502 = @reply;
        proxy_pass http://backend;
    }

    location /v1/aCCOUNTS {
        error_page 418 = @reply;
        return 418;
    }

    location @too_large { account_validate_reply; }
    location @reply     { account_validate_reply; }
    location = /reply   { account_validate_reply; }
    location = /metrics { account_validate_metrics; }
END

for my $path (qw(/v1/accounts /v1/accountS /v1/orders)) {
    my $reply = $gateway->ask(request("POST $path", $GOOD, 'X-Answer' => 413));

    is(
        $reply->status . q{ } . $reply->summary,
        '413 limit.size',
        "the backend's 413 at $path"
    );
    is(scalar(my @seen = $gateway->backend->requests), 1, 'is asked for once');
}

is_deeply(
    $gateway->metrics,
    { 'requests operation=createAccount pack=alpaca result=passed' => 2 },
    'what reached the backend is counted as passed'
);

is(
    $gateway->ask(request('POST /v1/accountS', $GOOD, 'X-Answer' => 502))
        ->status,
    502,
    'no other error of the backend becomes "valid" either'
);
$gateway->backend->requests;

$gateway->refuses(
    request("POST $_", $GOOD, 'Transfer-Encoding' => 'chunked'),
    '413 limit.size',
    "a chunked body that only the proxy reads, at $_"
) for qw(/V1/accounts/1/actions/close /V1/orders);

$gateway->refuses(request("POST $_", $GOOD), 413, "\"return 413\" at $_")
    for qw(/v1/Accounts /v1/ACCOUNTS);

ok(
    $gateway->ask(request('POST /v1/aCCOUNTS', $GOOD))->json->{valid},
    'an error_page that is only a jump still gets a verdict'
);

$gateway->stop;

done_testing;
