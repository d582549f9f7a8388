package Test::Rules::Request;

# Turns a case into a request, and its table's "store" lines into a state.

use v5.36;

use Exporter qw(import);
use POSIX    qw(strftime);

use Test::Gateway::Client  qw(request);
use Test::Gateway::Samples qw(edit lead_request stored);
use Test::Gateway::Util    qw(from_json to_json);
use Test::Rules::Bodies    qw(body_named);

our @EXPORT_OK = qw(expand request_for state_for);

sub request_for ($case) {
    my $lead = $case->{pack} eq 'lead';
    my $send = $case->{send};

    $send = ($lead ? 'POST /v0/accounts' : 'POST /v1/accounts') . " $send"
        if $send !~ m{^[A-Z]+ /};

    my ($method, $path, $base) = split q{ }, $send, 3;
    my %parts = (path => $path, query => [], headers => {});

    $parts{body} = _base($base, $case->{pack}) if defined $base;

    _change(\%parts, @{$_}) for @{ $case->{edits} };

    my $query = join q{&}, @{ $parts{query} };
    my $line  = "$method $parts{path}" . ($query && "?$query");
    my $body  = ref $parts{body} ? to_json($parts{body}) : $parts{body};
    my $make  = $lead            ? \&lead_request        : \&request;

    return $make->($line, expand($body), %{ $parts{headers} });
}

sub _change ($parts, $target, $text) {
    my ($header)    = $target =~ /^header (.+)/;
    my ($parameter) = $target =~ /^[?](.+)/;

    return $parts->{body}             = $text         if $target eq 'body';
    return $parts->{path}             = _value($text) if $target eq 'path';
    return $parts->{headers}{$header} = _value(expand($text)) if $header;
    return push @{ $parts->{query} }, "$parameter=" . _value($text)
        if $parameter;

    return _edit($parts->{body}, $target, $text);
}

# The usual stored objects, and the table's own.
sub state_for ($case) {
    my $state = stored();

    for my $line (@{ $case->{store} }) {
        my ($kind, $id, $base, $edits) = @{$line};

        $state->{$kind}{$id} = _base($base, $case->{pack});
        _edit($state->{$kind}{$id}, @{$_}) for @{$edits};
    }

    return $state;
}

sub _base ($text, $pack) {
    return $text =~ /^\w/ ? body_named($text, $pack) : from_json($text);
}

sub _edit ($body, $field, $text) {
    my $path = $field =~ s/\[(\d+)\]/.$1/gr =~ s/^[.]//r;

    utf8::decode($path);

    return edit($body, $path => _value($text));
}

# A value in the form that edit() takes.
sub _value ($text) {
    return $text   if !defined $text;
    return \'null' if $text eq 'null';

    my ($list, $count) = $text =~ /^(\[.*\]) x (\d+)$/;

    return from_json($text) if !$count;
    return [ map { @{ from_json($list) } } 1 .. $count ];
}

# It works on encoded text, because JSON::PP takes seconds over a long string.
sub expand ($text) {
    return $text if !defined $text;

    # A minute's margin keeps tomorrow ahead when a test runs at midnight.
    my %seconds = (today => 0, tomorrow => 24 * 60 * 60 + 60);

    $text =~ s/<(today|tomorrow)>/strftime '%F', gmtime time + $seconds{$1}/ge;
    $text =~ s/<0x(\w\w)>/chr hex $1/ge;
    $text =~ s/<([^<>*]+)[*](\d+)>/$1 x $2/ge;

    return $text;
}

1;
