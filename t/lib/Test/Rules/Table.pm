package Test::Rules::Table;

# Reads the table that follows __END__ in a file of t/rules/.

use v5.36;

use Carp           qw(croak);
use Exporter       qw(import);
use File::Basename qw(basename);

use Test::Gateway::Util qw(slurp);

our @EXPORT_OK = qw(read_table);

# What each heading does to the settings that the cases below it inherit.
my %HEADINGS = (
    pack => sub ($text) {
        return (packs => [ split q{ }, $text ], lookups => [], config => q{});
    },
    lookups => sub ($text) { return (lookups => [ split q{ }, $text ]) },
    config  => sub ($text) { return (config  => $text) },
    send    => sub ($text) { return (send    => $text, given => []) },
    given   => sub ($text) { return (given   => _one_variant($text)) },
    passes  => sub ($) { return _outcome(0, q{}) },
    warns   => sub ($text) { return _outcome(0, $text) },
    refuses => sub ($text) {
        my ($status, $violations) = $text =~ /^(?:(\d+) )?(.+)/;

        return _outcome($status // 422, $violations);
    },
    says   => sub ($text) { return (says   => $text) },
    code   => sub ($text) { return (code   => $text) },
    detail => sub ($text) { return (detail => $text) },
);

# The cases, each with:
#
#   name, file              where it is written
#   pack, lookups, config   the gateway
#   store                   the backend's objects, as [ KIND, ID, BASE, EDITS ]
#   send, edits             the request; an edit is [ TARGET, JSON or undef ]
#   status                  of the refusal, or 0
#   violations              "RULE FIELD" for each error, or else each warning
#   says, code, detail      texts in the refusal, if they are to be checked
sub read_table ($file) {
    my %settings = (file => $file, store => []);
    my @cases;

    for my $line (_lines($file)) {
        my ($where, $text)  = @{$line};
        my ($word,  $after) = $text =~ /^(\S*) *(.*)/;

        if ($word eq q{}) {
            push @cases, _cases(\%settings, $where, $_) for _variants($after);
        }
        elsif ($word eq 'store') {
            my ($object, $edits) = split /; /, $after, 2;

            push @{ $settings{store} },
                [ split(q{ }, $object, 3), _one_variant($edits // q{}) ];
        }
        else {
            my $heading = $HEADINGS{$word} // croak "$where: what is $word?";

            %settings = (%settings, $heading->($after));
        }
    }

    return @cases;
}

# [ FILE:LINE, TEXT ], without comments and with continuations joined.
sub _lines ($file) {
    my ($number, $in_table, @lines);

    for my $text (split /\n/, slurp($file)) {
        $number++;

        if (!$in_table) {
            $in_table = $text eq '__END__';
        }
        elsif ($text =~ s/^[ ]{8,}/ /) {
            $lines[-1][1] .= $text;
        }
        elsif ($text !~ /^\s*(?:#|$)/) {
            push @lines, [ basename($file) . ":$number", $text ];
        }
    }

    return @lines;
}

sub _outcome ($status, $violations) {
    return (
        status     => $status,
        violations => [ split /, /, $violations ],
        map { $_ => undef } qw(says code detail),
    );
}

# The edits that one clause stands for.
sub _alternatives ($clause) {
    my ($targets, @values);

    if ($clause =~ /^no (.+)/) {
        ($targets, @values) = ($1, undef);
    }
    elsif ($clause =~ /^([^=]+?) in (.+)/) {
        ($targets, @values) = ($1, map { qq("$_") } split q{ }, $2);
    }
    elsif ($clause =~ /^(.+?) = (.+)/) {
        ($targets, @values) = ($1, split / [|] /, $2);
    }
    else {
        croak "this is no edit: $clause";
    }

    my @edits;

    for my $target (split /, /, $targets) {
        push @edits, map { [ $target, $_ ] } @values;
    }

    return @edits;
}

# Each way to take one edit from every clause of a line.
sub _variants ($text) {
    my @variants = ([]);

    for my $clause (grep { $_ ne 'as it is' } split /; /, $text) {
        my @shorter = splice @variants;

        for my $edit (_alternatives($clause)) {
            push @variants, map { [ @{$_}, $edit ] } @shorter;
        }
    }

    return @variants;
}

sub _one_variant ($text) {
    my @variants = _variants($text);

    return @variants == 1 ? $variants[0] : croak "this has choices: $text";
}

# One case for each pack.
sub _cases ($settings, $where, $edits) {
    my $field = @{$edits} ? $edits->[0][0] =~ s/^(?:header |[?])//r : q{};
    my $bare  = $field                     =~ s/.*[.]//r;
    my $title = join '; ',
        map { defined $_->[1] ? "$_->[0] = $_->[1]" : "no $_->[0]" } @{$edits};

    my %case = (
        %{$settings},
        edits      => [ @{ $settings->{given} }, @{$edits} ],
        says       => ($settings->{says} // q{}) =~ s/FIELD/$bare/gr,
        violations => [
            map { /[ ]/ ? s/ -$//r : "$_ $field" } @{ $settings->{violations} }
        ],
    );

    return
        map { +{ %case, pack => $_, name => "$where $_ $title" } }
        @{ $settings->{packs} };
}

1;
