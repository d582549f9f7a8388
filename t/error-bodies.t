# The three envelopes, and the errors in them.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(lead_request sample sample_text);
use Test::Gateway::Util    qw(project);

my $members = project('t/packs/members.json');

my $gateway = Test::Gateway->new(server => <<"END");
    account_validate alpaca;
    account_validate lead;
    account_validate_max_body 64k;

    location /members {
        account_validate $members;
        proxy_pass http://backend;
    }
END

my %BY_STATUS = (
    400 => ['{'],
    413 => [ q{ } x 70_000 ],
    415 => [ '{}', 'Content-Encoding' => 'gzip' ],
    422 => ['{}'],
);

sub application (@changes) {
    return request('POST /v1/accounts', sample('alpaca-individual', @changes));
}

sub fields ($request) {
    return [ map { $_->{field} }
            $gateway->refuses($request, 422, 'refused')->errors ];
}

subtest 'Alpaca' => sub {
    my $message = 'street_address cannot be a P.O. Box';
    my $reply
        = $gateway->refuses(
        application('contact.street_address' => ['PO Box 3']),
        422, 'refused');

    is($reply->header('Content-Type'), 'application/json', 'its type');
    is_deeply(
        $reply->json,
        {
            code    => 40_010_001,
            message => $message,
            errors  => [
                {
                    rule    => 'address.po-box',
                    field   => 'contact.street_address[0]',
                    message => $message,
                }
            ],
        },
        'its body'
    );

    my %code = (
        400 => 40_010_000,
        413 => 41_310_000,
        415 => 41_510_000,
        422 => 40_010_001,
    );

    for my $status (sort keys %code) {
        my $json
            = $gateway->refuses(
            request('POST /v1/accounts', @{ $BY_STATUS{$status} }),
            $status, "a $status")->json;

        is($json->{code},    $code{$status},              'its code');
        is($json->{message}, $json->{errors}[0]{message}, 'the first message');
    }
};

subtest 'Lead' => sub {
    my $reply = $gateway->refuses(
        lead_request(
            'POST /v0/accounts',
            sample('lead-deposit', capabilities => undef)
        ),
        422,
        'refused'
    );

    is($reply->header('Content-Type'), 'application/json', 'its type');
    is_deeply(
        $reply->json,
        {
            code   => 'parameters_invalid',
            title  => 'Your request parameters did not validate.',
            detail =>
                'The request is well-formed but contains semantic errors.',
            invalid_parameters => [
                {
                    parameter => 'capabilities',
                    reason => 'Account is missing required capabilities field',
                    rule   => 'capabilities.required',
                }
            ],
        },
        'its body'
    );

    for my $status (400, 413, 415) {
        $reply
            = $gateway->refuses(
            lead_request('POST /v0/accounts', @{ $BY_STATUS{$status} }),
            $status, "a $status");

        is($reply->json->{code}, 'payload_invalid', 'its code');
    }

    $reply
        = $gateway->refuses(
        request('POST /v0/accounts', sample_text('lead-deposit')),
        400, 'no Idempotency-Key');

    is_deeply(
        [ @{ $reply->json }{qw(code detail)} ],
        [
            'idempotency_error',
            'Please add the Idempotency-Key header to the request.'
        ],
        'a rule may have its own code and detail'
    );
};

subtest 'RFC 9457' => sub {
    for my $status (sort keys %BY_STATUS) {
        my $reply
            = $gateway->refuses(
            request('POST /members', @{ $BY_STATUS{$status} }),
            $status, "a $status");

        is($reply->header('Content-Type'),
            'application/problem+json', 'its type');
        like($reply->body, qr/"status":$status\b/, 'its status, as a number');
        ok($reply->json->{title},              'a title');
        ok($reply->json->{errors}[0]{message}, 'a message');
    }

    my $reply = $gateway->refuses(
        request('POST /members', { name => 'x' x 9 }),
        '422 schema.max-length name',
        'a keyword without an id gets one'
    );

    like(
        ($reply->errors)[0]{message},
        qr/name .*\b8\b/,
        'and a readable message'
    );
};

subtest 'fields' => sub {
    is_deeply(fields(application('identity.given_name' => undef)),
        ['identity.given_name'], 'a missing one is named itself');

    is_deeply(fields(application('contact.city' => ' 1' x 200)),
        ['contact.city'], 'one that fails several rules is reported once');

    my $document = {
        document_type => 'identity_verification',
        mime_type     => 'image/png',
        content       => '?',
    };

    is_deeply(
        fields(request('POST /v1/accounts/1/documents/upload', [$document])),
        ['[0].content'], 'one in a top-level array');
};

subtest 'all errors come at once, in a stable order, up to 50' => sub {
    my $request = application(
        'contact.email_address'   => 'none',
        'identity.date_of_birth'  => '1991-02-30',
        'agreements.0.ip_address' => undef,
    );

    my $first = fields($request);

    is_deeply(
        [ sort @{$first} ],
        [
            qw(agreements[0].ip_address contact.email_address identity.date_of_birth)
        ],
        'three fields'
    );
    is_deeply(fields($request), $first, 'in the same order again');

    for my $count (49, 50, 51) {
        is_deeply(
            fields(
                request(
                    'POST /members',
                    { name => 'A', scores => [ ('x') x $count ] }
                )
            ),
            [ map { "scores[$_]" } grep { $_ < 50 } 0 .. $count - 1 ],
            "$count faults"
        );
    }
};

$gateway->stop;

done_testing;
