# conf.example, served the way "make run" serves it.

use v5.36;

use lib 't/lib';
use File::Temp;
use Test::More;

use Test::Gateway::Client qw(request);
use Test::Gateway::Nginx;
use Test::Gateway::Samples qw(lead_request sample_text with_scan);
use Test::Gateway::Util    qw(
    capture free_port modules project reap slurp spawn wait_until
);

my ($module) = grep { /account_validate/ } modules()
    or plan skip_all => 'the example loads a dynamic module';

my $ALPACA = '/v1/accounts/7c1e5b0a-93d4-4f26-8a71-2e6d0c4b9f35';

my $port   = free_port();
my $temp   = File::Temp->newdir;
my $output = File::Temp->new;

# Under root, the workers run as another user.
chmod oct 711, "$temp";

local $ENV{TMPDIR} = "$temp";

# Like a command at a terminal, it has a process group of its own.
my $pid = spawn("$output", 'setsid', project('mk/run.sh'), $module, $port,
    Test::Gateway::Nginx->command);

END { kill TERM => -$pid if $pid }

sub printed () {
    return slurp("$output");
}

sub ask ($request) {
    return Test::Gateway::Client->new($port)->ask($request);
}

sub answers ($request, $status, $name) {
    my $reply = ask($request);

    return is($reply->status, $status, $name) || diag($reply->body);
}

wait_until(sub { printed() =~ /alpaca-refused|^run:/m });

subtest 'the two commands that it prints' => sub {
    my @commands = printed() =~ /^ +curl (.*)$/mg;

    is(scalar @commands, 2, 'are there') or return diag(printed());

    my ($good, $bad)
        = map { (capture(qw(curl -q --silent --noproxy *), split q{ }))[1] }
        @commands;

    like($good, qr{^HTTP/1.1 200 .*the backend got}s, 'the first passes');
    like(
        $bad,
        qr{^HTTP/1.1 422 .*address[.]po-box.*tax-id[.]ssn-area}s,
        'the second is refused for both of its violations'
    );
};

subtest 'Alpaca' => sub {
    answers(request('POST /V1/Accounts;a', sample_text('alpaca-refused')),
        422, 'the whole server is covered');
    answers(
        request('POST /v1/accounts', with_scan('alpaca-individual', 3_000_000)),
        200,
        'a passport scan fits'
    );

    my $reply
        = ask(request('POST /v1/accounts', q{}, 'Content-Length' => 65 << 20));
    is($reply->status . q{ } . $reply->json->{code},
        '413 41310000', 'a JSON 413');

    answers(request("PATCH $ALPACA", { contact => { postal_code => '97301' } }),
        200, 'a ZIP code for the stored account');
    answers(
        request("PATCH $ALPACA", { contact => { postal_code => 'M1 1AE' } }),
        422, 'a British postcode for it');
    answers(request('GET /v1/accounts?query=okafor&sort=up'),
        422, 'a bad query');
};

subtest 'Lead' => sub {
    my $create = sub ($name, @headers) {
        lead_request('POST /v0/accounts', sample_text($name), @headers);
    };

    answers($create->($_), 200, $_) for qw(lead-deposit lead-credit);
    answers($create->('lead-refused'), 422, 'lead-refused');
    answers($create->('lead-deposit', Authorization => "Bearer $_"), 403, $_)
        for qw(reader nobody);

    my %status = (open => 200, closed => 422, gone => 404);

    answers(lead_request("PATCH /v0/accounts/account_$_", {}),
        $status{$_}, "account_$_")
        for sort keys %status;

    answers(request('GET /_lookup/v0/entities/entity_ines'),
        404, 'look-ups are internal');
};

subtest 'the form' => sub {
    my %types = (q{} => 'html', 'form.css' => 'css', 'form.js' => 'javascript');

    for my $file (sort keys %types) {
        is(ask(request("GET /$file"))->header('Content-Type'),
            "text/$types{$file}", "/$file");
    }

    my $reply = ask(
        request('POST /check/v1/accounts', sample_text('alpaca-refused')));

    is($reply->status, 422, 'its check refuses');
    is(ref $reply->json->{warnings}, 'ARRAY', 'and lists warnings');
};

like(ask(request('GET /metrics'))->body,
    qr/^account_validate_requests_total[{].*pack="lead"/m, 'metrics');

ok(
    wait_until(
        sub { printed() =~ /GET "listAccounts" 422 result=refused rules=\S/ }
    ),
    'the access log has the verdict'
);

subtest 'a PORT that is none' => sub {
    my ($status, $text) = capture(project('mk/run.sh'), $module, 'eighty');

    is($status >> 8, 2, 'fails');
    like($text, qr/PORT must be a number/, 'and says why');
};

kill INT => -$pid;
is(reap($pid, -$pid), 0, 'Ctrl-C ends it');

ok(wait_until(sub { !kill 0 => -$pid }), 'with all of its processes');
is_deeply([ glob "$temp/*" ], [], 'and its files');
undef $pid;

unlike(
    printed(),
    qr/okafor|7c1e5b0a|account_gone|666-37/i,
    'no value was logged'
);
unlike(
    printed(),
    qr/\[(?:alert|crit|emerg)\]|Sanitizer|runtime error:/,
    'and no trouble'
);

done_testing;
