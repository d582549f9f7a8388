# The house rules and the introspection look-up in examples/.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Samples qw(lead_request sample);
use Test::Gateway::Util    qw(free_port project);

my $examples = project('examples');
my $port     = free_port();

# The authorization server needs the body in a variable, which takes a proxy.
my $gateway = Test::Gateway->new(http => <<"HTTP", server => <<"SERVER");
    upstream authorization_server { server 127.0.0.1:$port; }

    map "\$request_method \$content_type \$http_authorization \$http_x_form" \$answer {
        default '{"active": false}';

        "~^POST application/x-www-form-urlencoded Basic \\S+ token=eyJ.w-r_1\$"
            '{"active": true, "scope": "account/read_write"}';
        "~^POST application/x-www-form-urlencoded Basic \\S+ token=eyJ.r\$"
            '{"active": true, "scope": "account/read"}';
        "~*^POST \\S+ Basic \\S+ token=a%2Bb(/|%2F)c(=|%3D)\$"
            '{"active": true, "scope": "account/read_write"}';
    }

    server {
        listen 127.0.0.1:$port;

        location = /oauth2/introspect {
            proxy_set_header X-Form \$request_body;
            proxy_pass http://127.0.0.1:$port/answer;
        }

        location = /answer { return 200 \$answer; }
    }
HTTP
    account_validate lead;
    account_validate $examples/house-rules.json;

    include $examples/introspection.conf;
SERVER

sub create ($token, $name, @changes) {
    return lead_request(
        'POST /v0/accounts',
        sample($name, 'metadata.referral_source' => 'friend', @changes),
        Authorization => "Bearer $token"
    );
}

subtest 'the bodies pass in strict mode' => sub {
    my $strict = Test::Gateway->new(server => <<'SERVER');
        account_validate alpaca;
        account_validate lead;
        account_validate_rule * enforce;
SERVER

    $strict->passes(
        lead_request('POST /v1/accounts', sample('alpaca-individual')),
        'alpaca-individual');
    $strict->passes(lead_request('POST /v0/accounts', sample($_)), $_)
        for qw(lead-credit lead-deposit);
    $strict->stop;
};

subtest 'house-rules.json' => sub {
    my $create = sub (@sample) { create('eyJ.w-r_1', @sample) };

    $gateway->passes($create->('lead-deposit'), 'a deposit account');
    $gateway->passes($create->('lead-credit', 'capabilities.1' => 'deposit'),
        'credit with deposit');

    my $reply = $gateway->refuses(
        $create->('lead-credit'),
        '422 house.capabilities capabilities',
        'credit alone'
    );

    is(
        $reply->json->{invalid_parameters}[0]{reason},
        'capabilities must include deposit',
        "in Lead's envelope"
    );

    $gateway->refuses(
        $create->('lead-deposit', metadata => undef),
        '422 house.referral metadata',
        'no metadata'
    );
    $gateway->refuses(
        $create->('lead-deposit', 'metadata.referral_source' => $_),
        '422 house.referral metadata.referral_source',
        'no known referral source'
    ) for undef, 'rumour';

    $gateway->refuses(
        $create->('lead-deposit', metadata => undef, capabilities => undef),
        '422 capabilities.required capabilities, house.referral metadata',
        "Lead's rules and ours in one answer"
    );
};

subtest 'introspection.conf' => sub {
    $gateway->passes(create('eyJ.w-r_1', 'lead-deposit'),
        'a token that may write');
    $gateway->passes(create('a+b/c=', 'lead-deposit'), 'one in base64');
    $gateway->refuses(
        create('eyJ.r', 'lead-deposit'),
        '403 token.scope Authorization',
        'one that may read'
    );
    $gateway->refuses(
        create($_, 'lead-deposit'),
        '403 token.invalid Authorization',
        "the token $_"
    ) for 'unknown', 'x&token=eyJ.w-r_1', 'a%2Bb/c=';

    my $basic = create('unused', 'lead-deposit');
    $basic->{headers}{Authorization} = 'Basic eyJ.w-r_1';

    $gateway->refuses($basic, '403 token.invalid Authorization', 'no token');
};

$gateway->stop;

done_testing;
