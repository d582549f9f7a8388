# Each built-in pack's "x-reference" describes every rule, its examples fail
# their rules, and its samples pass in strict mode.

use v5.36;

use lib 't/lib';
use File::Basename qw(basename);
use Storable       qw(dclone);
use Test::More;

use Test::Gateway;
use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(edit lookup_directives);
use Test::Gateway::Util    qw(capture cli from_json project to_json);
use Test::Rules::Request   qw(expand);

# The reference, in the one file that "account-validate pack" writes.
sub reference_of ($pack) {
    my (undef, $text) = capture(cli(), 'pack', $pack);
    my $document = from_json($text);

    my $follow = sub ($node) {
        my (undef, $section, $name) = split m{/}, $node->{'$ref'} =~ s{^#/}{}r;
        return $document->{components}{$section}{$name};
    };

    my $reference = $document->{info}{'x-reference'};
    my @subjects  = map { $follow->($_) } @{ $reference->{subjects} };

    return {
        sources => [ keys %{ $reference->{sources} } ],
        samples => $follow->($reference->{samples}),
        rules   => { map { %{ $_->{rules} } } @subjects },
    };
}

# An example with all that it takes from its sample.
sub complete ($example, $samples, $first) {
    my $from = $example->{from} // $first;
    my $base = $from ? complete($samples->{$from}, $samples, undef) : {};
    my %all  = (%{$base}, %{ dclone($example) });

    $all{headers}
        = { %{ $base->{headers} // {} }, %{ $example->{headers} // {} } };

    edit($all{body}, %{ dclone($example->{set} // {}) });
    edit($all{body}, $_ => undef) for @{ $example->{unset} // [] };

    return \%all;
}

sub request_of ($example) {
    my %headers = %{ $example->{headers} };
    my $body    = $example->{text} // to_json($example->{body});

    $_ = ref ? $_ : expand($_) for values %headers;

    return request($example->{request}, length $body ? expand($body) : undef,
        %headers);
}

# The options of a gateway with an example's configuration and stored objects.
sub gateway_for ($pack, $example) {
    my $stored = $example->{stored} // {};
    my $server = "account_validate $pack;" . ($example->{config} // q{});
    my %state;

    for my $object (sort keys %{$stored}) {
        my ($kind, $id) = split m{/}, $object;
        my $reply = $stored->{$object};

        $state{$kind} //= {};

        if (ref $reply) {
            $state{$kind}{$id} = $reply;
        }
        else {
            $server .= "location = /_lookup/$object { return $reply; }";
        }
    }

    $server .= lookup_directives(sort keys %state)
        . 'add_header X-Rules $account_validate_rules always;';

    return { server => $server, state => \%state };
}

sub check_rule ($gateway, $name, $id, $level, $example) {
    my $request = request_of($example);
    my $reply   = $gateway->ask($request);
    my @fired   = split /,/, $reply->header('X-Rules') // q{};

    ok((grep { $_ eq $id } @fired), "$name: its example fails it")
        or diag "it fails: @fired";

    return $gateway->passed($reply, $request, $name) if $level eq 'warn';
    return $gateway->refused($reply, $reply->status, $name);
}

sub check_pack ($pack) {
    my $reference = reference_of($pack);
    my $samples   = $reference->{samples};
    my $sources   = join q{|}, map {quotemeta} @{ $reference->{sources} };

    my (undef, $page)    = capture(cli(), 'rules', '--markdown', $pack);
    my (undef, $listing) = capture(cli(), 'rules', $pack);
    my ($first) = $page    =~ /^- [*](\w+)[*]: /m;
    my %level   = $listing =~ /^(\S+) +(\S+)/mg;
    my %groups;

    for my $id (sort keys %level) {
        my $rule = $reference->{rules}{$id};

        ok($rule->{when} && $rule->{requires}, "$pack $id is described")
            or next;
        like($rule->{source}, qr/^(?:$sources|Ours: \w)/,
            "$pack $id has a source");

        next if $id eq 'limit.work' && $rule->{unreachable};

        my $example = complete($rule->{example}, $samples, $first);
        my $key = to_json([ @{$example}{qw(config stored)} ]);

        push @{ $groups{$key} }, [ "$pack $id", $id, $level{$id}, $example ];
    }

    for my $group (@groups{ sort keys %groups }) {
        my $gateway
            = Test::Gateway->new(%{ gateway_for($pack, $group->[0][-1]) });

        check_rule($gateway, @{$_}) for @{$group};
        $gateway->stop;
    }

    my $strict = Test::Gateway->new(
        server => "account_validate $pack; account_validate_rule * enforce;");

    for my $name (sort keys %{$samples}) {
        $strict->passes(request_of(complete($samples->{$name}, $samples, undef)),
            "$pack: the sample $name");
    }

    $strict->stop;

    return;
}

check_pack(basename($_, '.json')) for glob project('src/builtin/*.json');

done_testing;
