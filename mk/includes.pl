#!/usr/bin/perl
# Usage: mk/includes.pl [ROOT]
#
# Checks that the #include lines under ROOT/src point one way: down the table
# below, and never in a circle.  Prints each finding, and exits with 1 if there
# is any.

use v5.36;

use File::Basename qw(dirname);
use File::Find     qw(find);

# A folder may include itself, what is named beside it, and whatever those may
# include.  "nginx" is nginx's own headers, "module" the C files beside src/,
# and "." the files directly in src/, which every folder may include.
my %USES = (
    q{.}              => [],
    'core'            => [qw(.)],
    'json'            => [qw(core)],
    'media'           => [qw(json)],
    'regex'           => [qw(json)],
    'formats'         => [qw(json)],
    'document'        => [qw(json)],
    'checks'          => [qw(document formats)],
    'schema'          => [qw(checks regex)],
    'schema/compile'  => [qw(schema)],
    'schema/optimize' => [qw(schema)],
    'schema/evaluate' => [qw(schema)],
    'openapi'         => [qw(schema/compile schema/optimize media)],
    'validator'       => [qw(openapi schema/evaluate)],
    'builtin'         => [qw(openapi)],
    'http'            => [qw(validator builtin nginx)],
    'module'          => [qw(http)],
    'cli'             => [qw(validator builtin)],
    'cli/check'       => [qw(cli)],
    'cli/lint'        => [qw(cli)],
    'cli/pack'        => [qw(cli)],
    'cli/rules'       => [qw(cli)],
    'nginx'           => [],
);

# In looking for circles, x.c and x.h count as one file, "x".  A circle is
# allowed only if all of it is within one of these groups.
my @CIRCLES = (

    # Schemas nest, so the functions that evaluate them call each other.
    [ map {"schema/evaluate/$_"} qw(is_valid run_plan track) ],

    # keyword.h is the compiler's private header.
    [ map {"schema/compile/$_"} qw(compile keyword discriminator) ],
);

# Everything that a graph's edges lead to from a node, as a set.
sub reachable ($graph, $start) {
    my %seen;
    my @queue = ($start);

    while (defined(my $node = shift @queue)) {
        push @queue, grep { !$seen{$_}++ } @{ $graph->{$node} // [] };
    }

    return \%seen;
}

sub sources () {
    my @files = glob '*.[ch]';

    find({ no_chdir => 1, wanted => sub { push @files, $_ if /[.][ch]\z/ } },
        'src');

    @files = sort @files;

    return @files;
}

sub folder_of ($file) {
    return 'module' if $file !~ m{\Asrc/};
    return dirname($file =~ s{\Asrc/}{}r);
}

sub unit_of ($file) {
    return $file =~ s{\Asrc/}{}r =~ s/[.][ch]\z//r;
}

# A file's includes of the project's headers and of nginx's.
sub includes ($file) {
    open my $in, '<', $file or die "cannot open $file: $!\n";
    my @lines = <$in>;
    close $in or die "cannot read $file: $!\n";

    my @includes;

    for my $i (keys @lines) {
        my ($quote, $name) = $lines[$i] =~ /^\s*#\s*include\s*(["<])([^">]+)/
            or next;

        my %include = (place => "$file:" . ($i + 1), name => $name);

        if ($name =~ /\A(?:ngx_|nginx[.]h)/) {
            push @includes, { %include, folder => 'nginx' };
        }
        elsif ($quote eq q{"} || -f "src/$name") {
            push @includes, { %include, folder => dirname($name) };
        }
    }

    return @includes;
}

sub direction_findings ($file) {
    my $folder = folder_of($file);

    return "$file: the folder $folder is not in the table in mk/includes.pl"
        if !$USES{$folder};

    my $allowed = reachable(\%USES, $folder);
    my @findings;

    for my $include (includes($file)) {
        my ($place, $name, $to) = @{$include}{qw(place name folder)};

        if ($to ne 'nginx' && (!-f "src/$name" || $name =~ m{[.]/})) {
            push @findings, "$place: $name is not a path from src/";
        }
        elsif ($to ne $folder && !$allowed->{$to}) {
            push @findings, "$place: $folder may not include $name";
        }
    }

    return @findings;
}

sub is_allowed_circle (@units) {
    for my $group (@CIRCLES) {
        my %member = map { $_ => 1 } @{$group};
        return 1 if !grep { !$member{$_} } @units;
    }

    return 0;
}

sub circle_findings (@files) {
    my (%graph, %findings);

    for my $file (@files) {
        my $unit = unit_of($file);

        push @{ $graph{$unit} }, grep { $_ ne $unit }
            map { unit_of($_->{name}) } includes($file);
    }

    my %reach = map { $_ => reachable(\%graph, $_) } keys %graph;

    for my $unit (keys %graph) {
        my @circle = sort grep { $reach{$_}{$unit} } keys %{ $reach{$unit} };

        next if !@circle || is_allowed_circle(@circle);

        $findings{"these include each other in a circle: @circle"} = 1;
    }

    my @findings = sort keys %findings;

    return @findings;
}

my $root = shift // q{.};

chdir $root or die "cannot enter $root: $!\n";
-d 'src'    or die "there is no src folder in $root\n";

my @files    = sources();
my @findings = ((map { direction_findings($_) } @files), circle_findings(@files));

say for @findings;

exit(@findings ? 1 : 0);
