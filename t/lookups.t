# account_validate_lookup: which subrequests are made, and what they carry.

use v5.36;

use lib 't/lib';
use JSON::PP ();
use Test::More;

use Test::Gateway;
use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(
    held_by individual lead_request lookup_directives sample sample_text stored
);

my $gateway = Test::Gateway->new(
    state => stored(
        'other.entity_elsewhere' => individual(),
        'token.lender'           =>
            { active => JSON::PP::true, scope => 'subaccount/read_write' },
        'token.several' =>
            { active => JSON::PP::true, scope => 'a account/read_write b' },
        'token.expired' =>
            { active => JSON::PP::false, scope => 'account/read_write' },
        'token.text' => { active => 'false', scope => 'account/read_write' },
    ),
    server => lookup_directives(qw(account entity application token))
        . <<'END');
    account_validate alpaca;
    account_validate lead;

    location / {
        set $who parent;
        add_header X-Who "$who $request_method $uri $http_range" always;
        proxy_pass http://backend;
    }

    location /_lookup/ {
        internal;
        set $who child;
        proxy_pass http://backend/_state/;
    }

    location /other/ {
        account_validate lead prefix=/other;
        account_validate_lookup entity /_lookup/other/;
        proxy_pass http://backend;
    }

    location /many/ {
        account_validate lead prefix=/many;
        account_validate_rule entities.count off;
        proxy_pass http://backend;
    }

    location /dry/ {
        account_validate lead prefix=/dry;
        account_validate_dry_run on;
        add_header X-Result $account_validate_result;
        proxy_pass http://backend;
    }

    location /check/ {
        account_validate lead prefix=/check;
        account_validate_reply;
    }
END

