# Internal redirects rerun the phases.  A request is still counted and logged
# once, keeps its variables, and is judged again only under other rules.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(
    lead_request lookup_directives sample_text stored with_scan
);
use Test::Gateway::Util qw(free_port project);

my $referral = project('t/packs/referral.json');
my $closed   = free_port();

my $gateway = Test::Gateway->new(
    state  => stored(),
    server => lookup_directives('entity') . <<"END");
    account_validate alpaca;
    account_validate lead;

    add_header X-Verdict "\$account_validate_result \$account_validate_rules" always;

    location / {
        try_files /none /moved/\$http_x_next;
    }

    location = /moved/uri     { proxy_pass http://backend\$request_uri; }
    location = /moved/named   { try_files /none \@named; }
    location \@named          { proxy_pass http://backend\$request_uri; }

    location = /moved/retry {
        error_page 502 = \@named;
        proxy_pass http://127.0.0.1:$closed;
    }

    location = /moved/off {
        account_validate off;
        proxy_pass http://backend\$request_uri;
    }

    location = /moved/house {
        account_validate $referral;
        proxy_pass http://backend\$request_uri;
    }

    location = /moved/strict {
        account_validate_rule * enforce;
        proxy_pass http://backend\$request_uri;
    }

    location /V1/ {
        account_validate off;
        try_files /none \@named;
    }

    location /v1/Accounts {
        error_page 418 = \@named;
        return 418;
    }

    location = /metrics { account_validate_metrics; }
END

# An application that passes with one warning, and is redirected to $next.
sub warned ($next) {
    return request(
        'POST /v1/accounts', with_scan('alpaca-individual', 50_000),
        'Content-Type' => 'text/plain',
        'X-Next'       => $next
    );
}

my $count = 0;

for my $next (qw(uri named retry off)) {
    my $reply = $gateway->passes(warned($next), "$next: passed");
    my @lines = $gateway->nginx->fresh_log =~ /account validate: /g;

    is(
        $reply->header('X-Verdict'),
        'passed request.content-type',
        "$next: the variables survive"
    );
    is(scalar @lines, 1, "$next: logged once");

    my $metrics = $gateway->metrics;
    $count++;

    is_deeply(
        [
            @{$metrics}{
                'requests operation=createAccount pack=alpaca result=passed',
                'violations level=warn pack=alpaca rule=request.content-type'
            }
        ],
        [ $count, $count ],
        "$next: counted once"
    );
}

$gateway->passes(
    lead_request(
        'POST /v0/accounts',
        sample_text('lead-deposit'),
        'X-Next' => 'named'
    ),
    'a request with a look-up'
);
is(scalar(my @lookups = $gateway->backend->lookups), 1, 'makes it once');

$gateway->refuses(
    warned('house'),
    '422 house.referral referral',
    'another pack judges again'
);
$gateway->refuses(warned('strict'), 415, 'so do other levels');
$gateway->refuses(request('POST /V1/accounts', sample_text('alpaca-refused')),
    422, 'and the first location with validation on');

$gateway->refuses(request('POST /v1/Accounts', sample_text('alpaca-refused')),
    422, 'a jump by error_page, before the first verdict');
$gateway->passes(request('POST /v1/Accounts', sample_text('alpaca-individual')),
    'keeps the body');

$gateway->stop;

done_testing;
