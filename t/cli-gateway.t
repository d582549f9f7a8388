# The CLI and the gateway give the same response, byte for byte.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::CLI qw(file run);
use Test::Gateway;
use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(lead_request sample sample_text with_scan);
use Test::Gateway::Util    qw(project);

my $CREATE = 'POST /v1/accounts';
my $GOOD   = sample_text('alpaca-individual');
my $BAD    = sample_text('alpaca-refused');
my $HOUSE  = project('t/packs/referral.json');

sub check ($request, $pack, @options) {
    my $headers = $request->{headers};

    for my $name (sort keys %{$headers}) {
        my $value = $headers->{$name} // q{};
        push @options, "--header=$name: $_" for ref $value ? @{$value} : $value;
    }

    return run(
        'check', $pack,
        split(q{ }, $request->{line}),
        file($request->{body}), @options
    );
}

# Each case is the status that it is meant to have, and a request.
sub compare ($directives, $arguments, @cases) {
    my $gateway = Test::Gateway->new(
        server => "$directives location / { account_validate_reply; }");

    while (my ($status, $request) = splice @cases, 0, 2) {
        my $reply = $gateway->ask($request);
        my $run   = check($request, @{$arguments});

        is_deeply [ $reply->status, $run->{exit}, $run->{out} ],
            [ $status, $status == 200 ? 0 : 1, $reply->body =~ s/\n?\z/\n/r ],
            "$request->{line}: $status " . $reply->summary;
    }

    return $gateway->stop;
}

compare(
    'account_validate alpaca; account_validate_max_body 300k;',
    [qw(alpaca --max-body 300k)],
    200 => request($CREATE, $GOOD),
    200 => request($CREATE, $GOOD, 'Content-Type' => undef),
    200 => request($CREATE, with_scan('alpaca-individual', 200_000)),
    413 => request($CREATE, with_scan('alpaca-individual', 400_000)),
    422 => request($CREATE, $BAD),
    422 => request($CREATE, '{"Contact":{}}'),
    400 => request($CREATE, q{}),
    400 => request($CREATE, '[]'),
    400 => request($CREATE, qq({\r\n "a": tru)),
    400 => request($CREATE, '{"a":1,"\u0061":2}'),
    400 => request($CREATE, qq({"a":"\xe9"})),
    400 => request($CREATE, '[' x 65),
    400 => request($CREATE, $GOOD, 'Content-Type'             => [qw(a/b c/d)]),
    415 => request($CREATE, $GOOD, 'Content-Encoding'         => 'gzip'),
    400 => request('PUT /v1/accounts', $GOOD, 'X-HTTP-Method' => 'POST'),
    422 => request('POST //V1/%61ccounts;a=1/',  $BAD),
    422 => request('POST /v1/x%2F..%2Faccounts', $BAD),
    422 => request('POST /v1/accounts#part',     $BAD),
    422 => request('PATCH /v1/accounts/1', { contact => { city => '12' } }),
    422 => request('POST /v1/accounts/1/documents/upload', '[{}]'),
    200 => request('GET /v1/accounts?status=NEW&sort=%61sc'),
    422 => request('GET /v1/accounts?sort=up&created_after=then'),
    422 => request('GET /v1/accounts/1/onfido/sdk/tokens?referrer=x'),
);

compare(
    'account_validate lead;',
    ['lead'],
    200 => lead_request('POST /v0/accounts', sample_text('lead-credit')),
    422 => lead_request(
        'POST /v0/accounts',
        sample('lead-credit', 'details.credit' => undef)
    ),
    400 => request('POST /v0/accounts',            sample_text('lead-deposit')),
    200 => request('PATCH /v0/accounts/account_1', {}),
    400 => lead_request('GET /v0/accounts/1'),
    422 => lead_request('POST /v0/accounts/account_1/close', {}),
);

compare(
    "account_validate alpaca prefix=/api; account_validate $HOUSE prefix=/api;"
        . 'account_validate_rule * enforce;'
        . 'account_validate_rule tax-id.* warn;',
    [   qw(alpaca --prefix /api --rule *=enforce --rule tax-id.*=warn --pack),
        $HOUSE
    ],
    422 => request('POST /api/v1/accounts',  $BAD),
    422 => request('POST /api/v1/referrals', {}),
    415 => request('POST /api/v1/accounts',  $GOOD, 'Content-Type' => 'a/b'),
    200 => request(
        'POST /api/v1/accounts',
        sample(
            'alpaca-individual',
            referral          => 'friend',
            'identity.tax_id' => '666-12-3456'
        )
    ),
);

compare(
    "account_validate $HOUSE;", [$HOUSE],
    422 => request('POST /v1/referrals', {}),
    400 => request('POST /v1/referrals', '{'),
);

done_testing;
