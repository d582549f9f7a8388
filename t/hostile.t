# Bodies made to blow up time or memory get their verdict under a 1 GB cap.
# None is timed: work that grew with the square of these would never end.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(held_by lookup_directives sample with_scan);
use Test::Gateway::Util    qw(project sanitized to_json);

my $MB      = 1_000_000;
my $members = project('t/packs/members.json');

my $gateway = Test::Gateway->new(
    memory => 1024,
    server => lookup_directives('entity') . <<"END");
    account_validate alpaca;
    account_validate lead;
    account_validate $members;
    account_validate_dry_run \$arg_dry;
END

sub member ($field, $text, $query = q{}) {
    return request("POST /members$query", qq({"name":"A","$field":$text}));
}

sub list (@values) {
    return '[' . join(q{,}, @values) . ']';
}

sub object ($value, @keys) {
    return '{' . join(q{,}, map { qq("$_":$value) } @keys) . '}';
}

sub nested ($depth) {
    return '[' x $depth . ']' x $depth;
}

subtest 'the limits' => sub {
    $gateway->passes(member(x => nested(63)), 'a depth of 64');
    $gateway->refuses(member(x => nested(64)), '400 limit.depth', 'of 65');
    $gateway->refuses(
        request('POST /members', $_ x $MB),
        '400 limit.depth',
        "a million $_"
    ) for '[', '{"a":';

    # The object, its name and the array are three values.
    $gateway->passes(member(x => list((0) x 99_997)), '100,000 values');
    $gateway->refuses(
        member(x => list((0) x 99_998)),
        '400 limit.values',
        'one more'
    );
    $gateway->refuses(
        member(x => '[' . '[],' x (3 * $MB) . '0]', '?dry=on'),
        '400 limit.values',
        'millions, in a dry run'
    );

    $gateway->refuses(held_by(map { "entity_$_" } 1 .. 5000), 422, '5,000 ids');
    is($gateway->backend->pending_lookups, 0, 'cause no look-up');
};

subtest 'a megabyte in a field' => sub {
    my %filling = (
        'contact.email_address'    => 'a.',
        'contact.street_address.0' => 'P.O. ',
        'contact.postal_code'      => '1',
        'identity.given_name'      => 'a ',
        'identity.tax_id'          => '1-',
        'identity.date_of_birth'   => '1991-',
        'agreements.0.ip_address'  => '1:',
        'agreements.0.signed_at'   => '0',
    );

    for my $field (sort keys %filling) {
        my $text = $filling{$field} x ($MB / length $filling{$field});
        my $body = to_json(sample('alpaca-individual', $field => 'TEXT'));

        $gateway->refuses(request('POST /v1/accounts', $body =~ s/TEXT/$text/r),
            422, $field);
    }

    $gateway->passes(member(code => q{"} . 'A' x $MB . q{"}),
        'a pattern, matched');
    $gateway->refuses(
        member(code => q{"} . '\u0041' x $MB . 'a"'),
        '422 schema.pattern code',
        'escaped, and spoilt at its end'
    );
};

subtest 'a match that hits a limit is not a pass' => sub {
    # Both patterns take exponential time to show that this text is refused.
    my $text = q{"} . 'a' x 5000 . q{!"};

    $gateway->refuses(member(motto => $text), 422, 'catastrophic backtracking');
    $gateway->refuses(member(not_motto => $text), 422, 'nor is it under "not"');
};

subtest 'numbers' => sub {
    $gateway->refuses(member(fee => $_), 422, 'a fee of ' . substr $_, 0, 24)
        for qw(1e999999999 1e-999999999 1e99999999999999999999), '9' x $MB,
        '0.' . '3' x $MB;

    $gateway->passes(member(fee => $_), 'a fee of ' . substr $_, 0, 24)
        for qw(0e999999999 -1e999999999), '1.' . '0' x $MB;
};

subtest 'keys' => sub {

    # Pairs that collide under the two usual multiplying hashes.
    my %keys = (
        'near-equal'       => [ map { 'k' x 40 . $_ } 100_000 .. 189_999 ],
        'colliding, by 31' => [ glob '{Aa,BB}' x 16 ],
        'colliding, by 33' => [ glob '{Ez,FY}' x 16 ],
    );

    for my $name (sort keys %keys) {
        my @keys = @{ $keys{$name} };

        $gateway->passes(member(labels => object('""', @keys)), $name);

        my $reply
            = $gateway->refuses(member(labels => object('""', @keys, $keys[9])),
            400, "$name, one of them twice");
        like($reply->summary, qr/^body.duplicate-key/, 'which is the fault');
    }

    $gateway->refuses(
        request('POST /v1/accounts', object(0, @{ $keys{'near-equal'} })),
        422, 'where each is compared with the declared ones by case');
};

subtest 'uniqueItems' => sub {
    my %items = (
        numbers => [ 1 .. 90_000 ],
        strings => [ map { q{"} . 'k' x 40 . qq($_") } 1 .. 90_000 ],
        objects => [ map { qq({"a":[$_]}) } 1 .. 30_000 ],
    );

    for my $name (sort keys %items) {
        my @items = @{ $items{$name} };

        $gateway->passes(member(lockers => list(@items)), "distinct $name");
        $gateway->refuses(
            member(lockers => list(@items, $items[-2])),
            '422 schema.unique-items lockers',
            'and one again'
        );
    }
};

subtest '50,000 failing entries' => sub {
    my $entries = list(('{}') x 50_000);
    my $reply
        = $gateway->refuses(
        request('POST /v1/accounts/1/documents/upload', $entries),
        422, 'refused');

    is(scalar(my @errors = $reply->errors), 50, 'with 50 errors');
    $gateway->passes(member(scores => $entries, '?dry=on'),
        'passed in a dry run');
};

subtest 'the largest body' => sub {
    my $before = $gateway->nginx->memory('VmRSS');

    $gateway->refuses(
        request('POST /v1/accounts', with_scan('alpaca-refused', 66 * $MB)),
        422, 'is judged to its end');
    $gateway->passes(member(x => 1), 'and the worker goes on');

    return if sanitized();

    cmp_ok($gateway->nginx->memory('VmRSS') - $before,
        '<', 16_000, 'without keeping the memory');
};

$gateway->stop;

done_testing;
