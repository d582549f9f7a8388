# The log line, and that no submitted value reaches a log, a metric, a
# variable or an error body.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::Gateway;
use Test::Gateway::Backend qw(response);
use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(
    held_by lead_request lookup_directives sample sample_text stored
);
use Test::Gateway::Util qw(project slurp);

my $SECRET  = 'Zq7secret';
my $members = project('t/packs/members.json');

my $gateway = Test::Gateway->new(
    log_level => 'debug',
    state     => stored(
        "entity.entity_${SECRET}_down" =>
            sub ($wire) { $wire->put(response(500, $SECRET, 'Connection: close')) },
        "entity.entity_${SECRET}_text" =>
            sub ($wire) { $wire->put(response(200, "[$SECRET", 'Connection: close')) },
    ),
    http => q{log_format verdict '$account_validate_result }
        . q{$account_validate_operation $account_validate_rules';},
    server => lookup_directives(qw(account entity application token))
        . <<"END");
    account_validate alpaca;
    account_validate lead;
    account_validate $members;
    account_validate_unknown deny;

    access_log logs/verdict.log verdict;
    error_log  logs/error.log debug;
    error_log  logs/info.log info;

    location = /metrics {
        account_validate off;
        account_validate_metrics;
    }
END

# The module's lines for a request, each with its level.
sub logged ($request) {
    $gateway->nginx->fresh_log;
    $gateway->ask($request);
    $gateway->backend->requests;

    return join q{}, map { s/^.*?(\[\w+\]) \d+#\d+: (?:[*]\d+ )?/$1 /r }
        grep { /account validate/ && !/\[debug\]/ }
        split /^/, $gateway->nginx->fresh_log;
}

sub member (%fields) {
    return request('POST /members', { name => 'Ines', %fields });
}

is(
    logged(request('POST /v1/accounts?a=b', sample_text('alpaca-refused'))),
    '[warn] account validate: refused, pack: "alpaca", '
        . 'operation: "createAccount", rules: "address.po-box '
        . 'contact.street_address[0], tax-id.ssn-area identity.tax_id", '
        . "client: 127.0.0.1\n",
    'one line for a refusal'
);

is(
    logged(member(nickname => 'Inesita')),
    '[warn] account validate: passed, pack: "members", '
        . 'operation: "createMember", rules: "club.nickname nickname", '
        . "client: 127.0.0.1\n",
    'one for a warning'
);

is(logged(member()), q{}, 'none where no rule failed');

like(
    logged(member(scores => [ ('x') x 5000 ])),
    qr/\A[^\n]*scores\[0\][^\n]*, client: 127[.]0[.]0[.]1\n\z/,
    'one whole line for thousands of faults'
);

subtest 'a key that the client made up' => sub {
    like(
        logged(member(labels => { $SECRET => 1 })),
        qr/rules: "schema.type labels[.][*]"/,
        'is * in the log'
    );
    like(
        logged(member(address => { $SECRET => 1 })),
        qr/ address[.][*]"/,
        'also where it is the fault'
    );

    my $reply
        = $gateway->refuses(
        member(labels => { qq("\n\e<\x{20AC}) . 'k' x 1000 => 1 }),
        422, 'is refused in valid JSON');

    like(($reply->errors)[0]{field}, qr/^labels[.][^\n\e]+/, 'is escaped');
    unlike($reply->body, qr/k{33}/, 'and cut short');
};

# The paths of all the scalars in a body.
sub leaves ($value, @path) {
    return map { leaves($value->{$_}, @path, $_) } sort keys %{$value}
        if ref $value eq 'HASH';
    return map { leaves($value->[$_], @path, $_) } keys @{$value}
        if ref $value eq 'ARRAY';

    return join q{.}, @path;
}

# The sample with the secret in each of its fields in turn, in a form that few
# fields accept.
sub spoilt ($line, $name) {
    return
        map { lead_request($line, sample($name, $_ => " $SECRET\x{E9}" x 40)) }
        leaves(sample($name));
}

my @requests = (
    spoilt('POST /v1/accounts',           'alpaca-individual'),
    spoilt('PATCH /v1/accounts/alpaca-1', 'alpaca-individual'),
    spoilt('POST /v0/accounts',           'lead-credit'),
    (
        map { request('POST /v1/accounts', $_) } $SECRET,
        qq("$SECRET"),
        qq({"a":"$SECRET),
        qq({"a":$SECRET}),
        qq({"a":"$SECRET\xFF"}),
        qq({"a":"$SECRET\\ud800"}),
        qq({"a":"$SECRET","a":"$SECRET"})
    ),
    (
        map { request('POST /members', '{}', $_ => $SECRET) }
            qw(Content-Type Content-Encoding X-HTTP-Method X-Branch)
    ),
    (
        map { lead_request($_) } "GET /$SECRET",
        "GET /members/$SECRET",
        "GET /members?limit=$SECRET&$SECRET=1",
        "GET /v1/accounts?sort=$SECRET",
        "GET /v0/accounts/$SECRET"
    ),
    (map { held_by("entity_$SECRET$_") } q{}, qw(/ _down _text)),
    lead_request("PATCH /v0/accounts/account_$SECRET", {}),
    lead_request(
        'GET /v0/accounts/account_open',
        undef, Authorization => $SECRET
    ),
    lead_request('POST /v0/accounts', {}, 'Idempotency-Key' => $SECRET x 40),
);

my @replies = map { $gateway->ask($_) } @requests;

cmp_ok(
    scalar(grep { $_->status >= 400 } @replies),
    '>',
    @replies * 0.75,
    'most of the requests with a secret are refused'
);
is(join(q{}, grep { /$SECRET/i } map { $_->body } @replies),
    q{}, 'no error body has it');

# These may name the key to the client who sent it.
$gateway->ask(request('POST /members', qq({"$SECRET":1,"$SECRET":2})));
$gateway->ask(request('POST /members', qq({"$SECRET":{"a":1,"a":2}})));

unlike($gateway->ask(request('GET /metrics'))->body, qr/$SECRET/i, 'no metric');

$gateway->backend->requests;
$gateway->stop;

my ($verdicts, $info)
    = map { slurp($gateway->nginx->path("logs/$_.log")) } qw(verdict info);

like($verdicts, qr/^refused createAccount \S/m, 'the variables were logged');
unlike($verdicts, qr/$SECRET/i, 'no variable has it');
unlike($info,     qr/$SECRET/i, 'no line of the log, from "info" up');

# nginx's own debugging lines quote the request.
is(
    join(q{},
        grep { /account.validate/ && /$SECRET/i } split /^/,
        $gateway->nginx->error_log),
    q{},
    "none of the module's debugging lines"
);

done_testing;
