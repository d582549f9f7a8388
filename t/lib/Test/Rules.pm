package Test::Rules;

# Sends the cases of a table through nginx.  t/rules/README.md has the notation.

use v5.36;

use Exporter qw(import);
use Test::More;

use Test::Gateway;
use Test::Gateway::Samples qw(lookup_directives);
use Test::Gateway::Util    qw(wait_until);
use Test::Rules::Request   qw(request_for state_for);
use Test::Rules::Table     qw(read_table);

our @EXPORT_OK = qw(run_table run_cases);

# Runs the table at the end of the calling file, and ends the test.
sub run_table () {
    run_cases(read_table((caller)[1]));

    return done_testing;
}

# Cases with the same configuration share an nginx.
sub run_cases (@cases) {
    my %groups;

    for my $case (@cases) {
        my $store = @{ $case->{lookups} } ? $case->{file} : q{};

        push @{ $groups{ _server($case) . $store } }, $case;
    }

    for my $group (@groups{ sort keys %groups }) {
        my $gateway = Test::Gateway->new(
            server => _server($group->[0]),
            state  => state_for($group->[0]),
        );

        my $client = $gateway->client;

        _run($gateway, $client, $_) for @{$group};

        $client->hang_up;
        $gateway->stop;
    }

    return;
}

sub _server ($case) {
    return join "\n", "account_validate $case->{pack};",
        lookup_directives(@{ $case->{lookups} }), $case->{config},
        'keepalive_requests 100000;',
        'add_header X-Rules $account_validate_rules always;';
}

sub _run ($gateway, $client, $case) {
    my $request  = request_for($case);
    my $reply    = $client->ask($request);
    my $expected = _sorted(@{ $case->{violations} });

    if (!$case->{status}) {
        $gateway->passed($reply, $request, $case->{name});

        return is(_warnings($gateway, $reply),
            $expected, "$case->{name}: warnings");
    }

    my @errors = $reply->errors;

    $gateway->refused($reply, $case->{status}, $case->{name});

    is(_sorted(split /, /, $reply->summary),
        $expected, "$case->{name}: errors");
    is($errors[0]{message}, $case->{says}, "$case->{name}: message")
        if $case->{says};

    for my $key (grep { $case->{$_} } qw(code detail)) {
        is($reply->json->{$key}, $case->{$key}, "$case->{name}: $key");
    }

    return;
}

sub _sorted (@violations) {
    return join ', ', sort @violations;
}

# The header says whether a line is due in the log, which has the fields too.
sub _warnings ($gateway, $reply) {
    return q{} if $reply->status != 200 || !$reply->header('X-Rules');

    my $log = q{};

    my $rules = wait_until(
        sub {
            $log .= $gateway->nginx->fresh_log;
            return ($log =~ /validate: passed, .* rules: "(.*)", client/)[0];
        }
    );

    return _sorted(split /, /, $rules || 'nothing in the log');
}

1;
