# The alert rules in examples/prometheus, run by promtool on made-up series.

use v5.36;

use lib 't/lib';

use File::Temp;
use Test::More;

use Test::Gateway::Util qw(capture project spew to_json);

my $RULES = project('examples/prometheus/alerts.yml');

# Takes series as { selector => a value each minute }, in promtool's notation,
# and { minute => [ the labels of each alert that is firing ] }.
sub fires ($name, $series, %firing) {
    my @series = map { { series => $_, values => $series->{$_} } }
        keys %{$series};

    my @checks = map {
        {
            eval_time => "${_}m",
            expr      => 'count without (job, severity, alertstate)'
                . ' (ALERTS{alertstate="firing"})',
            exp_samples =>
                [ map { { labels => "{$_}", value => 1 } } @{ $firing{$_} } ],
        }
    } keys %firing;

    my $file = File::Temp->new;

    # JSON is YAML too.
    spew(
        "$file",
        to_json(
            {
                rule_files => [$RULES],
                tests      => [
                    {
                        interval         => '1m',
                        input_series     => \@series,
                        promql_expr_test => \@checks,
                    }
                ],
            }
        )
    );

    return promtool($name, 'test', 'rules', "$file");
}

sub promtool ($name, @arguments) {
    my ($status, $output) = capture('promtool', @arguments);

    return is($status, 0, $name) || diag $output;
}

sub counter ($name, $labels, $instance = 'a') {
    return qq(account_validate_${name}_total)
        . qq({job="edge",instance="$instance",$labels});
}

my $po_box = 'pack="alpaca",rule="address.po-box"';

my $up       = 'up{job="edge",instance="a"}';
my $strict   = counter(disagreements => qq{$po_box,kind="too_strict"});
my $enforced = counter(violations    => qq{$po_box,level="enforce"});
my $warned   = counter(violations    => qq{$po_box,level="warn"});
my $lax_kind = 'pack="lead",rule="",kind="too_lax"';
my $lax      = counter(disagreements => $lax_kind);
my $found    = counter(lookups       => 'name="entity",outcome="found"');
my $unknown  = counter(lookups       => 'name="entity",outcome="not_found"');
my $failed   = counter(lookups       => 'name="entity",outcome="failed"');

my $too_strict = qq{alertname="AccountValidateTooStrict",$po_box};
my $too_lax    = 'alertname="AccountValidateTooLax",pack="lead"';
my $one_failed = 'alertname="AccountValidateLookupFailed",name="entity"';
my $failing    = 'alertname="AccountValidateLookupsFailing",name="entity"';

promtool('the rules load', 'check', 'rules', $RULES);

fires(
    'the first disagreement is noticed, and the alert ends',
    { $up => '1x60', $strict => '_x20 1x40', $enforced => '_x20 1x40' },
    19 => [],
    20 => [$too_strict],
    34 => [$too_strict],
    36 => [],
);

fires(
    'so is a later one',
    { $up => '1x60', $strict => '1x39 2x20', $enforced => '1x39 2x20' },
    39 => [],
    40 => [$too_strict],
    56 => [],
);

fires(
    'a rule that was turned down to warn is expected to disagree',
    { $strict => '1+1x60', $enforced => '1x60', $warned => '1+1x60' },
    30 => [],
);

fires('refusals alone are no drift', { $enforced => '1+9x60' }, 30 => [],);

fires(
    'several gateways raise one alert when the vendor adds a rule',
    {
        $lax                                     => '_x20 1+1x40',
        counter(disagreements => $lax_kind, 'b') => '_x22 1+1x38',
    },
    19 => [],
    20 => [$too_lax],
    50 => [$too_lax],
);

fires(
    'old counts raise nothing after failed scrapes',
    { $up => '1x19 0x9 1x30', $lax => '7x19 stale _x9 7x30' },
    map { $_ => [] } 20 .. 60
);

fires(
    'an event after a restart is noticed',
    { $up => '1x60', $lax => '7x19 stale _x4 1x35' },
    24 => [],
    25 => [$too_lax],
);

fires(
    'objects that do not exist are no failure',
    { $found => '0+10x60', $unknown => '0+10x60' },
    30 => [],
);

fires(
    'one failed look-up on a quiet gateway wakes nobody',
    { $failed => '_x20 1x40' },
    20 => [$one_failed],
    30 => [$one_failed],
    36 => [],
);

fires(
    '4% of look-ups failing is not yet critical',
    { $found => '0+96x60', $failed => '0+4x60' },
    30 => [$one_failed],
);

fires(
    '6% is',
    { $found => '0+94x60', $failed => '0+6x60' },
    30 => [ $one_failed, $failing ],
);

fires(
    'so is a look-up that has never worked, after two minutes',
    { $failed => '_x20 5+5x40' },
    21 => [$one_failed],
    22 => [ $one_failed, $failing ],
);

done_testing;
