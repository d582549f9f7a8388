# The operator's error pages, and nginx's other ways round the phases.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Backend qw(response);
use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(sample_text);

my $good = sample_text('alpaca-individual');
my $bad  = sample_text('alpaca-refused');

my $gateway = Test::Gateway->new(
    state => {
        account => {
            gone => sub ($wire) {
                $wire->put(response(404, q{}, 'Connection: close'));
            }
        }
    },
    http   => 'proxy_cache_path cache keys_zone=objects:64k;',
    server => <<'END');
    account_validate alpaca;
    account_validate_unknown deny;

    location = /v1/accounts/1 { error_page 403 /page; return 403; }
    location = /v1/accounts/2 { error_page 401 =302 /page; return 401; }
    location = /v1/Accounts   { error_page 418 @backend; return 418; }
    location = /page          { proxy_pass http://backend; }
    location @after           { empty_gif; }
    location @backend         { proxy_pass http://backend; }

    location = /v1/accounts/gone {
        account_validate_lookup account /_cached/;
        proxy_pass http://backend;
    }

    location /_cached/ {
        internal;
        proxy_cache objects;
        proxy_cache_valid any 1m;
        proxy_pass http://backend/_state/account/;
    }

    location = /V1/accounts {
        try_files /none /v1/accounts?sort=$arg_order;
    }

    location = /V1/ACCOUNTS {
        post_action @after;
        proxy_pass http://backend;
    }

    location /check/ {
        account_validate alpaca prefix=/check;
        account_validate_reply;
        error_page 400 = @reply;
        limit_except GET { allow 127.0.0.1; deny all; }
    }

    location @reply {
        account_validate alpaca prefix=/check;
        account_validate_reply;
    }

    location = /metrics {
        account_validate_metrics;
        if ($request_method) { set $seen 1; }
    }
END

sub backend_saw () {
    return [ map { $_->{line} } $gateway->backend->requests ];
}

for my $case ([ 1, 403 ], [ 2, 302 ]) {
    my ($id, $status) = @{$case};

    is($gateway->ask(request("GET /v1/accounts/$id"))->status,
        $status, "an error page keeps its $status");
    is_deeply(backend_saw(), ['GET /page'], 'and is served');
}

$gateway->ask(request('POST /v1/Accounts', $good));
is_deeply(backend_saw(), ['POST /v1/Accounts'], 'a jump without "=" passes');
$gateway->refuses(request('POST /v1/Accounts', $bad), 422, 'and refuses');

$gateway->passes(request('PATCH /v1/accounts/gone', '{}'), "an empty 404, $_")
    for qw(fetched cached);

$gateway->refuses(
    request('GET /V1/accounts?order=up'),
    '422 list.sort sort',
    'a query that a redirect makes is judged'
);

is(
    $gateway->ask(request('POST /check/v1/accounts', $good))->body,
    '{"valid":true,"warnings":[]}',
    'limit_except keeps the reply'
);

my $client = $gateway->client;
$client->put("POST /check/v1/accounts HTTP/1.1\r\nHost: a\r\n"
        . "Transfer-Encoding: chunked\r\n\r\nzz\r\n");
is($client->reply->status, 400, 'a bad chunk is not called too large');

my $refused = 'requests operation=createAccount pack=alpaca result=refused';
is($gateway->metrics->{$refused}, 1, 'an "if" keeps the metrics page');

is($gateway->ask(request('POST /V1/ACCOUNTS', $bad))->status,
    422, 'a refusal with a post_action');
is($gateway->metrics->{$refused}, 2, 'is counted once');

$gateway->stop;

done_testing;