# The look-ups since the last call: the first, then the others sorted.
sub looked_up ($expected, $name) {
    my ($first, @others)
        = map { $_->{line} =~ s{^GET /_state/}{}r } $gateway->backend->lookups;

    return is(join(q{ }, $first // (), sort @others), $expected, $name);
}

sub under ($prefix, $request) {
    return { %{$request}, line => $request->{line} =~ s{ /}{ $prefix/}r };
}

sub with_token ($line, $body, $token) {
    return lead_request($line, $body,
        Authorization => $token && "Bearer $token");
}

subtest 'the order' => sub {
    $gateway->passes(
        lead_request('POST /v0/accounts', sample_text('lead-credit')),
        'an account that matches its application');
    looked_up(
        'token application/application_bakery entity/entity_bakery '
            . 'entity/entity_ines entity/entity_tomas',
        'the token comes first'
    );

    $gateway->refuses(
        with_token('POST /v0/accounts', '{', 'nobody'),
        '403 token.invalid Authorization',
        'a stranger learns nothing of the body'
    );
    looked_up('token', 'and causes no other look-up');

    $gateway->refuses(
        lead_request(
            'POST /v0/accounts',
            sample('lead-credit', details => undef)
        ),
        422,
        'a fault that no state can change'
    );
    looked_up('token', 'spares the other look-ups');
};

subtest 'ids' => sub {
    my $body = sample(
        'lead-deposit',
        'entities.account_holders'    => [qw(entity_ines entity_ines)],
        'entities.authorized_signers' => [qw(entity_tomas entity_ines)],
    );

    $gateway->passes(lead_request('POST /v0/accounts', $body), 'repeated ones');
    looked_up('token entity/entity_ines entity/entity_tomas',
        'are fetched once');

    $gateway->passes(
        lead_request(
            'POST /v0/accounts',
            sample_text('lead-deposit') =~ s/entity_ines/entity_\\u0069nes/r
        ),
        'an escaped one'
    );
    looked_up('token entity/entity_ines', 'is unescaped');

    for my $id (
        'x/../entity_ines',    '..',
        'entity_ines?a',       'entity_%69nes',
        "entity_ines\r\nX: y", "entity_ines\0",
        'entity ines',         "entit\x{E9}"
        )
    {
        my $reply = $gateway->refuses(held_by($id), 422,
            'one that is unfit for a URI');

        like($reply->body, qr/not found/, 'is not found');
        looked_up('token', 'without a look-up');
    }
};

subtest 'a look-up has the credentials, and nothing that changes a reply' =>
    sub {
    my %dropped = (
        'Accept-Encoding'   => 'gzip',
        'Range'             => 'bytes=0-1',
        'If-None-Match'     => '"a"',
        'If-Match'          => q{*},
        'If-Range'          => '"a"',
        'If-Modified-Since' => 'Thu, 15 Jan 2026 09:41:07 GMT',
    );

    for my $framing ([], [ 'Transfer-Encoding' => 'chunked' ]) {
        my $reply = $gateway->ask(
            lead_request(
                'POST /v0/accounts?a=b', sample_text('lead-deposit'),
                %dropped,                @{$framing},
                Cookie => 'a=b',
                map { ("X-Extra-$_" => $_) } 1 .. 45
            )
        );

        for my $lookup ($gateway->backend->lookups) {
            my $headers = $lookup->{headers};

            like(
                $lookup->{line},
                qr{^GET /_state/[\w/]+$},
                'a GET, with no query'
            );
            is_deeply(
                [ @{$headers}{qw(authorization cookie x-extra-1 x-extra-45)} ],
                [ 'Bearer writer', 'a=b', 1, 45 ],
                "the client's headers"
            );
            is_deeply(
                [
                    grep { $headers->{ lc $_ } } keys %dropped,
                    qw(Content-Length Transfer-Encoding)
                ],
                [],
                'no body, condition, range or encoding'
            );
        }

        my ($seen) = $gateway->backend->requests;

        is_deeply({ map { $_ => $seen->{headers}{ lc $_ } } keys %dropped },
            \%dropped, 'the request itself keeps its headers');
        is($seen->{body}, sample_text('lead-deposit'), 'its body');
        is(
            $reply->header('X-Who'),
            'parent POST /v0/accounts bytes=0-1',
            'and its variables'
        );
    }
    };

subtest 'tokens' => sub {
    my ($get, $post) = ('GET /v0/accounts/account_open', 'POST /v0/accounts');
    my $body = sample_text('lead-deposit');

    $gateway->passes(with_token($get, undef, $_), "$_ may read")
        for qw(reader writer);
    $gateway->passes(with_token($post, $body, 'several'),
        'one scope of several');

    for my $case (
        [ $post, $body, 'reader',  'insufficient_scope' ],
        [ $get,  undef, 'lender',  'insufficient_scope' ],
        [ $get,  undef, 'expired', 'token_invalid' ],
        [ $get,  undef, 'text',    'token_invalid' ],
        )
    {
        my $code  = pop @{$case};
        my $reply = $gateway->refuses(with_token(@{$case}), 403, $case->[2]);

        is($reply->json->{code}, $code, $code);
    }

    $gateway->backend->lookups;

    $gateway->refuses(
        with_token($get, undef, undef),
        '403 token.invalid Authorization',
        'no token'
    );
    $gateway->passes(
        request('POST /v1/accounts', sample_text('alpaca-individual')),
        'a pack without scopes needs none');
    looked_up(q{}, 'neither makes a look-up');
};

subtest 'a stored account' => sub {
    my $patch
        = sub ($id) { lead_request("PATCH /v0/accounts/$id", { metadata => {} }) };

    $gateway->passes($patch->('account_open'), 'an open one is updated');
    looked_up('token account/account_open', 'after one look-up');

    $gateway->refuses($patch->('account_closed'),   422, 'a closed one is not');
    $gateway->refuses($patch->('account_%63losed'), 422, 'however it is spelt');
    $gateway->refuses($patch->('account_gone'),     404, 'nor a missing one');

    my $postcode = { contact => { postal_code => 'M1 1AE' } };

    $gateway->refuses(request('PATCH /v1/accounts/alpaca-1', $postcode),
        422, 'a new postcode is judged against the stored country');
    $gateway->passes(
        request('PATCH /v1/accounts/alpaca-2', $postcode),
        'Alpaca answers for an account that is not found'
    );
    $gateway->backend->lookups;
};

subtest 'at most 64 a request, the token among them' => sub {
    my $holders = sub ($count) {
        under('/many', held_by(map { "entity_$_" } 1 .. $count));
    };

    $gateway->refuses($holders->(63),
        '422 entities.not-found entities.account_holders',
        '63 ids');
    is(scalar(my @all = $gateway->backend->lookups), 64, 'are looked up');

    like($gateway->refuses($holders->(64), 422, '64 ids')->summary,
        qr/^limit[.]lookups/, 'pass the limit');
    looked_up('token', 'and none is looked up');
};

subtest 'with other directives' => sub {
    $gateway->passes(under('/other', held_by('entity_elsewhere')),
        'a location replaces one look-up');
    looked_up('token other/entity_elsewhere', 'and inherits the others');

    my $reply = $gateway->passes(under('/dry', held_by('entity_nobody')),
        'a dry run');
    is($reply->header('X-Result'), 'would_refuse', 'makes its look-ups');

    ok($gateway->ask(under('/check', held_by('entity_ines')))->json->{valid},
        'account_validate_reply waits for them');
    $gateway->refuses(under('/check', held_by('entity_nobody')),
        422, 'and refuses');

    is($gateway->ask(request('GET /_lookup/entity/entity_ines'))->status,
        404, 'a client cannot make one');
    $gateway->backend->lookups;
};

subtest 'without the directive, those rules are left to the backend' => sub {
    ok($gateway->reload(server => 'account_validate lead;'), 'reloaded');

    $gateway->passes(
        with_token('POST /v0/accounts', sample_text('lead-refused'), undef),
        'no token, and an entity that is missing');
    looked_up(q{}, 'no look-up');
};

$gateway->stop;

done_testing;
